package bmc

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A node stands for one state of a predicate at one depth, or for false.
type node struct {
	predicate *reduce.Predicate
	holds     *term.Term
	state     []*term.Term
	uses      []use
}

// A use is a rule as one way to conclude a node.
type use struct {
	rule   *reduce.Rule
	fires  *term.Term
	locals []*term.Term
	// sources has, for each premise, the nodes that may supply it.
	sources [][]source
}

type source struct {
	node   *node
	chosen *term.Term
}

// An unrolling is the rules written out to some depth. With linear rules a node follows
// from the level before it. Otherwise each premise may be any earlier node, so that
// every derivation, with its repeated facts shared, fits in as many levels as it has steps.
type unrolling struct {
	session *simplex.Session
	system  *reduce.System
	levels  [][]*node
	earlier map[*reduce.Predicate][]*node
	initial []reduce.Step
	// deferred defines the states of the last level, which matter only once there is another.
	deferred []*term.Term
	// limit, if positive, is the time for one question.
	limit time.Duration
}

func newUnrolling(session *simplex.Session, system *reduce.System) *unrolling {
	return &unrolling{session: session, system: system, earlier: map[*reduce.Predicate][]*node{}}
}

// deepen adds a level, and reports whether it can hold anything new.
func (u *unrolling) deepen() bool {
	u.session.Assert(u.deferred...)
	u.deferred = nil
	var level []*node
	for _, rule := range u.system.Rules {
		unsupplied := func(p reduce.Premise) bool { return len(u.earlier[p.Predicate]) == 0 }
		if slices.ContainsFunc(rule.Premises, unsupplied) || len(rule.Premises) == 0 && len(u.levels) > 0 && u.system.Linear() {
			continue
		}
		n := find(level, rule.Head)
		if n == nil {
			n = &node{predicate: rule.Head, holds: term.NewVariable("holds", term.Bool).Term()}
			if rule.Head != nil {
				n.state = formula.Terms(formula.Fresh(rule.Head.Params))
			}
			level = append(level, n)
		}
		n.uses = append(n.uses, u.apply(rule, n))
	}
	if u.system.Linear() {
		clear(u.earlier)
	}
	for _, n := range level {
		ways := lists.Map(n.uses, func(use use) *term.Term { return use.fires })
		u.define(n, formula.Implies(n.holds, formula.Or(ways...)))
		u.earlier[n.predicate] = append(u.earlier[n.predicate], n)
	}
	u.levels = append(u.levels, level)
	return len(level) > 0
}

func (u *unrolling) define(n *node, definition *term.Term) {
	if n.predicate == nil {
		u.session.Assert(definition)
	} else {
		u.deferred = append(u.deferred, definition)
	}
}

func find(level []*node, p *reduce.Predicate) *node {
	if i := slices.IndexFunc(level, func(n *node) bool { return n.predicate == p }); i >= 0 {
		return level[i]
	}
	return nil
}

func (u *unrolling) apply(rule *reduce.Rule, n *node) use {
	locals := rule.Locals()
	result := use{rule: rule, fires: term.NewVariable("fires", term.Bool).Term(), locals: formula.Terms(formula.Fresh(locals))}
	var inputs, conditions []*term.Term
	for _, premise := range rule.Premises {
		suppliers := u.earlier[premise.Predicate]
		args := suppliers[0].state
		if len(suppliers) > 1 {
			args = formula.Terms(formula.Fresh(premise.Args))
		}
		var sources []source
		var choices []*term.Term
		for _, supplier := range suppliers {
			chosen := formula.And(supplier.holds, formula.AllEqual(args, supplier.state))
			sources, choices = append(sources, source{supplier, chosen}), append(choices, chosen)
		}
		result.sources = append(result.sources, sources)
		inputs, conditions = append(inputs, args...), append(conditions, formula.Or(choices...))
	}
	terms := formula.Substituter(append(rule.Inputs(), locals...), append(inputs, result.locals...)).RewriteAll(rule.Terms())
	u.define(n, formula.Implies(result.fires, formula.And(append(conditions, terms[0], formula.AllEqual(n.state, terms[1:]))...)))
	return result
}

// derive returns a derivation that ends in a node, or nil if the solver finds none.
// With no node, it is one of false at the last level.
func (u *unrolling) derive(ctx context.Context, goal *node) ([]reduce.Step, error) {
	if goal == nil {
		if goal = find(u.levels[len(u.levels)-1], nil); goal == nil {
			return nil, nil
		}
	}
	status, err := u.session.Check(ctx, u.limit, goal.holds)
	if status == smt.Unsat {
		u.session.Assert(formula.Not(goal.holds))
	}
	if err != nil || status != smt.Sat {
		return nil, err
	}
	reader := &reader{session: u.session, index: map[*node]int{}}
	_, err = reader.read(ctx, goal)
	return reader.steps, err
}

// starts returns a first step into each predicate that has one.
func (u *unrolling) starts(ctx context.Context) ([]reduce.Step, error) {
	if u.initial != nil {
		return u.initial, nil
	}
	for _, n := range u.levels[0] {
		steps, err := u.derive(ctx, n)
		if err != nil {
			return nil, err
		}
		u.initial = append(u.initial, steps...)
	}
	return u.initial, nil
}

// A reader takes a derivation out of the solver's model.
type reader struct {
	session *simplex.Session
	index   map[*node]int
	steps   []reduce.Step
}

// read adds the steps that conclude a node, and returns the index of the last.
func (r *reader) read(ctx context.Context, n *node) (int, error) {
	if index, ok := r.index[n]; ok {
		return index, nil
	}
	fired, err := firstTrue(ctx, r.session, n.uses, func(u use) *term.Term { return u.fires })
	if err != nil {
		return 0, err
	}
	step := reduce.Step{Rule: fired.rule, From: make([]int, len(fired.sources))}
	if step.Locals, err = r.session.Values(ctx, fired.locals...); err != nil {
		return 0, err
	}
	for i, sources := range fired.sources {
		chosen, err := firstTrue(ctx, r.session, sources, func(s source) *term.Term { return s.chosen })
		if err != nil {
			return 0, err
		}
		if step.From[i], err = r.read(ctx, chosen.node); err != nil {
			return 0, err
		}
	}
	r.index[n], r.steps = len(r.steps), append(r.steps, step)
	return r.index[n], nil
}

func firstTrue[T any](ctx context.Context, session *simplex.Session, options []T, condition func(T) *term.Term) (T, error) {
	if len(options) == 1 {
		return options[0], nil
	}
	values, err := session.Values(ctx, lists.Map(options, condition)...)
	if err != nil {
		return options[0], err
	}
	if i := slices.IndexFunc(values, term.Value.Bool); i >= 0 {
		return options[i], nil
	}
	return options[0], errors.New("the solver's model is not a derivation")
}
