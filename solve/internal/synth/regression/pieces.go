package regression

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cost"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A rowSet has a bit for each row.
type rowSet uint64

func (r rowSet) count() int { return bits.OnesCount64(uint64(r)) }

func (s *search) where(holds func(row int) bool) (set rowSet) {
	for _, i := range s.rows {
		if holds(i) {
			set |= 1 << i
		}
	}
	return set
}

// A part is a piece with the rows that it gives, or a test with the rows that pass it.
type part struct {
	rows rowSet
	cost float64
	term func() *term.Term
	// between has the two pieces that meet at a test, if that is how it came about.
	between [2]*part
	// numbers are a piece's values, if it is a sum.
	numbers []float64
}

// cheapest keeps one part for each set of rows, the cheapest first.
func cheapest(parts []*part) []*part {
	slices.SortStableFunc(parts, func(a, b *part) int { return cmp.Compare(a.cost, b.cost) })
	return lists.Unique(slices.DeleteFunc(parts, func(p *part) bool { return p.rows == 0 }), func(p *part) rowSet { return p.rows })
}

// pieces returns each output as a constant, and short sums through a few rows at a time.
func (s *search) pieces() (pieces []*part) {
	for i, output := range s.Outputs {
		piece := &part{cost: cost.Of(output.Term()), term: output.Term, rows: s.where(func(j int) bool { return s.Outputs[j].Equal(output) })}
		if pieces = append(pieces, piece); s.y != nil {
			piece.numbers = slices.Repeat(s.y.numbers[i:i+1], len(s.rows))
		}
	}
	if s.y == nil {
		return pieces
	}
	monomials, _ := s.monomials(2)
	supports := [][]*feature{s.inputs, append([]*feature{s.one}, s.inputs...)}
	for _, f := range slices.Concat(s.sums(), monomials[len(s.inputs):], lists.Filter(s.byInputs(), func(f *feature) bool { return f.cost <= 8 })) {
		supports = append(supports, []*feature{f}, []*feature{s.one, f})
	}
	for i, a := range s.inputs {
		for _, b := range s.inputs[i+1:] {
			supports = append(supports, []*feature{a, b}, []*feature{s.one, a, b})
		}
	}
	for _, f := range s.sums() { // one row is enough for an offset
		for _, row := range s.rows {
			pieces = append(pieces, s.piece([]*feature{f, s.one}, []residue{1, s.y.residues[row].Minus(f.residues[row])}))
		}
	}
	for _, support := range supports[:min(len(supports), 100)] {
		var covered []rowSet
		for _, rows := range s.subsets(len(support)) {
			chosen := s.where(func(i int) bool { return slices.Contains(rows, i) })
			if slices.ContainsFunc(covered, func(known rowSet) bool { return chosen&^known == 0 }) {
				continue
			}
			if piece := s.piece(support, solve(support, s.y.residues, rows)); piece != nil {
				pieces, covered = append(pieces, piece), append(covered, piece.rows)
			}
		}
	}
	return slices.DeleteFunc(pieces, func(p *part) bool { return p == nil })
}

// subsets returns sets of so many rows that are likely to lie on one piece: neighbours by some input, and a few at random.
func (s *search) subsets(size int) (subsets [][]int) {
	const random = 60
	if size == 0 || size > len(s.rows) {
		return nil
	}
	for _, input := range s.inputs {
		order := slices.Clone(s.rows)
		slices.SortFunc(order, func(i, j int) int { return cmp.Compare(input.numbers[i], input.numbers[j]) })
		for i := range len(order) - size + 1 {
			subsets = append(subsets, order[i:i+size])
		}
	}
	for range random * min(size-1, 2) {
		subsets = append(subsets, s.random.Perm(len(s.rows))[:size])
	}
	return subsets
}

// piece returns a sum of multiples of the features, or nil if it is not short.
func (s *search) piece(features []*feature, coefficients []residue) *part {
	if coefficients == nil || slices.ContainsFunc(coefficients, isLarge) {
		return nil
	}
	piece := &part{cost: estimate(features, coefficients), numbers: make([]float64, len(s.rows)),
		term: func() *term.Term { return s.sum(features, lists.Map(coefficients, residue.Rat)) }}
	sums := make([]residue, len(s.rows))
	for j, f := range features {
		top, bottom := coefficients[j].Fraction()
		if s.sort == term.Int && top != 0 && (bottom != 1 && !s.Allowed.Quotients || f.sort != term.Int) {
			return nil
		} else if s.sort == term.Int && bottom != 1 {
			piece.cost += operatorCost
		}
		for _, i := range s.rows {
			sums[i], piece.numbers[i] = sums[i].Plus(f.residues[i].Times(coefficients[j])), piece.numbers[i]+f.numbers[i]*float64(top)/float64(bottom)
		}
	}
	piece.rows = s.where(func(i int) bool { return sums[i] == s.y.residues[i] })
	return piece
}

