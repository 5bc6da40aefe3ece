package backward

import "slices"

// A place is where a subprogram stands: a hole of a program, which has a place of its own unless it is the whole.
type place struct {
	program *program
	hole    int
	outer   *place
}

// shrink swaps parts of a program for smaller ones, for as long as the whole still meets the goal.
// Goals ask more of an operand than its operator needs, so the search itself misses these.
func (s *search) shrink(g *goal, p *program, effort int) *program {
	for {
		smaller := s.shrinkAt(g, nil, g.table, p, effort)
		if smaller == nil {
			return p
		}
		p = smaller
	}
}

// shrinkAt returns the whole program with p, or a part of p, made smaller, or nil if it finds no way.
func (s *search) shrinkAt(g *goal, at *place, t *table, p *program, effort int) *program {
	for _, candidates := range [][]*program{t.upTo(p.size-1, 64<<effort), s.parts(p, t, nil)} {
		for _, candidate := range candidates {
			if s.fits(g, at, candidate) {
				return s.plug(at, candidate)
			}
		}
	}
	for hole, operand := range p.operands {
		if smaller := s.shrinkAt(g, &place{p, hole, at}, s.operand(p.rule, hole), operand, effort); smaller != nil {
			return smaller
		}
	}
	return nil
}

// parts appends the subprograms of p that come from a table's non-terminal.
func (s *search) parts(p *program, t *table, found []*program) []*program {
	for hole, operand := range p.operands {
		if found = s.parts(operand, t, found); s.operand(p.rule, hole) == t {
			found = append(found, operand)
		}
	}
	return found
}

// fits reports whether the whole program meets the goal with p at a place.
func (s *search) fits(g *goal, at *place, p *program) bool {
	for i := range g.on.all {
		v, outer := p.value(i), at
		for ; outer != nil && !v.Equal(outer.program.operands[outer.hole].value(i)); outer = outer.outer {
			s.work += 6
			args := s.arguments(outer.program.operands, i)
			args[outer.hole] = v
			if v = compute(outer.program.rule, args); !v.Known() {
				return false
			}
		}
		// Once a value is as it was, so are all those around it.
		if s.work += 2; outer == nil && !g.allows(v, i) {
			return false
		}
	}
	return true
}

// plug returns the whole program with p at a place.
func (s *search) plug(at *place, p *program) *program {
	for ; at != nil && p != nil; at = at.outer {
		operands := slices.Clone(at.program.operands)
		operands[at.hole] = p
		p = s.apply(at.program.rule, operands...)
	}
	return p
}
