package regression

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cost"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// fitPolynomials tries every monomial up to a degree where the rows are enough, and else a few at a time.
// Over the reals it does so for the outputs times each simple denominator too.
func (s *search) fitPolynomials() {
	degree := 3
	if len(s.inputs) == 1 {
		degree = 6
	}
	monomials, ends := s.monomials(degree)
	denominators := []*feature{nil}
	if s.sort == term.Real && s.Allowed.Products && s.Allowed.Quotients {
		denominators = slices.Concat(denominators, s.sums(), monomials[len(s.inputs):ends[min(1, len(ends)-1)]])
		for _, input := range s.inputs {
			next := combined(term.Add, input, s.one)
			next.term = func() *term.Term {
				return term.Make(term.Add, as(term.Real, input.term()), number(term.Real, big.NewRat(1, 1)))
			}
			denominators = append(denominators, next)
		}
	}
	for _, denominator := range denominators {
		target := s.y
		if denominator != nil {
			target = combined(term.Mul, s.y, denominator)
		}
		s.try([]*feature{s.one}, target, denominator)
		for i, end := range ends {
			if end+1 < len(s.rows) || i == 0 {
				s.try(append([]*feature{s.one}, monomials[:end]...), target, denominator)
			}
		}
		for _, base := range s.bases() {
			s.extend(base, monomials, target, denominator)
		}
		for _, third := range monomials[:min(len(monomials), 20)] {
			s.extend([]*feature{third}, monomials, target, denominator)
			s.extend([]*feature{s.one, third}, monomials, target, denominator)
		}
	}
}

// bases returns the sets of features to which one or two of a library are added.
func (s *search) bases() [][]*feature {
	bases := [][]*feature{nil, {s.one}, append([]*feature{s.one}, s.inputs...)}
	if len(s.inputs) > 1 {
		for _, input := range s.inputs {
			bases = append(bases, []*feature{s.one, input})
		}
	}
	return bases
}

// fitFeatures tries sums with one or two quotients, remainders or extremes, and sums of digits.
func (s *search) fitFeatures() {
	monomials, _ := s.monomials(2)
	library := distinct(slices.Concat(monomials, s.sums(), s.extremes(), s.byInputs(), s.byConstants()))
	for _, base := range s.bases() {
		s.extend(base, library, s.y, nil)
	}
	for _, input := range s.inputs {
		for _, base := range []int64{2, 10, 100, 256} {
			if input.sort != term.Int || !s.Allowed.Quotients {
				break
			}
			if digits := s.digits(input, base); len(digits) < len(s.rows) {
				s.try(digits, s.y, nil)
			}
		}
	}
}

// extend tries the base with each feature, and each pair, that brings the target into its span. Vectors
// orthogonal to the base and the target vanish on such a feature, and have one ratio on such a pair.
func (s *search) extend(base, library []*feature, target, denominator *feature) {
	const mostAlike = 4
	u, v, spare := annihilators(append(lists.Map(base, func(f *feature) []residue { return f.residues }), target.residues), s.random)
	if spare == 0 || spare == len(s.rows)-len(base) {
		if spare > 0 {
			s.try(base, target, denominator)
		}
		return
	}
	with := func(more ...*feature) { s.try(slices.Concat(base, more), target, denominator) }
	var rest []*feature
	var scales []residue
	for _, f := range library {
		switch scale := dot(u, f.residues); {
		case f.cost >= s.bound:
		case scale == 0:
			with(f)
		default:
			rest, scales = append(rest, f), append(scales, scale)
		}
	}
	if spare < 2 {
		return
	}
	invertAll(scales)
	alike := make(map[residue][]*feature, len(rest))
	for i, f := range rest {
		ratio := dot(v, f.residues).Times(scales[i])
		for _, other := range alike[ratio] {
			with(other, f)
		}
		if len(alike[ratio]) < mostAlike {
			alike[ratio] = append(alike[ratio], f)
		}
	}
}

// try offers the sum of multiples of the features that is the target, over a denominator unless that is nil.
func (s *search) try(features []*feature, target, denominator *feature) {
	if len(features) == 0 || len(features) > len(s.rows) {
		return
	}
	coefficients := solve(features, target.residues, s.rows)
	if coefficients == nil || estimate(features, coefficients) >= s.bound {
		return
	}
	sum := s.sum(features, lists.Map(coefficients, residue.Rat))
	if denominator != nil && sum != nil {
		sum = term.Make(term.Div, sum, as(term.Real, denominator.term()))
	}
	known := len(s.found)
	if sum != nil {
		s.offer(sum, min(0, cost.Of(sum)-estimate(features, coefficients)+branchCost)) // a feature may cost more than its term
	}
	if len(s.found) == known && denominator == nil && slices.ContainsFunc(coefficients, isLarge) && len(features) < len(s.rows) {
		s.offer(s.sum(features, s.solveExactly(features)), 0)
	}
}

