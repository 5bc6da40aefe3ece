package instantiate

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A cube is a conjunction.
type cube []*term.Term

func (c cube) size() int { return formula.TreeSize(formula.And(c...)) }

// A branch gives its results where its cube holds and no earlier branch's does. The last has an empty cube.
type branch struct {
	cube    cube
	results []*term.Term
}

// branches puts the cases in a list. Unless they are shrunk, the conditions are the whole regions.
func (s *search) branches(ctx context.Context, shrunk bool) ([]branch, error) {
	if len(s.cases) == 0 {
		return nil, errUndecided
	}
	z := s.normalizer
	for _, c := range s.cases {
		if len(s.cases) == 1 || c.region == term.True || shrunk && s.finder.Check(z.Not(c.region)) == smt.Unsat {
			return []branch{{nil, c.results}}, nil
		}
	}
	var branches []branch
	undecided := term.True // the inputs that no branch has taken
	for i, c := range s.cases[:len(s.cases)-1] {
		cubes := []cube{{c.region}}
		if shrunk {
			cubes = s.condition(ctx, undecided, c.region, s.outside(s.cases[i+1:]))
		}
		for _, cube := range cubes {
			branches = append(branches, branch{cube, c.results})
			if len(cube) == 0 {
				return branches, nil
			}
			undecided = z.And(undecided, z.Not(z.And(cube...)))
		}
	}
	return append(branches, branch{nil, s.cases[len(s.cases)-1].results}), ctx.Err()
}

// condition returns short cubes that, among the undecided inputs, stay inside a region
// and take in all its needy inputs: those that no later case serves.
func (s *search) condition(ctx context.Context, undecided, region, needy *term.Term) []cube {
	z := s.normalizer
	whole := cube(formula.Conjuncts(region))
	var cubes []cube
	for room := 2 * whole.size(); room >= 0 && s.host.Yield(ctx) == nil; {
		status := s.finder.Check(undecided, region, needy)
		if status == smt.Unsat {
			return cubes
		}
		if status == smt.Unknown {
			break
		}
		right, needed := s.finder.Implicant(z, region), s.finder.Implicant(z, needy)
		best, _ := s.shrink(ctx, right, undecided, z.Not(region))
		suffices := func(c cube) bool { return s.finder.Check(z.Not(z.And(c...)), region, undecided, needy) == smt.Unsat }
		// Why the case is needed at this input may be shorter than why it is right there.
		if len(best) > 1 {
			if other, ok := s.shrink(ctx, needed, undecided, z.Not(region)); ok && len(other) < len(best) && (suffices(other) || !suffices(best)) {
				best = other
			}
		}
		cubes = append(cubes, best)
		undecided = z.And(undecided, z.Not(z.And(best...)))
		room -= best.size()
	}
	return append(cubes, whole)
}

// shrink drops the literals that a cube does not need in order to contradict some formulas.
// It reports whether the in-process solver saw that contradiction.
func (s *search) shrink(ctx context.Context, c cube, against ...*term.Term) (cube, bool) {
	if s.finder.Check(slices.Concat(c, against)...) != smt.Unsat {
		return c, false
	}
	var core cube
	for i, literal := range c {
		if s.finder.Needed(i) {
			core = append(core, literal)
		}
	}
	longestFirst := slices.Clone(core)
	slices.SortStableFunc(longestFirst, func(a, b *term.Term) int { return formula.TreeSize(b) - formula.TreeSize(a) })
	for _, literal := range longestFirst {
		// Where the literal holds there is a contradiction already.
		i := slices.Index(core, literal)
		flipped := slices.Concat(core[:i], core[i+1:], cube{s.normalizer.Not(literal)}, against)
		if s.host.Yield(ctx) == nil && s.finder.Check(flipped...) == smt.Unsat {
			core = slices.Delete(core, i, i+1)
		}
	}
	return core, true
}

// assemble returns each function's body, over the inputs.
func (s *search) assemble(branches []branch) []*term.Term {
	bodies := make([]*term.Term, len(s.form.Results))
	for i := range bodies {
		bodies[i] = s.tree(branches, i)
	}
	if s.record != nil {
		return []*term.Term{s.record.Call(bodies...)}
	}
	return bodies
}

// tree turns a list of branches into conditionals. Leading branches that share a literal test it once.
func (s *search) tree(branches []branch, function int) *term.Term {
	z, first := s.normalizer, branches[0]
	if len(first.cube) == 0 {
		return first.results[function]
	}
	var shared *term.Term
	var inner []branch
	for _, literal := range first.cube {
		if run := runUnder(branches, literal); len(run) > max(1, len(inner)) {
			shared, inner = literal, run
		}
	}
	if shared != nil {
		return z.Ite(shared, s.tree(inner, function), s.tree(branches[len(inner):], function))
	}
	condition, rest := z.And(first.cube...), branches[1:]
	for len(rest[0].cube) > 0 && rest[0].results[function] == first.results[function] {
		condition, rest = z.Or(condition, z.And(rest[0].cube...)), rest[1:]
	}
	return z.Ite(condition, first.results[function], s.tree(rest, function))
}

// runUnder returns the leading branches without a literal, if they all have it and together take every input that does.
func runUnder(branches []branch, literal *term.Term) []branch {
	var run []branch
	for _, b := range branches {
		i := slices.Index(b.cube, literal)
		if i < 0 {
			break
		}
		run = append(run, branch{slices.Concat(b.cube[:i], b.cube[i+1:]), b.results})
		if len(b.cube) == 1 {
			return run
		}
	}
	return nil
}
