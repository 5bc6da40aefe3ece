package unroll

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar/derive"
	"github.com/sygus2smt/sygus2smt/internal/grammar/nodetable"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/partial"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// An encoding states a task's instances over one table for each function.
type encoding struct {
	task     *engine.Task
	tables   []*nodetable.Table
	tableOf  map[*term.Symbol]*nodetable.Table
	unknowns []*term.Term
	// faithful says that every answer satisfies all that has been asserted.
	faithful bool
	// partial says that some operator may have no value.
	partial bool
	// spelt says that the instances are examples, for [nodetable.Table.Meets].
	spelt bool
	// lean asks only for terms that are likely: with no redundant node, and with every parameter.
	lean bool
	// tied says that calls are on closed terms, and go by [nodetable.Table.TiedValue]. The next instance takes the ties.
	tied bool
	ties []*term.Term

	expander   formula.Expander
	simplifier *formula.Rewriter
	calls      map[*term.Term]*term.Term
	recursion  recursion
}

func newEncoding(task *engine.Task, tables []*nodetable.Table, lean bool) *encoding {
	e := &encoding{task: task, tables: tables, lean: lean, faithful: task.MaxSize == 0, simplifier: eval.NewSimplifier(),
		tableOf: map[*term.Symbol]*nodetable.Table{}, calls: map[*term.Term]*term.Term{}}
	e.tied = normalize.CallsAreClosed(task.Problem)
	for _, table := range tables {
		e.tableOf[table.Function.Symbol] = table
		e.unknowns = append(e.unknowns, table.Unknowns()...)
		e.faithful = e.faithful && table.Full && table.Complete && !derive.WeighsApart(task.Problem, table.Function)
	}
	return e
}

// structure returns what holds of the tables at every point. It has no macros, because
// z3 evaluates all that it knows whenever it is asked for a value.
func (e *encoding) structure() *term.Term {
	var formulas []*term.Term
	for _, table := range e.tables {
		formulas = slices.Concat(formulas, table.Structure(), table.Symmetries(), []*term.Term{table.Derived()})
		if e.lean && !e.faithful {
			formulas = append(formulas, table.Lean()...)
		}
		if e.task.MaxSize > 0 {
			formulas = append(formulas, table.Within(e.task.MaxSize))
		}
		for i, keyword := range e.task.Weights {
			if symbol := keyword.Symbols[table.Function]; symbol != nil {
				formulas = append(formulas, formula.Eq(symbol.Term(), table.Weight(i)))
			}
		}
	}
	return formula.Expand(formula.And(formulas...))
}

// vocabulary returns terms that need whatever the instances will, and finds out whether any may be unspecified.
func (e *encoding) vocabulary() []*term.Term {
	terms := []*term.Term{term.True}
	if e.spelt {
		return []*term.Term{formula.Expand(e.encode(instance{formula: e.task.Constraints[0]})), formula.Int(0)}
	}
	// Calls become tables and function variables become lambdas, so neither needs a logic with functions.
	standIns := map[*term.Sort]*term.Term{}
	withoutCalls := formula.Rewriter{After: func(t *term.Term) *term.Term {
		if s := t.Symbol(); s == nil || s.Kind() != term.Unknown && s.Kind() != term.Variable || len(t.Args()) == 0 {
			return t
		}
		if terms = append(terms, t.Args()...); standIns[t.Sort()] == nil {
			standIns[t.Sort()] = term.NewVariable("call", t.Sort()).Term()
		}
		return standIns[t.Sort()]
	}}
	roots := slices.Clone(e.task.Constraints)
	for _, table := range e.tables {
		roots = append(roots, table.Value(formula.Terms(table.Function.Params), e.expander.Expand))
	}
	roots = withoutCalls.RewriteAll(roots)
	if terms = append(terms, roots...); e.task.MaxSize > 0 || e.task.Weighted() {
		terms = append(terms, formula.Int(0))
	}
	e.partial = slices.ContainsFunc(formula.Subterms(terms...), partial.Is)
	return terms
}

// encode returns an instance as a formula over the tables' choices.
func (e *encoding) encode(in instance) *term.Term {
	if e.spelt {
		examples := normalize.Examples(&spec.Problem{Functions: e.task.Functions, Constraints: []*term.Term{in.formula}})
		return formula.And(lists.Map(examples, func(example normalize.Example) *term.Term { return e.tables[0].Meets(example, "") })...)
	}
	e.recursion.reset()
	f := e.simplifier.Rewrite(e.inliner().Rewrite(in.formula))
	f, e.ties = formula.And(append(e.ties, f)...), nil
	if e.recursion.overflowed {
		clear(e.calls)
		return term.True
	}
	if e.partial && !f.Has(term.Macros|term.Recursives) {
		f = e.simplifier.Rewrite(partial.Fix(f, in.reading))
	}
	return f
}

// inliner returns a rewriter that puts the tables in place of calls.
func (e *encoding) inliner() *formula.Rewriter {
	return &formula.Rewriter{
		Before: func(t *term.Term) *term.Term {
			if !t.Has(term.Unknowns) {
				return t
			}
			return nil
		},
		After: func(t *term.Term) *term.Term {
			switch table := e.tableOf[t.Symbol()]; {
			case table == nil:
				return t
			case len(t.Args()) < len(table.Function.Params):
				return table.Function.Lambda(e.call(table, t.Symbol().Call(formula.Terms(table.Function.Params)...)))
			case e.recursion.isOpen(t.Symbol()):
				e.faithful = false
				return e.recursion.descend(t, func(smaller *term.Term) *term.Term { return e.call(table, smaller) })
			default:
				return e.call(table, e.simplifier.Rewrite(t))
			}
		},
	}
}

func (e *encoding) call(table *nodetable.Table, call *term.Term) *term.Term {
	if e.calls[call] == nil {
		defer e.recursion.open(call)()
		inliner := e.inliner()
		rewrite := func(rule *term.Term) *term.Term {
			return e.simplifier.Rewrite(inliner.Rewrite(e.expander.Expand(rule)))
		}
		if e.tied && !e.partial {
			value, ties := table.TiedValue(call.Args(), rewrite)
			e.calls[call], e.ties = value, append(e.ties, ties...)
		} else {
			e.calls[call] = table.Value(call.Args(), rewrite)
		}
	}
	return e.calls[call]
}

// read returns the bodies that the model chose, with nil for one that cannot be
// written, and a condition that holds for just those choices.
func (e *encoding) read(ctx context.Context, session smt.Session) (bodies []*term.Term, choices *term.Term, err error) {
	values, err := session.Values(ctx, e.unknowns...)
	if err != nil {
		return nil, nil, err
	}
	model := make(map[*term.Term]term.Value, len(values))
	for i, value := range values {
		model[e.unknowns[i]] = value
	}
	bodies, conditions := make([]*term.Term, len(e.tables)), make([]*term.Term, len(e.tables))
	for i, table := range e.tables {
		bodies[i], conditions[i] = table.Body(model)
	}
	return bodies, formula.And(conditions...), nil
}
