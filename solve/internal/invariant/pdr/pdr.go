package pdr

import (
	"context"
	"errors"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/bmc"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

var errUndecided = errors.New("no solver decides a step of the rules")

// Hints are what another search knows of the same system.
type Hints struct {
	// Atoms are formulas to make lemmas of, over each predicate's parameters.
	Atoms map[*reduce.Predicate][]*term.Term
	// Proved returns an inductive model, which may grow stronger from call to call.
	Proved func() reduce.Model
}

// An obligation is a cube whose states all lead to false, to be ruled out at a level. With no predicate, it is false itself.
type obligation struct {
	predicate *reduce.Predicate
	cube
	// abstract has the atoms as they are in one of the states.
	abstract cube
	level    int
	// The states lead by a transition to those of the next.
	by   *transition
	next *obligation
}

type search struct {
	*invariant.Prover
	frames
	Hints
	normalizer linear.Normalizer
	proved     reduce.Model
	// activity says how often, of late, each literal was in a lemma.
	activity map[*term.Term]float64
	bump     float64
}

// Search proposes an invariant or reports a derivation of false. The system must be linear.
func Search(ctx context.Context, prover *invariant.Prover, hints Hints) error {
	s := &search{Prover: prover, Hints: hints, activity: map[*term.Term]float64{}, bump: 1}
	for p, atoms := range s.Atoms {
		s.Atoms[p] = slices.DeleteFunc(atoms, polynomial.Nonlinear)
	}
	s.frames = newFrames(s.System, func() bool { return s.Host.Yield(ctx) == nil })
	s.check = func(t *transition, assumptions []*term.Term, optional bool) (smt.Status, func(int) bool) {
		return s.decide(ctx, t, assumptions, optional)
	}
	for s.addLevel(); ; {
		s.addLevel()
		top := len(s.switches) - 1
		if reached, err := s.block(ctx, &obligation{level: top}); err != nil {
			return err
		} else if reached != nil {
			return s.refute(ctx, reached)
		}
		s.Host.Log().Debug().Int("level", top).Msg("blocked")
		if model := s.propagate(s.System.Predicates); model != nil {
			for p, lemmas := range model {
				model[p] = formula.And(s.proved.Of(p), lemmas)
			}
			return s.Propose(ctx, model)
		}
	}
}

func (s *search) takeProved() {
	latest := s.Proved()
	for p, lemmas := range latest {
		if lemmas != s.proved[p] {
			s.assume(p, formula.And(slices.DeleteFunc(formula.Conjuncts(lemmas), polynomial.Nonlinear)...))
		}
	}
	s.proved = latest
}

// block rules out an obligation and whatever leads to it, or returns the start of a chain from a fact.
func (s *search) block(ctx context.Context, goal *obligation) (*obligation, error) {
	for queue := []*obligation{goal}; ; {
		if err := s.Host.Yield(ctx); err != nil {
			return nil, err
		}
		s.takeProved()
		at := len(queue) - 1
		for i, o := range slices.Backward(queue) {
			if o.level < queue[at].level {
				at = i
			}
		}
		o := queue[at]
		by, core := s.reach(o.predicate, o.cube, o.level, false)
		switch {
		case by != nil && by.source == nil:
			return &obligation{by: by, next: o}, nil
		case by != nil:
			before := s.predecessor(by, o)
			if before == nil {
				return nil, errUndecided
			}
			queue = append(queue, before)
		case core == nil:
			return nil, errUndecided
		case o == goal:
			return nil, nil
		default:
			if o.level = s.learn(o, core) + 1; o.level >= goal.level {
				queue = slices.Delete(queue, at, at+1)
			}
		}
	}
}

// predecessor widens the model of a transition's solver to a cube, by model-based projection.
func (s *search) predecessor(t *transition, o *obligation) *obligation {
	model := linear.ModelOf(t.variables, t.values)
	step := formula.And(append(lists.Map(o.cube, t.primer.Rewrite), t.guard)...)
	if !model(step).Bool() {
		return nil
	}
	literals, _ := linear.Project(t.variables[len(t.source.Params):], step, model)
	return &obligation{t.source, s.inequalities(literals, model), s.inequalities(s.Atoms[t.source], model), o.level - 1, t, o}
}

// inequalities returns what a model says of some formulas, with no equation between integers, so that each half can be dropped.
func (s *search) inequalities(formulas []*term.Term, model linear.Model) (c cube) {
	add := func(l *term.Term) {
		if l = s.normalizer.Normal(l); !model(l).Bool() {
			l = s.normalizer.Not(l)
		}
		if l != term.True && !slices.Contains(c, l) {
			c = append(c, l)
		}
	}
	for _, f := range formulas {
		atom, ok := linear.AtomOf(f)
		if !ok || atom.Relation == linear.AtMost || atom.Sum.In(model) == nil {
			add(f)
			continue
		}
		for _, sum := range []linear.Sum{atom.Sum, atom.Sum.Negate()} {
			if sum.In(model).Sign() >= 0 {
				add(linear.NewAtom(sum, linear.AtMost).Term())
			}
		}
	}
	return c
}

// refute runs a chain of obligations on concrete states.
func (s *search) refute(ctx context.Context, start *obligation) error {
	var steps []reduce.Step
	var state []term.Value
	for o := start; o.next != nil; o = o.next {
		t := o.by
		from := formula.AllEqual(formula.Terms(t.Inputs()), formula.Literals(state))
		if status, _ := s.check(t, append(lists.Map(o.next.cube, t.primer.Rewrite), from), false); status != smt.Sat {
			return errUndecided
		}
		steps = append(steps, reduce.Step{Rule: t.Rule, Locals: t.values[len(state):][:len(t.Locals())], From: []int{len(steps) - 1}[:len(t.Premises)]})
		state = lists.Map(t.Args, linear.ModelOf(t.variables, t.values))
	}
	return bmc.Report(ctx, s.Host, s.System, steps)
}
