package pdr

import (
	"cmp"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// learn adds lemmas against an obligation, whose core is out of reach, and returns the level that they rule it out at.
// One is made of the atoms if it can be, since a projection tends to have the constants of one path.
func (s *search) learn(o *obligation, core cube) int {
	if len(o.abstract) > 0 {
		if _, abstract := s.reach(o.predicate, s.byActivity(o.abstract), o.level, true); abstract != nil {
			if l := s.generalize(o.predicate, abstract, o.level); o.within(l.cube) {
				return l.level
			}
		}
	}
	return s.generalize(o.predicate, core, o.level).level
}

func (s *search) byActivity(c cube) cube {
	return slices.SortedStableFunc(slices.Values(c), func(a, b *term.Term) int { return cmp.Compare(s.activity[b], s.activity[a]) })
}

// generalize widens a cube for as long as it stays out of reach, and adds it as a lemma at the highest level that it holds at.
func (s *search) generalize(p *reduce.Predicate, c cube, level int) *lemma {
	try := func(wider cube) bool {
		_, core := s.reach(p, wider, level, true)
		if core != nil {
			c = core
		}
		return core != nil
	}
	c = s.byActivity(c)
	for _, l := range slices.Backward(slices.Clone(c)) {
		if at := slices.Index(c, l); at >= 0 {
			try(slices.Delete(slices.Clone(c), at, at+1))
		}
	}
	for slices.ContainsFunc(s.merges(c), try) {
		// Each merge leaves a literal less.
	}
	for level++; level < len(s.switches) && try(c); level++ {
	}
	l := &lemma{c, level - 1}
	s.add(p, l)
	if s.bump *= 1.01; s.bump > 1e100 {
		s.bump = 1
		clear(s.activity)
	}
	for _, literal := range c {
		s.activity[literal] += s.bump
	}
	return l
}

// merges returns the cubes in which two inequalities give way to their sum. From x ≥ 5 and y ≤ 4 comes x > y.
func (s *search) merges(c cube) (wider []cube) {
	const mostLiterals = 5
	if len(c) > mostLiterals {
		return nil
	}
	for i := range c {
		a, ok := linear.AtomOf(c[i])
		for j := 0; ok && j < i; j++ {
			if b, ok := linear.AtomOf(c[j]); ok && a.Relation == linear.AtMost && b.Relation == linear.AtMost {
				if sum := a.Sum.Plus(b.Sum); !sum.IsConstant() && len(sum.Parts) <= 3 {
					merged := slices.Delete(slices.Clone(c), i, i+1)
					merged[j] = s.normalizer.Atom(linear.NewAtom(sum, linear.AtMost))
					wider = append(wider, merged)
				}
			}
		}
	}
	return wider
}