// A decision is a decision list: if the test then the piece, and else the rest. The last has no test.
type decision struct {
	test, piece *part
	rest        *decision
	cost        float64
}

// A listSearch finds a cheap decision list by a beam search.
type listSearch struct {
	pieces, tests []*part
	covering      map[rowSet]*part
	done          map[rowSet]*decision
	steps         int
}

// fitPieces tries a decision list.
func (s *search) fitPieces() {
	if !s.Allowed.Conditionals || len(s.rows) > MaxRows {
		return
	}
	pieces := s.pieces()
	crossings := s.crossings(pieces)
	l := listSearch{pieces: cheapest(pieces), covering: map[rowSet]*part{}, done: map[rowSet]*decision{}, steps: 400}
	l.tests = append(crossings, cheapest(s.tests())...)
	if d := l.decide(s.where(func(int) bool { return true }), 0); d != nil {
		s.offer(d.spell())
	}
}

func (l *listSearch) cover(rows rowSet) *part {
	piece, known := l.covering[rows]
	if !known {
		if at := slices.IndexFunc(l.pieces, func(p *part) bool { return rows&^p.rows == 0 }); at >= 0 {
			piece = l.pieces[at]
		}
		l.covering[rows] = piece
	}
	return piece
}

func (l *listSearch) decide(rows rowSet, depth int) (best *decision) {
	const deepest = 8
	if d, known := l.done[rows]; known {
		return d
	}
	if piece := l.cover(rows); piece != nil {
		best = &decision{piece: piece, cost: piece.cost}
	}
	if l.steps--; depth == deepest || best != nil && best.cost < 2*branchCost {
		return best
	}
	consider := func(d decision, rest *decision) {
		if d.rest = rest; rest != nil && (best == nil || d.cost+rest.cost < best.cost) && d.uses(d.test.between[0]) && d.uses(d.test.between[1]) {
			d.cost += rest.cost
			best = &d
		}
	}
	var firsts []decision
	seen := map[rowSet]bool{0: true, rows: true}
	for _, test := range l.tests {
		if passing := rows & test.rows; !seen[passing] {
			seen[passing] = test.between[0] == nil
			piece, last := l.cover(passing), l.cover(rows&^passing)
			for _, own := range test.between {
				if own != nil && passing&^own.rows == 0 {
					piece = own
				} else if own != nil && rows&^passing&^own.rows == 0 {
					last = own
				}
			}
			if piece != nil {
				d := decision{test: test, piece: piece, cost: branchCost + test.cost + piece.cost}
				if firsts = append(firsts, d); last != nil {
					consider(d, &decision{piece: last, cost: last.cost})
				}
			}
		}
	}
	perRow := func(d decision) float64 { return d.cost / float64((rows & d.test.rows).count()) }
	slices.SortStableFunc(firsts, func(a, b decision) int { return cmp.Compare(perRow(a), perRow(b)) })
	for i, d := range firsts[:min(len(firsts), max(2, 12>>depth))] {
		if (best == nil || d.cost+2*branchCost < best.cost) && (l.steps > 0 || i == 0) {
			consider(d, l.decide(rows&^d.test.rows, depth+1))
		}
	}
	l.done[rows] = best
	return best
}

func (d *decision) spell() (t *term.Term, discount float64) {
	if t = d.piece.term(); d.test == nil {
		return t, 0
	}
	test := d.test.term()
	rest, discount := d.rest.spell()
	if d.test.between[0] != nil {
		discount += operatorCost
	}
	switch {
	case t == nil || rest == nil || test == nil:
		return nil, 0
	case t == term.True:
		return formula.Or(test, rest), discount
	case t == term.False:
		return formula.And(opposite(test), rest), discount
	case test.Op() == term.Not:
		return term.Make(term.Ite, test.Args()[0], rest, t), discount
	}
	return term.Make(term.Ite, test, t, rest), discount
}

// uses reports whether a piece, unless it is nil, is in the list.
func (d *decision) uses(piece *part) bool {
	return piece == nil || d != nil && (d.piece.rows == piece.rows && d.piece.cost == piece.cost || d.rest.uses(piece))
}
