package certificate

import (
	"context"
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Piece says that the constraints make the function affine on a cone: for each t ≥ 1, at all arguments within t of t × Direction.
//
// A term of sums, products and conditionals has finitely many branches, one for each way to take its conditionals, and each is
// a polynomial. The cone holds grids of any size, and no polynomial but 0 vanishes on them all. So one branch is the piece itself.
type Piece struct {
	Direction []int64
	// Coefficients has one for each parameter, and then the constant.
	Coefficients []*big.Rat
}

func (p Piece) at(sort *term.Sort, arguments []*term.Term) *term.Term {
	sum := number(sort, p.Coefficients[len(arguments)])
	for i, argument := range arguments {
		sum = term.Make(term.Add, sum, term.Make(term.Mul, number(sort, p.Coefficients[i]), argument))
	}
	return sum
}

// forced checks that the constraints allow no other value on the pieces' cones.
func (c checker) forced(ctx context.Context, f *spec.Function, pieces ...Piece) error {
	form, sort := normalize.SingleInvocation(c.Problem), f.Symbol.Result()
	if form == nil || len(c.Functions) != 1 || sort != term.Int && sort != term.Real ||
		slices.ContainsFunc(formula.Sorts(f.Params), func(s *term.Sort) bool { return s != sort }) {
		return falsef("the problem is not about one numeric call")
	}
	inputs, t := formula.Terms(form.Inputs), term.NewVariable("scale", sort).Term()
	times := func(k int64) *term.Term { return term.Make(term.Mul, number(sort, big.NewRat(k, 1)), t) }
	var escapes []*term.Term
	for _, p := range pieces {
		if len(p.Direction) != len(inputs) || len(p.Coefficients) != len(inputs)+1 ||
			sort == term.Int && slices.ContainsFunc(p.Coefficients, func(k *big.Rat) bool { return !k.IsInt() }) {
			return falsef("a piece does not fit the function")
		}
		escape := []*term.Term{formula.Not(formula.Eq(form.Results[0].Term(), p.at(sort, inputs)))}
		for i, x := range inputs {
			escape = append(escape, term.Make(term.Le, term.Make(term.Sub, times(p.Direction[i]), t), x, term.Make(term.Add, times(p.Direction[i]), t)))
		}
		escapes = append(escapes, formula.And(escape...))
	}
	return c.refute(ctx, "the constraints do not force a piece", term.Make(term.Ge, t, number(sort, big.NewRat(1, 1))), form.Formula, formula.Or(escapes...))
}

// branches returns a polynomial with conditionals, with a free choice in place of each condition. For any other term it returns nil.
func branches(root *term.Term) *term.Term {
	polynomial := true
	var free formula.Rewriter
	free.Before = func(t *term.Term) *term.Term {
		switch args := t.Args(); t.Op() {
		case term.Ite:
			return term.Make(term.Ite, term.NewVariable("choice", term.Bool).Term(), free.Rewrite(args[1]), free.Rewrite(args[2]))
		case term.Literal, term.Neg, term.Add, term.Sub, term.Mul:
		default:
			polynomial = polynomial && formula.IsVariable(t)
		}
		polynomial = polynomial && t.Sort() == root.Sort()
		return nil
	}
	if freed := free.Rewrite(root); polynomial {
		return freed
	}
	return nil
}

// A Branch says that no branch of any term is a piece, since all have a property that the piece lacks at some arguments.
type Branch struct {
	Piece     Piece
	Invariant Invariant
}

func (Branch) Kind() Kind       { return KindAbstraction }
func (Branch) At() []spec.Point { return nil }

func (b Branch) check(ctx context.Context, c checker) error {
	v := b.Invariant
	if err := v.inductive(ctx, c, branches); err != nil {
		return err
	}
	if err := c.forced(ctx, v.Function, b.Piece); err != nil {
		return err
	}
	value := b.Piece.at(v.Function.Symbol.Result(), formula.Literals(v.Arguments))
	return c.refute(ctx, "the piece has the property", eval.Simplify(v.Properties[0].of(value)))
}

// Many is a Variety's count or dimension that is no bound.
const Many = 1 << 10

// A Variety bounds the branches of one term, all affine: their number, and the dimension of the flat in which
// their coefficients lie. With k conditionals the number is at most 2^k, and the dimension at most k.
type Variety struct {
	Count, Dimension int
	// Varies says that a branch may mention a parameter.
	Varies bool
}

// Conditionals says that the constraints force more pieces, or more independent ones, than a term has branches.
type Conditionals struct {
	Function *spec.Function
	Pieces   []Piece
	// Varieties has one for each non-terminal, the start symbol's first.
	Varieties []Variety
}

func (Conditionals) Kind() Kind       { return KindAbstraction }
func (Conditionals) At() []spec.Point { return nil }

func (k Conditionals) check(ctx context.Context, c checker) error {
	rules, err := c.rules(k.Function, branches)
	if err != nil {
		return err
	}
	if len(k.Varieties) != len(k.Function.Grammar.NonTerminals) || len(k.Pieces) >= Many ||
		slices.ContainsFunc(k.Varieties, func(v Variety) bool { return v.Count < 1 || v.Count > Many || v.Dimension < 0 || v.Dimension > Many }) {
		return falsef("the bounds do not fit the grammar")
	}
	for _, r := range rules {
		v, affine := k.variety(r)
		if most := k.Varieties[r.head.Index]; !affine || v.Count > most.Count || v.Dimension > most.Dimension || v.Varies && !most.Varies {
			return falsef("a rule has more branches than claimed")
		}
	}
	if err := c.forced(ctx, k.Function, k.Pieces...); err != nil {
		return err
	}
	distinct := true
	for i, p := range k.Pieces {
		distinct = distinct && !slices.ContainsFunc(k.Pieces[:i], func(q Piece) bool {
			return slices.EqualFunc(p.Coefficients, q.Coefficients, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
		})
	}
	switch start := k.Varieties[0]; {
	case distinct && len(k.Pieces) > start.Count:
		return nil
	case len(k.Pieces) > start.Dimension+1:
		return c.refute(ctx, "the pieces are not independent", dependent(k.Pieces))
	}
	return falsef("the branches may be enough")
}

func (k Conditionals) variety(r rule) (_ Variety, affine bool) {
	if r.term == nil {
		return Variety{Count: 1}, true
	}
	of := map[*term.Term]Variety{}
	for _, t := range formula.Subterms(r.term) {
		v, args := Variety{Count: 1, Varies: formula.IsVariable(t)}, t.Args()
		if child, is := r.holes[t]; is {
			v = k.Varieties[child]
		} else if t.Op() == term.Ite {
			a, b := of[args[1]], of[args[2]]
			v, args = Variety{a.Count + b.Count, a.Dimension + b.Dimension + 1, a.Varies || b.Varies}, nil
		}
		for _, arg := range args {
			w := of[arg]
			dimension := v.Dimension + w.Dimension
			if t.Op() == term.Mul {
				if v.Varies && w.Varies {
					return v, false
				}
				dimension += v.Dimension * w.Dimension // (a + A)(b + B) lies in ab + aB + Ab + AB
			}
			v = Variety{min(v.Count*w.Count, Many), min(dimension, Many), v.Varies || w.Varies}
		}
		of[t] = Variety{min(v.Count, Many), min(v.Dimension, Many), v.Varies}
	}
	return of[r.term], true
}

// dependent returns a formula that is satisfiable if one of the pieces is an affine combination of the others.
func dependent(pieces []Piece) *term.Term {
	zero := number(term.Real, new(big.Rat))
	total, sums := zero, slices.Repeat([]*term.Term{zero}, len(pieces[0].Coefficients))
	var used, vanish []*term.Term
	for _, p := range pieces {
		weight := term.NewVariable("weight", term.Real).Term()
		total, used = term.Make(term.Add, total, weight), append(used, formula.Not(formula.Eq(weight, zero)))
		for i, k := range p.Coefficients {
			sums[i] = term.Make(term.Add, sums[i], term.Make(term.Mul, number(term.Real, k), weight))
		}
	}
	for _, sum := range append(sums, total) {
		vanish = append(vanish, formula.Eq(sum, zero))
	}
	return formula.And(append(vanish, formula.Or(used...))...)
}
