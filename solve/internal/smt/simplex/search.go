package simplex

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
)

const (
	firstRestart = 100
	// mostBranches bounds branch and bound, which need not end.
	mostBranches = 100
)

// solve seeks a model of the clauses and the assumptions, while proceed says so. With Unsat comes a core.
func (c *compiler) solve(assumptions []literal, proceed func() bool) (status smt.Status, core []literal) {
	c.recent, c.cursor = c.recent[:0], 0
	conflicts, branches, restart := 0, 0, firstRestart
	for !c.contradictory {
		conflict := c.propagate()
		if level := len(c.marks); conflict == nil && level < len(assumptions) {
			if c.holds[assumptions[level].not()] {
				return smt.Unsat, c.blame(assumptions[level])
			}
			c.decide(assumptions[level])
			continue
		}
		if conflict == nil {
			var multipliers []int64
			if conflict, multipliers = c.restore(); conflict != nil {
				c.proof.add(step{clause: conflict, multipliers: multipliers})
			} else if c.effort <= 0 {
				return smt.Unknown, nil
			}
		}
		if conflict != nil {
			c.learn(conflict)
			if conflicts++; conflicts%16 == 0 && !proceed() {
				return smt.Unknown, nil
			} else if conflicts == restart {
				restart += firstRestart + restart/8
				c.backtrack(len(assumptions))
				c.compactRecent()
			}
			continue
		}
		next := c.latestOpen()
		if next == none {
			next = c.justify()
		}
		if next == none {
			if next = c.branch(); next == none {
				return smt.Sat, nil
			} else if branches++; branches > mostBranches {
				return smt.Unknown, nil
			}
		}
		c.decide(next)
	}
	return smt.Unsat, nil
}

// latestOpen returns a literal of the unassigned node that was in a conflict last, if there is one.
func (s *search) latestOpen() literal {
	for ; s.cursor > 0; s.cursor-- {
		if l := s.recent[s.cursor-1]; !s.assigned(l) {
			return s.leaning(l, 0)
		}
	}
	return none
}

func (s *search) compactRecent() {
	kept := s.recent[:0]
	for i, l := range s.recent {
		if n := s.node(l); int(n.place) == i {
			n.place, kept = int32(len(kept)), append(kept, l)
		}
	}
	s.recent, s.cursor = kept, len(kept)
}

// justify returns a literal that bears out an assigned node, if one is still needed. Other nodes are never decided.
func (s *search) justify() literal {
	const lookAhead = 2
	for ; s.justified < len(s.trail); s.justified++ {
		l := s.trail[s.justified]
		switch n := s.node(l); {
		case n.kind == choice && !s.assigned(n.operands[0]):
			return s.leaning(n.operands[0], lookAhead)
		case n.kind == conjunction && l.negated() && !slices.ContainsFunc(n.operands, func(o literal) bool { return s.holds[o.not()] }):
			best := none
			for _, operand := range n.operands {
				if !s.holds[operand] && !s.likely(operand, lookAhead) {
					return operand.not()
				} else if !s.holds[operand] && best == none {
					best = operand.not()
				}
			}
			return best
		}
	}
	return none
}

// leaning returns a literal or its negation, whichever is likely.
func (s *search) leaning(l literal, depth int) literal {
	if s.likely(l, depth) {
		return l
	}
	return l.not()
}

// likely evaluates a literal at the tableau's values, down to some depth. A decision that agrees with them needs no pivot.
func (s *search) likely(l literal, depth int) bool {
	if s.assigned(l) {
		return s.holds[l]
	}
	n := s.node(l)
	switch {
	case n.kind == atom:
		n.phase = s.estimate(n.column) < float64(n.limit)+0.5
	case depth == 0:
	case n.kind == conjunction:
		n.phase = !slices.ContainsFunc(n.operands, func(operand literal) bool { return !s.likely(operand, depth-1) })
	case n.kind == choice && s.likely(n.operands[0], depth-1):
		n.phase = s.likely(n.operands[1], depth-1)
	case n.kind == choice:
		n.phase = s.likely(n.operands[2], depth-1)
	}
	return n.phase != l.negated()
}

// branch returns a new bound that cuts off an integer's fractional value, if there is one.
func (c *compiler) branch() literal {
	best := none
	for i := range c.variables {
		v := &c.variables[i]
		if v.definition != nil || v.real || v.numerator%v.denominator == 0 {
			continue
		}
		if l := c.splitByDivisor(column(i)); l != none {
			return l
		}
		if v = &c.variables[i]; best == none {
			if best = c.atom(column(i), floorDiv(v.numerator, v.denominator)); v.numerator < 0 {
				best = best.not() // towards zero first
			}
		}
	}
	return best
}

// splitByDivisor is the GCD test as a branch. If a row's variables that are not fixed have a common divisor
// which the rest lacks, their sum over that divisor is fractional, and neither side of it has a solution.
func (c *compiler) splitByDivisor(basic column) literal {
	v := &c.variables[basic]
	loose, rest := sum{{basic, v.denominator}}, int64(0)
	for _, e := range v.row {
		switch other := &c.variables[e.column]; {
		case other.bounds[lower].cause != none && other.bounds[upper].cause != none && other.bounds[lower].limit == other.bounds[upper].limit:
			rest = dot(1, rest, e.coefficient, other.numerator)
		case other.definition != nil:
			loose = combine(nil, 1, loose, -e.coefficient, other.definition)
		default:
			loose = combine(nil, 1, loose, -1, sum{e})
		}
	}
	if len(loose) == 0 || rest%loose.content(0) == 0 || c.reals {
		return none
	}
	return c.atMost(form{loose, -rest, 1})
}
