package lemmas

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/bmc"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const usualRunLength = 48

// hopefulLimit is the time for a question about the stated lemmas, before the gate is asked instead.
const hopefulLimit = 400 * time.Millisecond

var (
	// errStuck ends a stage whose questions the solver cannot answer usefully.
	errStuck = errors.New("no progress")
	// errAccepted ends a stage whose guesses the gate has taken.
	errAccepted = errors.New("accepted")
)

// A fixpoint weakens the guesses of one stage until every rule preserves them.
type fixpoint struct {
	*search
	guesses map[*reduce.Predicate]*guess
	// checked has the guesses that each rule is known to preserve: its head's, then its premises'.
	checked map[*reduce.Rule][]*term.Term
	// limit is the time for one question.
	limit time.Duration
	// runLength is how many steps the rules are run on after each escape that the solver finds.
	runLength int
}

// prove runs one stage, and returns how many lemmas it added.
func (s *search) prove(ctx context.Context, stage stage) (learnt int, err error) {
	f := &fixpoint{search: s, guesses: map[*reduce.Predicate]*guess{}, checked: map[*reduce.Rule][]*term.Term{}}
	if f.limit = invariant.QueryLimit; stage.hopeful {
		f.limit = hopefulLimit
	}
	for _, p := range s.System.Predicates {
		f.guesses[p] = newGuess(s.shapeOf(p), stage)
	}
	if !slices.ContainsFunc(s.System.Predicates, func(p *reduce.Predicate) bool { return len(f.guesses[p].domains) > 0 }) {
		return 0, nil
	}
	if stage.nonlinear {
		s.Widen(squares(s.System)...)
	}
	if f.runLength = usualRunLength; stage.quantified {
		f.runLength = 0
		f.admitSamples()
	}
	for settled := false; !settled; {
		settled = true
		for _, rule := range s.System.Rules {
			if rule.Head == nil || slices.Equal(f.checked[rule], f.involved(rule)) {
				continue
			}
			settled = false
			err := f.saturate(ctx, rule)
			if errors.Is(err, errStuck) && f.limit == hopefulLimit {
				f.limit, err = invariant.QueryLimit, f.proposeUnproved(ctx)
				delete(f.checked, rule)
			}
			if errors.Is(err, errStuck) {
				return 0, nil
			} else if err != nil {
				return 0, err
			}
		}
	}
	for _, p := range s.System.Predicates {
		lemmas := formula.Conjuncts(f.guesses[p].formula())
		for _, lemma := range lemmas {
			s.markRedundant(p, lemma)
		}
		count, err := s.learn(ctx, p, lemmas)
		if err != nil {
			return 0, err
		}
		learnt += count
	}
	return learnt, nil
}

// proposeUnproved proposes the guesses unproved. A slow question tends to be the last, whose
// answer is that no step escapes, and the gate would have to answer it over again.
func (f *fixpoint) proposeUnproved(ctx context.Context) error {
	model := reduce.Model{}
	for p, guess := range f.guesses {
		model[p] = formula.And(f.proved.Of(p), guess.formula())
	}
	safe, err := f.Safe(ctx, model)
	if safe && f.Propose(ctx, model) == nil {
		return errAccepted
	}
	return err
}

func (f *fixpoint) involved(rule *reduce.Rule) []*term.Term {
	formulas := []*term.Term{f.guesses[rule.Head].formula()}
	for _, premise := range rule.Premises {
		formulas = append(formulas, f.guesses[premise.Predicate].formula())
	}
	return formulas
}

// saturate weakens the guesses until one rule preserves them.
func (f *fixpoint) saturate(ctx context.Context, rule *reduce.Rule) error {
	if slices.Contains(f.involved(rule)[1:], term.False) {
		f.checked[rule] = f.involved(rule)
		return nil
	}
	head := f.guesses[rule.Head]
	f.Solver.Push()
	defer f.Solver.Pop()
	f.Solver.Assert(f.proved.Assumed(rule), rule.Guard)
	for i, arg := range rule.Args {
		f.Solver.Assert(formula.Eq(head.next[i], arg))
	}
	for {
		before := f.involved(rule)
		states, err := f.escape(ctx, rule, before)
		if err != nil || states == nil {
			f.checked[rule] = before
			return err
		}
		for _, state := range states {
			for i, ok := 0, true; ok && i <= f.runLength/len(states); i++ {
				f.guesses[state.Predicate].admit(state.Values)
				state, ok = f.runner.Next(state)
			}
		}
		if head.formula() == before[0] {
			return errStuck
		}
	}
}

// escape returns states that the rule concludes from within the premises' guesses. The first
// is outside the head's guess, and if none is, it returns nil.
func (f *fixpoint) escape(ctx context.Context, rule *reduce.Rule, guesses []*term.Term) ([]bmc.State, error) {
	assumed := term.True
	for i, premise := range rule.Premises {
		assumed = formula.And(assumed, premise.Instance(guesses[1+i]))
	}
	goal := guesses[0]
	if f.Nonlinear() {
		goal = unprovedByAlgebra(rule, formula.And(f.proved.Assumed(rule), assumed), goal)
	}
	if goal == term.True {
		return nil, nil
	}
	head := f.guesses[rule.Head]
	f.Solver.Push()
	defer f.Solver.Pop()
	f.Solver.Assert(assumed, formula.Not(head.primer.Rewrite(goal)))
	limit := f.limit
	if f.Nonlinear() && polynomial.Nonlinear(formula.And(assumed, goal, f.proved.Assumed(rule))) {
		limit = invariant.NonlinearLimit
	}
	switch status, err := f.Solver.Check(ctx, limit); {
	case err != nil || status == smt.Unsat:
		return nil, err
	case status == smt.Unknown && head.nonlinear && head.abandon(goal):
		// The lemmas that algebra proves may do without the others. The guess has changed, so the rule comes round again.
		return nil, nil
	case status == smt.Unknown:
		return nil, errStuck
	}
	values, err := f.Solver.Values(ctx, slices.Concat(head.next, formula.Terms(f.runner.Inputs(rule)))...)
	if err != nil {
		return nil, err
	}
	state := bmc.State{Predicate: rule.Head, Values: values[:len(head.next)]}
	return append([]bmc.State{state}, f.runner.Vary(rule, values[len(head.next):])...), nil
}
