package pdr

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A cube is a conjunction of literals over a predicate's parameters.
type cube []*term.Term

func (c cube) within(wider cube) bool {
	return !slices.ContainsFunc(wider, func(l *term.Term) bool { return !slices.Contains(c, l) })
}

// A lemma says that no state of a cube is derived in level steps or fewer after a fact.
type lemma struct {
	cube
	level int
}

// A transition is a rule with a solver, which holds its guard and the lemmas about its premise.
type transition struct {
	*reduce.Rule
	simplex.Solver
	source *reduce.Predicate // nil for a fact
	guard  *term.Term
	// primer restates a formula about the head in the rule's variables.
	primer    *formula.Rewriter
	variables []*term.Symbol
	// values are those of the variables after a check that was Sat and not optional.
	values []term.Value
	// usual is what such checks have cost of late.
	usual int
}

// frames are the lemmas, by level.
type frames struct {
	into, from map[*reduce.Predicate][]*transition
	lemmas     map[*reduce.Predicate][]*lemma
	// switches turn on the lemmas of a level and those above it.
	switches []*term.Term
	// check decides a transition's facts with some assumptions. It may soon give up on a question that is optional.
	check func(t *transition, assumptions []*term.Term, optional bool) (status smt.Status, needed func(int) bool)
}

func newFrames(system *reduce.System, proceed func() bool) frames {
	f := frames{into: map[*reduce.Predicate][]*transition{}, from: map[*reduce.Predicate][]*transition{}, lemmas: map[*reduce.Predicate][]*lemma{}}
	for _, rule := range system.Rules {
		guard, args, products := linearized(rule)
		t := &transition{Rule: rule, guard: guard, Solver: simplex.Solver{Proceed: proceed}, variables: slices.Concat(rule.Inputs(), rule.Locals(), products)}
		if t.Assert(guard); rule.Head != nil {
			t.primer = formula.Substituter(rule.Head.Params, args)
		}
		if f.into[rule.Head] = append(f.into[rule.Head], t); len(rule.Premises) > 0 {
			t.source = rule.Premises[0].Predicate
			f.from[t.source] = append(f.from[t.source], t)
		}
	}
	return f
}

func (f *frames) addLevel() {
	f.switches = append(f.switches, term.NewVariable("level", term.Bool).Term())
	if top := len(f.switches) - 1; top > 0 {
		for p := range f.from {
			f.assume(p, formula.Implies(f.switches[top-1], f.switches[top]))
		}
	}
}

func (f *frames) assume(p *reduce.Predicate, fact *term.Term) {
	for _, t := range f.from[p] {
		t.Assert(fact)
	}
}

// add records a lemma, and drops those that it subsumes.
func (f *frames) add(p *reduce.Predicate, l *lemma) {
	f.lemmas[p] = append(slices.DeleteFunc(f.lemmas[p], func(old *lemma) bool { return old.level <= l.level && old.within(l.cube) }), l)
	f.assume(p, formula.Not(formula.And(append(cube{f.switches[l.level]}, l.cube...)...)))
}

// reach seeks a step into a cube from the level below, and from outside the cube. It returns the transition whose
// solver has the model, or else the part of the cube that rules out such a step. Both are nil if the solver gives up.
func (f *frames) reach(p *reduce.Predicate, c cube, level int, optional bool) (by *transition, core cube) {
	needed := make([]bool, len(c))
	for i, t := range f.into[p] {
		var assumptions []*term.Term
		if t.source != nil && level == 0 {
			continue
		} else if t.source != nil {
			if assumptions = append(assumptions, f.switches[level-1]); level > 1 {
				assumptions = append(assumptions, formula.Not(f.switches[level-2]))
			}
			if t.source == p {
				assumptions = append(assumptions, formula.Not(formula.And(c...)))
			}
		}
		status, used := f.check(t, append(assumptions, lists.Map(c, t.primer.Rewrite)...), optional)
		switch status {
		case smt.Sat:
			f.into[p][0], f.into[p][i] = t, f.into[p][0]
			return t, nil
		case smt.Unknown:
			return nil, nil
		}
		for j := range c {
			needed[j] = needed[j] || used(len(assumptions)+j)
		}
	}
	core = cube{}
	for j, l := range c {
		if needed[j] {
			core = append(core, l)
		}
	}
	return nil, core
}

// propagate raises each lemma that holds for a step more. It returns an invariant if that leaves a level with none.
func (f *frames) propagate(predicates []*reduce.Predicate) reduce.Model {
	for level := range len(f.switches) - 1 {
		left := false
		for _, p := range predicates {
			for _, l := range slices.Clone(f.lemmas[p]) {
				if l.level != level || !slices.Contains(f.lemmas[p], l) {
					continue
				}
				if _, core := f.reach(p, l.cube, level+1, false); core != nil {
					f.add(p, &lemma{core, level + 1})
				} else {
					left = true
				}
			}
		}
		if !left {
			return f.above(predicates, level)
		}
	}
	return nil
}

func (f *frames) above(predicates []*reduce.Predicate, level int) reduce.Model {
	model := reduce.Model{}
	for _, p := range predicates {
		lemmas := lists.Filter(f.lemmas[p], func(l *lemma) bool { return l.level > level })
		model[p] = formula.And(lists.Map(lemmas, func(l *lemma) *term.Term { return formula.Not(formula.And(l.cube...)) })...)
	}
	return model
}