func isLarge(a residue) bool {
	top, bottom := a.Fraction()
	return math.Abs(float64(top)*float64(bottom)) > 1<<45
}

// estimate is about the cost of a sum of multiples.
func estimate(features []*feature, coefficients []residue) float64 {
	total := -float64(operatorCost)
	for i, c := range coefficients {
		top, bottom := c.Fraction()
		if top == 0 {
			continue
		}
		total += features[i].cost + operatorCost
		if isConstant := features[i].cost == 0; isConstant {
			total += constantCost(top)
		} else if top != 1 && top != -1 {
			total += operatorCost + constantCost(top)
		}
		if bottom != 1 {
			total += cost.OfInteger(bottom)
		}
	}
	return total
}

// solveExactly finds coefficients too large to tell from their residues. It may return nil.
func (s *search) solveExactly(features []*feature) []*big.Rat {
	matrix := make([][]*big.Rat, len(s.rows))
	for _, f := range append(slices.Clone(features), s.y) {
		values := s.Outputs
		if f == s.one {
			values = slices.Repeat([]term.Value{term.IntValue(1)}, len(s.rows))
		} else if f != s.y {
			values = s.values(f.term())
		}
		if !eval.AllKnown(values) {
			return nil
		}
		for i, v := range values {
			matrix[i] = append(matrix[i], new(big.Rat).Set(v.Rat()))
		}
	}
	for column := range features {
		at := slices.IndexFunc(matrix[column:], func(row []*big.Rat) bool { return row[column].Sign() != 0 })
		if at < 0 {
			return nil
		}
		matrix[column], matrix[column+at] = matrix[column+at], matrix[column]
		for i, row := range matrix {
			factor := new(big.Rat).Quo(row[column], matrix[column][column])
			for j := 0; j < len(row) && i != column; j++ {
				row[j].Sub(row[j], new(big.Rat).Mul(factor, matrix[column][j]))
			}
		}
	}
	return lists.Map(s.rows[:len(features)], func(i int) *big.Rat { return new(big.Rat).Quo(matrix[i][len(features)], matrix[i][i]) })
}

func number(sort *term.Sort, n *big.Rat) *term.Term { return linear.Value(sort, n).Term() }

// sum spells a sum of multiples, the dearest feature first and the constant last. Over the
// integers, fractions become one division. It returns nil if the sum has no term of the outputs' sort.
func (s *search) sum(features []*feature, coefficients []*big.Rat) *term.Term {
	sort, scale := s.sort, big.NewRat(1, 1)
	for i, c := range coefficients {
		if sort == term.Int && features[i].sort == term.Real && c.Sign() != 0 {
			return nil
		} else if sort == term.Int {
			scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, c).Denom()))
		}
	}
	if coefficients == nil || !linear.IsUnit(scale) && !s.Allowed.Quotients {
		return nil
	}
	order := upTo(len(features))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(features[j].cost, features[i].cost) })
	var added, taken []*term.Term
	for _, i := range order {
		c := new(big.Rat).Mul(coefficients[i], scale)
		size := new(big.Rat).Abs(c)
		part := number(sort, size)
		if features[i] != s.one && linear.IsUnit(c) {
			part = as(sort, features[i].term())
		} else if features[i] != s.one {
			part = times(part, as(sort, features[i].term()))
		}
		if c.Sign() > 0 {
			added = append(added, part)
		} else if c.Sign() < 0 {
			taken = append(taken, part)
		}
	}
	t := difference(sort, added, taken)
	if !linear.IsUnit(scale) {
		t = term.Make(term.IntDiv, t, number(sort, scale))
	}
	return t
}

func times(coefficient, t *term.Term) *term.Term {
	if t.Op() == term.Mul {
		return term.Make(term.Mul, append([]*term.Term{coefficient}, t.Args()...)...)
	}
	return term.Make(term.Mul, coefficient, t)
}

func difference(sort *term.Sort, added, taken []*term.Term) *term.Term {
	total := func(parts []*term.Term) *term.Term {
		if len(parts) == 1 {
			return parts[0]
		}
		return term.Make(term.Add, parts...)
	}
	switch {
	case len(added)+len(taken) == 0:
		return number(sort, new(big.Rat))
	case len(added) == 0:
		return eval.Simplify(term.Make(term.Neg, total(taken)))
	case len(taken) == 0:
		return total(added)
	}
	return term.Make(term.Sub, append([]*term.Term{total(added)}, taken...)...)
}
