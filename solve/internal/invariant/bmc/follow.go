package bmc

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// mostSuppliers is how many of a predicate's latest states are offered as a premise.
const mostSuppliers = 200

// A follower derives given states from one another.
type follower struct {
	session *simplex.Session
	system  *reduce.System
	// states has what each of the steps concludes, and derived the indices of each predicate's.
	steps   []reduce.Step
	states  []State
	derived map[*reduce.Predicate][]int
}

// Follow reports a derivation of false that passes through only these states, which another solver has named.
// It is quickest if premises come first.
func Follow(ctx context.Context, host engine.Host, system *reduce.System, states []State) error {
	session := simplex.NewSession(host, system.Config())
	defer session.Close()
	var err error
	f := &follower{session: session, system: system, derived: map[*reduce.Predicate][]int{}}
	for pending, count := append(slices.Clone(states), State{}), -1; count < len(f.steps); {
		count = len(f.steps)
		pending = slices.DeleteFunc(pending, func(state State) (derived bool) {
			if err == nil {
				derived, err = f.derive(ctx, state)
			}
			return derived
		})
		if err != nil {
			return err
		}
		if len(f.derived[nil]) > 0 {
			return Report(ctx, host, system, f.steps)
		}
	}
	return errNoDerivation
}

// derive adds a step that concludes the state from earlier ones, and reports whether there is one.
func (f *follower) derive(ctx context.Context, state State) (bool, error) {
	for _, rule := range lists.Filter(f.system.Rules, func(rule *reduce.Rule) bool { return rule.Head == state.Predicate }) {
		conditions := []*term.Term{rule.Guard, formula.AllEqual(rule.Args, formula.Literals(state.Values))}
		for _, premise := range rule.Premises {
			conditions = append(conditions, formula.Or(lists.Map(f.suppliers(premise), f.supplies(premise))...))
		}
		step, err := f.apply(ctx, rule, formula.And(conditions...))
		if err != nil {
			return false, err
		} else if step != nil {
			f.derived[state.Predicate] = append(f.derived[state.Predicate], len(f.steps))
			f.steps, f.states = append(f.steps, *step), append(f.states, state)
			return true, nil
		}
	}
	return false, nil
}

func (f *follower) suppliers(premise reduce.Premise) []int {
	all := f.derived[premise.Predicate]
	return all[max(0, len(all)-mostSuppliers):]
}

// supplies returns a function that says that a step concludes the premise.
func (f *follower) supplies(premise reduce.Premise) func(step int) *term.Term {
	return func(step int) *term.Term {
		return formula.AllEqual(formula.Terms(premise.Args), formula.Literals(f.states[step].Values))
	}
}

// apply returns a use of the rule that meets the condition, or nil.
func (f *follower) apply(ctx context.Context, rule *reduce.Rule, condition *term.Term) (*reduce.Step, error) {
	f.session.Push()
	defer f.session.Pop()
	f.session.Assert(condition)
	status, err := f.session.Check(ctx, 0)
	if err != nil || status != smt.Sat {
		return nil, err
	}
	step := &reduce.Step{Rule: rule, From: make([]int, len(rule.Premises))}
	for i, premise := range rule.Premises {
		if step.From[i], err = firstTrue(ctx, f.session, f.suppliers(premise), f.supplies(premise)); err != nil {
			return nil, err
		}
	}
	step.Locals, err = f.session.Values(ctx, formula.Terms(rule.Locals())...)
	return step, err
}
