package regression

import (
	"cmp"
	"math"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/modular"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cost"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A feature is a term with its value on each row. The term is built only when it is needed.
type feature struct {
	sort     *term.Sort
	cost     float64
	residues []residue
	// numbers are for comparing, and are exact for integers below 2^53. NaN is an unspecified value.
	numbers []float64
	term    func() *term.Term
}

// Estimates of description lengths, in bits.
const (
	operatorCost = 4
	inputCost    = 2
	branchCost   = 10
)

// unspecified is a residue that no small number has.
const unspecified residue = 0x123456789abcdef

func given(t *term.Term, values []term.Value) *feature {
	f := &feature{sort: values[0].Sort(), cost: inputCost, term: func() *term.Term { return t }}
	if t != nil {
		f.cost = cost.Of(t)
	}
	for _, v := range values {
		number, _ := v.Rat().Float64()
		f.residues, f.numbers = append(f.residues, modular.Of(v.Rat())), append(f.numbers, number)
	}
	return f
}

// combined returns the sum, difference or product of two features.
func combined(op term.Op, a, b *feature) *feature {
	f := &feature{sort: a.sort, cost: a.cost + b.cost + operatorCost}
	if b.sort == term.Real {
		f.sort = term.Real
	}
	f.term = func() *term.Term {
		left := as(f.sort, a.term())
		if left.Op() == op && op != term.Sub {
			return term.Make(op, append(slices.Clone(left.Args()), as(f.sort, b.term()))...)
		}
		return term.Make(op, left, as(f.sort, b.term()))
	}
	for i, x := range a.numbers {
		r, number := a.residues[i].Times(b.residues[i]), x*b.numbers[i]
		switch op {
		case term.Add:
			r, number = a.residues[i].Plus(b.residues[i]), x+b.numbers[i]
		case term.Sub:
			r, number = a.residues[i].Minus(b.residues[i]), x-b.numbers[i]
		}
		f.residues, f.numbers = append(f.residues, r), append(f.numbers, number)
	}
	return f
}

func as(sort *term.Sort, t *term.Term) *term.Term {
	if sort == term.Real && t.Sort() == term.Int {
		return term.Make(term.ToReal, t)
	}
	return t
}

// whole returns an integer feature, given its value on each row.
func (s *search) whole(length float64, value func(row int) float64, build func() *term.Term) *feature {
	f := &feature{sort: term.Int, cost: length, term: build, residues: make([]residue, len(s.rows)), numbers: make([]float64, len(s.rows))}
	for i := range s.rows {
		if f.numbers[i], f.residues[i] = value(i), unspecified; math.Abs(f.numbers[i]) < 1<<53 {
			f.residues[i] = modular.OfInt(int64(f.numbers[i]))
		}
	}
	return f
}

// divide is SMT-LIB's div or mod.
func divide(op term.Op, a, b float64) float64 {
	if !(math.Abs(a) < 1<<53 && math.Abs(b) < 1<<53) || b == 0 {
		return math.NaN()
	}
	remainder := int64(a) % int64(b)
	if remainder < 0 {
		remainder += int64(math.Abs(b))
	}
	if op == term.Mod {
		return float64(remainder)
	}
	return (a - float64(remainder)) / b
}

// divided returns (op (+ f offset) k).
func (s *search) divided(op term.Op, f *feature, offset, k int64) *feature {
	length := f.cost + operatorCost + constantCost(k)
	if offset != 0 {
		length += operatorCost + constantCost(offset)
	}
	if op == term.IntDiv && f.magnitude()+float64(offset) < 2*float64(k) { // only a threshold, in disguise
		length += 3 * branchCost
	}
	return s.whole(length, func(i int) float64 { return divide(op, f.numbers[i]+float64(offset), float64(k)) },
		func() *term.Term { return term.Make(op, plus(f.term(), offset), formula.Int(k)) })
}

func constantCost(n int64) float64 { return inputCost + cost.OfInteger(n) }

func plus(t *term.Term, n int64) *term.Term {
	switch {
	case n < 0:
		return term.Make(term.Sub, t, formula.Int(-n))
	case n == 0:
		return t
	case t.Op() == term.Add:
		return term.Make(term.Add, append(slices.Clone(t.Args()), formula.Int(n))...)
	}
	return term.Make(term.Add, t, formula.Int(n))
}

// monomials returns the products of up to so many inputs, the lowest degrees first, and how many there are up to each degree.
func (s *search) monomials(degree int) (all []*feature, ends []int) {
	const most = 80
	all = slices.Clone(s.inputs)
	lasts := upTo(len(all))
	for start := 0; ; {
		if ends = append(ends, len(all)); len(ends) == degree || !s.Allowed.Products || len(all) > most/2 {
			return all, ends
		}
		for end := len(all); start < end; start++ {
			for i := lasts[start]; i < len(s.inputs); i++ {
				all, lasts = append(all, combined(term.Mul, all[start], s.inputs[i])), append(lasts, i)
			}
		}
	}
}

func upTo(n int) (indices []int) {
	for i := range n {
		indices = append(indices, i)
	}
	return indices
}

// sums returns the inputs, the sum and difference of each two, and the sum of all.
func (s *search) sums() []*feature {
	const mostInputs = 5
	sums := slices.Clone(s.inputs)
	if len(s.inputs) < 2 || len(s.inputs) > mostInputs {
		return sums
	}
	total := s.inputs[0]
	for i, a := range s.inputs {
		for _, b := range s.inputs[i+1:] {
			sums = append(sums, combined(term.Add, a, b), combined(term.Sub, a, b), combined(term.Sub, b, a))
		}
		if i > 0 {
			total = combined(term.Add, total, a)
		}
	}
	if len(s.inputs) > 2 {
		sums = append(sums, total)
	}
	return sums
}

// roundNumbers returns, up to a limit, every number from 2 to dense, and beyond that those of one digit and zeros, and powers of 2.
func roundNumbers(dense int64, limit float64) (numbers []int64) {
	for n := int64(2); n <= dense; n++ {
		numbers = append(numbers, n)
	}
	for power := int64(10); power < 1<<50; power *= 10 {
		for digit := range int64(9) {
			numbers = append(numbers, (digit+1)*power)
		}
	}
	for shift := 2; shift < 50; shift++ {
		numbers = append(numbers, 1<<shift)
	}
	slices.Sort(numbers)
	return lists.Filter(slices.Compact(numbers), func(n int64) bool { return float64(n) <= limit })
}

func (f *feature) magnitude() float64 { return max(slices.Max(f.numbers), -slices.Min(f.numbers)) }

// extremes returns absolute values, and the greater and the lesser of each two inputs and of all.
func (s *search) extremes() (features []*feature) {
	pick := func(op term.Op, a, b *feature) *feature {
		f := &feature{sort: a.sort, cost: a.cost + b.cost + branchCost + operatorCost + 2*inputCost, term: func() *term.Term {
			return term.Make(term.Ite, term.Make(op, a.term(), b.term()), a.term(), b.term())
		}}
		for i := range s.rows {
			from := b
			if (a.numbers[i] <= b.numbers[i]) == (op == term.Le) {
				from = a
			}
			f.residues, f.numbers = append(f.residues, from.residues[i]), append(f.numbers, from.numbers[i])
		}
		return f
	}
	if !s.Allowed.Conditionals || slices.ContainsFunc(s.inputs, func(f *feature) bool { return f.sort != s.inputs[0].sort }) {
		return nil
	}
	for _, sum := range s.sums() {
		negated := combined(term.Sub, combined(term.Sub, sum, sum), sum)
		negated.cost, negated.term = operatorCost, func() *term.Term { return term.Make(term.Neg, sum.term()) }
		absolute := pick(term.Ge, sum, negated)
		if s.Allowed.Any && sum.sort == term.Int {
			absolute.cost, absolute.term = sum.cost+operatorCost, func() *term.Term { return term.Make(term.Abs, sum.term()) }
		}
		features = append(features, absolute)
	}
	for _, op := range []term.Op{term.Ge, term.Le} {
		for i, a := range s.inputs {
			for _, b := range s.inputs[i+1:] {
				features = append(features, pick(op, a, b))
			}
		}
		if len(s.inputs) > 2 {
			all := s.inputs[0]
			for _, next := range s.inputs[1:] {
				all = pick(op, all, next)
			}
			features = append(features, all)
		}
	}
	return features
}

// byInputs returns quotients and remainders whose divisor is an input, rounded down and up.
func (s *search) byInputs() (features []*feature) {
	if !s.Allowed.Products || !s.Allowed.Quotients {
		return nil
	}
	products, _ := s.monomials(2)
	by := func(op term.Op, top, bottom *feature) {
		if top.sort == term.Int && bottom.sort == term.Int && top != bottom {
			features = append(features, s.whole(top.cost+bottom.cost+operatorCost,
				func(i int) float64 { return divide(op, top.numbers[i], bottom.numbers[i]) },
				func() *term.Term { return term.Make(op, top.term(), bottom.term()) }))
		}
	}
	for _, bottom := range s.inputs {
		for _, top := range slices.Concat(s.sums(), products[len(s.inputs):]) {
			by(term.IntDiv, top, bottom)
			by(term.Mod, top, bottom)
			sum := combined(term.Add, top, bottom)
			for _, step := range []int64{-1, 1} {
				shifted := func(f *feature) *feature {
					return s.whole(f.cost+operatorCost+constantCost(1), func(i int) float64 { return f.numbers[i] + float64(step) },
						func() *term.Term { return plus(f.term(), step) })
				}
				if top.sort == term.Int && bottom.sort == term.Int {
					by(term.IntDiv, shifted(sum), bottom)
					by(term.Mod, shifted(top), bottom)
				}
			}
		}
	}
	return features
}

// byConstants returns quotients and remainders by small and round numbers, and digits.
func (s *search) byConstants() (features []*feature) {
	if !s.Allowed.Quotients {
		return nil
	}
	for i, f := range s.sums() {
		if f.sort != term.Int {
			continue
		}
		isInput := i < len(s.inputs)
		for _, k := range roundNumbers(64, f.magnitude()) {
			features = append(features, s.divided(term.IntDiv, f, 0, k), s.divided(term.Mod, f, 0, k))
			if isInput {
				features = append(features, s.divided(term.IntDiv, f, k-1, k), s.divided(term.IntDiv, f, -1, k), s.divided(term.Mod, f, -1, k))
			}
		}
		if isInput {
			features = slices.Concat(features, s.digits(f, 2), s.digits(f, 10), s.digits(f, 100), s.digits(f, 256))
		}
	}
	return features
}

// digits returns those that an integer feature has in a base, the lowest first.
func (s *search) digits(f *feature, base int64) []*feature {
	digits := []*feature{s.divided(term.Mod, f, 0, base)}
	for power := base; float64(power) <= min(f.magnitude(), 1<<50); power *= base {
		digit := s.divided(term.IntDiv, f, 0, power)
		if float64(power*base) <= f.magnitude() {
			digit = s.divided(term.Mod, digit, 0, base)
		}
		digits = append(digits, digit)
	}
	return digits
}

// distinct returns the cheapest feature for each list of values that varies, the cheapest first.
func distinct(features []*feature) []*feature {
	slices.SortStableFunc(features, func(a, b *feature) int { return cmp.Compare(a.cost, b.cost) })
	varying := slices.DeleteFunc(features, func(f *feature) bool { return slices.Min(f.residues) == slices.Max(f.residues) })
	return lists.Unique(varying, func(f *feature) (hash residue) {
		for _, r := range f.residues {
			hash = hash.Times(unspecified).Plus(r)
		}
		return hash
	})
}
