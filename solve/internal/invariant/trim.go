package invariant

import (
	"context"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A judge says whether formulas contradict one another, and if so which of them take part.
type judge func(formulas []*term.Term) (needed func(index int) bool, contradictory bool)

// A lemma is one conjunct of a predicate's formula.
type lemma struct {
	predicate *reduce.Predicate
	formula   *term.Term
}

type trimmer struct {
	system     *reduce.System
	normalizer linear.Normalizer
	judge      judge
	deadline   time.Time
	// all holds each predicate's conjuncts, and kept those that have proved needed.
	all, kept map[*reduce.Predicate][]*term.Term
	heads     map[*reduce.Rule]*formula.Rewriter
}

// trim drops from a model the conjuncts that its proof does without, until the budget
// is spent. Guessing starts no process, and may drop too much.
func (p *Prover) trim(ctx context.Context, model reduce.Model, budget time.Duration, guessing bool) reduce.Model {
	t := &trimmer{
		system: p.System, deadline: time.Now().Add(budget), heads: map[*reduce.Rule]*formula.Rewriter{},
		all: map[*reduce.Predicate][]*term.Term{}, kept: map[*reduce.Predicate][]*term.Term{},
	}
	for _, predicate := range p.System.Predicates {
		t.all[predicate] = formula.Conjuncts(t.normalizer.Normal(model.Of(predicate)))
	}
	if t.judge = guessingJudge(new(simplex.Solver)); !guessing {
		t.judge = solverJudge(ctx, p.Solver, t.deadline)
		p.Solver.Push()
		defer p.Solver.Pop()
	}
	t.keepCores()
	t.dropEach()
	trimmed := reduce.Model{}
	for predicate, conjuncts := range t.kept {
		trimmed[predicate] = formula.And(conjuncts...)
	}
	return trimmed
}

func guessingJudge(solver *simplex.Solver) judge {
	return func(formulas []*term.Term) (func(int) bool, bool) {
		return solver.Needed, solver.Check(formulas...) == smt.Unsat
	}
}

func solverJudge(ctx context.Context, session *simplex.Session, deadline time.Time) judge {
	return func(formulas []*term.Term) (func(int) bool, bool) {
		if polynomial.Simplify(formula.And(formulas...)) == term.False {
			return func(int) bool { return true }, true
		}
		if status, err := session.Check(ctx, max(time.Until(deadline), time.Millisecond), formulas...); err != nil || status != smt.Unsat {
			return nil, false
		}
		core, err := session.Core(ctx)
		return func(i int) bool { return slices.Contains(core, formulas[i]) }, err == nil
	}
}

// support returns the lemmas that a rule needs in order to conclude the goals. If it
// cannot show that the available ones are enough, it returns them all.
func (t *trimmer) support(rule *reduce.Rule, available map[*reduce.Predicate][]*term.Term, goals []*term.Term) (lemmas []lemma, enough bool) {
	var formulas []*term.Term
	for _, premise := range rule.Premises {
		for _, conjunct := range available[premise.Predicate] {
			lemmas = append(lemmas, lemma{premise.Predicate, conjunct})
			formulas = append(formulas, t.normalizer.Normal(premise.Instance(conjunct)))
		}
	}
	if time.Now().After(t.deadline) {
		return lemmas, false
	}
	formulas = append(formulas, t.normalizer.Normal(rule.Guard))
	if rule.Head != nil {
		if t.heads[rule] == nil {
			t.heads[rule] = formula.Substituter(rule.Head.Params, rule.Args)
		}
		formulas = append(formulas, t.normalizer.Not(t.normalizer.Normal(t.heads[rule].Rewrite(formula.And(goals...)))))
	}
	needed, contradictory := t.judge(formulas)
	if !contradictory {
		return lemmas, false
	}
	var core []lemma
	for i, l := range lemmas {
		if needed(i) {
			core = append(core, l)
		}
	}
	return core, true
}

// keepCores keeps what the rules that conclude false need, then what that needs, and so on.
func (t *trimmer) keepCores() {
	proved := map[*reduce.Rule]int{}
	for changed := true; changed; {
		changed = false
		for _, rule := range t.system.Rules {
			count, visited := proved[rule]
			goals := t.kept[rule.Head][count:]
			if len(rule.Premises) == 0 || len(goals) == 0 && (visited || rule.Head != nil) {
				continue
			}
			proved[rule] = count + len(goals)
			lemmas, _ := t.support(rule, t.all, goals)
			for _, l := range lemmas {
				if !slices.Contains(t.kept[l.predicate], l.formula) {
					t.kept[l.predicate], changed = append(t.kept[l.predicate], l.formula), true
				}
			}
		}
	}
}

// dropEach tries to do without each conjunct, the longest first.
func (t *trimmer) dropEach() {
	for _, p := range t.system.Predicates {
		slices.SortStableFunc(t.kept[p], func(a, b *term.Term) int { return formula.TreeSize(a) - formula.TreeSize(b) })
		for i := len(t.kept[p]) - 1; i >= 0 && time.Now().Before(t.deadline); i-- {
			with := t.kept[p]
			t.kept[p] = slices.Delete(slices.Clone(with), i, i+1)
			if slices.ContainsFunc(t.system.Rules, func(rule *reduce.Rule) bool { return rule.Uses(p) && !t.holds(rule) }) {
				t.kept[p] = with
			}
		}
	}
}

func (t *trimmer) holds(rule *reduce.Rule) bool {
	_, enough := t.support(rule, t.kept, t.kept[rule.Head])
	return enough
}
