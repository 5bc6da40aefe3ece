package eval

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Sampler draws seeded values that are likely to tell terms apart. It is not for concurrent use.
type Sampler struct {
	random   *rand.Rand
	literals map[*term.Sort][]term.Value
}

// NewSampler returns a sampler that favours the literals in hints, and their neighbours.
func NewSampler(seed uint64, hints ...*term.Term) *Sampler {
	s := &Sampler{rand.New(rand.NewPCG(seed, 1)), map[*term.Sort][]term.Value{}}
	formula.Walk(func(t *term.Term) bool {
		if v := t.Value(); v.Known() {
			s.literals[t.Sort()] = append(s.literals[t.Sort()], v)
		} else if IsFloat(t.Sort()) {
			if v := Ground(t); v.Known() {
				s.literals[t.Sort()] = append(s.literals[t.Sort()], v)
				return false
			}
		}
		return true
	}, hints...)
	return s
}

// Point returns a value for each symbol. Now and then two are equal, as chance seldom makes them.
func (s *Sampler) Point(symbols []*term.Symbol) []term.Value {
	point := make([]term.Value, len(symbols))
	for i, symbol := range symbols {
		sort := symbol.Term().Sort()
		if earlier := point[s.random.IntN(i+1)]; earlier.Sort() == sort && sort != term.Bool && s.oneIn(6) {
			point[i] = earlier
		} else {
			point[i] = s.Value(sort)
		}
	}
	return point
}

// Value returns a value of a sort. It is unspecified if the evaluator has none.
func (s *Sampler) Value(sort *term.Sort) term.Value { return s.value(sort, 4) }

// Sized returns a value of each sort. A recursive datatype gets up to size constructors that recur, each count as likely as another.
// Leaves often repeat, as a search for an element needs.
func (s *Sampler) Sized(sorts []*term.Sort, size int) []term.Value {
	leaves := map[*term.Sort][]term.Value{}
	return lists.Map(sorts, func(sort *term.Sort) term.Value { return s.sized(sort, s.random.IntN(size+1), 2, leaves) })
}

func (s *Sampler) sized(sort *term.Sort, size, depth int, leaves map[*term.Sort][]term.Value) term.Value {
	choices := lists.Filter(sort.Constructors(), func(c *term.Symbol) bool { return slices.Contains(c.Params(), sort) == (size > 0) })
	if len(choices) == 0 || depth == 0 {
		if len(leaves[sort]) > 0 && s.oneIn(4) {
			return s.pick(leaves[sort])
		}
		leaves[sort] = append(leaves[sort], s.Value(sort))
		return leaves[sort][len(leaves[sort])-1]
	}
	constructor, left := choices[s.random.IntN(len(choices))], size-1
	fields := make([]term.Value, len(constructor.Params()))
	for i, field := range constructor.Params() {
		if field != sort {
			fields[i] = s.sized(field, s.random.IntN(6), depth-1, leaves)
			continue
		}
		share := left
		if slices.Contains(constructor.Params()[i+1:], sort) {
			share = s.random.IntN(left + 1)
		}
		fields[i], left = s.sized(sort, share, depth, leaves), left-share
	}
	return applyDatatype(constructor, fields)
}

func (s *Sampler) oneIn(n int) bool { return s.random.IntN(n) == 0 }

func (s *Sampler) pick(values []term.Value) term.Value { return values[s.random.IntN(len(values))] }

// around returns a number of at most that size.
func (s *Sampler) around(size int64) int64 { return s.random.Int64N(2*size+1) - size }

func (s *Sampler) value(sort *term.Sort, depth int) term.Value {
	switch sort.Kind() {
	case term.KindBool:
		return term.BoolValue(s.oneIn(2))
	case term.KindInt, term.KindReal:
		return s.number(sort)
	case term.KindBitVec:
		return s.bits(sort)
	case term.KindString:
		return s.text()
	case term.KindUninterpreted:
		return term.ElementValue(sort, s.random.IntN(4))
	}
	if depth == 0 || !Default(sort).Known() {
		return Default(sort)
	}
	switch sort.Kind() {
	case term.KindArray:
		return s.array(sort, depth-1)
	case term.KindTheory:
		if v := s.ofTheory(sort, depth-1); v.Known() {
			return v
		}
	case term.KindFunction:
		return s.function(sort, depth-1)
	case term.KindDatatype:
		constructor := sort.Constructors()[s.random.IntN(len(sort.Constructors()))]
		fields := lists.Map(constructor.Params(), func(field *term.Sort) term.Value { return s.value(field, depth-1) })
		return applyDatatype(constructor, fields)
	}
	return Default(sort)
}

func (s *Sampler) number(sort *term.Sort) term.Value {
	if literals := s.literals[sort]; len(literals) > 0 && s.oneIn(4) {
		return calculate(term.Add, s.pick(literals), number(sort, s.around(1)))
	}
	n := s.around([]int64{2, 5, 10, 10, 30, 100, 1000}[s.random.IntN(7)])
	if sort == term.Real && s.oneIn(3) {
		return term.RealValue(big.NewRat(n, 2+s.random.Int64N(3)))
	}
	return number(sort, n)
}

func (s *Sampler) bits(sort *term.Sort) term.Value {
	switch literals := s.literals[sort]; {
	case len(literals) > 0 && s.oneIn(8):
		return combineBits(term.BVAdd, s.pick(literals), bits(sort, s.around(1)))
	case s.oneIn(8):
		return s.pick(Boundaries(sort))
	case s.oneIn(8):
		return bits(sort, s.random.Int64N(int64(sort.Width())+2))
	}
	n := new(big.Int)
	for range (sort.Width() + 63) / 64 {
		n.Or(n.Lsh(n, 64), new(big.Int).SetUint64(s.random.Uint64()))
	}
	v := term.BitsValue(sort.Width(), n)
	if s.oneIn(4) { // a run of equal bits at one end
		shift := []term.Op{term.BVShl, term.BVLshr, term.BVAshr}[s.random.IntN(3)]
		v = combineBits(shift, v, bits(sort, s.random.Int64N(int64(sort.Width()))))
	}
	return v
}

func (s *Sampler) text() term.Value {
	const alphabet = "abcAB01 9-"
	var result string
	for range s.random.IntN(6) {
		if literals := s.literals[term.String]; len(literals) > 0 && s.oneIn(3) {
			result += s.pick(literals).Text()
		} else {
			result += string(alphabet[s.random.IntN(len(alphabet))])
		}
	}
	return text(result)
}

func (s *Sampler) array(sort *term.Sort, depth int) term.Value {
	index, element := sort.Args()[0], sort.Args()[1]
	array := Apply(term.ConstArray, nil, sort, []term.Value{s.value(element, depth)})
	for range s.random.IntN(5) {
		if next := Apply(term.Store, nil, sort, []term.Value{array, s.value(index, depth), s.value(element, depth)}); next.Known() {
			array = next
		}
	}
	return array
}

// function returns a lambda with a few exceptions to one value.
func (s *Sampler) function(sort *term.Sort, depth int) term.Value {
	params, result := signature(sort)
	body := Default(result).Term()
	for range 1 + s.random.IntN(5) {
		param := params[s.random.IntN(len(params))].Term()
		if at, v := s.value(param.Sort(), depth), s.value(result, depth); at.Known() && v.Known() {
			body = formula.Ite(formula.Eq(param, at.Term()), v.Term(), body)
		}
	}
	return term.TermValue(term.Bind(term.Lambda, params, body))
}
