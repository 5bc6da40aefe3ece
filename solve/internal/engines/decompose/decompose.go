package decompose

import (
	"context"
	"errors"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine is the decompose engine.
var Engine = engine.Engine{Name: "decompose", Traits: engine.Ranking, Plan: plan}

var (
	errUnsolved = errors.New("a smaller problem was not solved")
	errRejected = errors.New("the joined answer was not accepted")
)

func plan(task *engine.Task) (strategies []engine.Strategy) {
	if len(task.Functions) != 1 || !task.Functions[0].Free {
		return nil
	}
	add := func(name string, find func(reducer, context.Context, table) *term.Term) {
		fit := engine.Good
		if task.Examples() == nil {
			fit = engine.Fair
		}
		strategies = append(strategies, engine.Strategy{Name: name, Fit: fit, Run: func(ctx context.Context, host engine.Host) error {
			r := reducer{task: task, host: host}
			switch body := find(r, ctx, r.table()); {
			case body == nil:
				return errUnsolved
			case host.Propose(ctx, body).Outcome != engine.Accepted:
				return errRejected
			}
			return nil
		}})
	}
	params, result := task.Functions[0].Symbol.Params(), task.Functions[0].Symbol.Result()
	switch {
	case slices.ContainsFunc(params, func(s *term.Sort) bool { return s.Kind() == term.KindFunction }):
	case (hasFields(result) || slices.ContainsFunc(params, hasFields)) && isTable(task):
		add("fields", reducer.byFields)
	case task.Examples() == nil:
	case slices.ContainsFunc(params, eval.IsCollection):
		if slicedSort(task.Functions[0].Symbol) != nil {
			add("slices", reducer.bySlices)
		}
		if result.Kind() <= term.KindString {
			add("measures", reducer.byMeasures)
		}
	case eval.IsFloat(result) && len(params) > 0 && !slices.ContainsFunc(params, func(s *term.Sort) bool { return s != result }):
		add("scale", reducer.byScale)
		add("reals", reducer.byReals)
	}
	return strategies
}

// A table is a function that is given by equations.
type table struct {
	inputs []*term.Term // what each argument is, over the parameters of the task's function
	rows   []row
}

// A row says that the function has a result for some arguments, which may hold the task's variables.
type row struct {
	args   []*term.Term
	result *term.Term
}

func (t table) sort() *term.Sort { return t.rows[0].result.Sort() }

// isListedBy reports whether a body has a case for every few rows, as can be found for any table.
func (t table) isListedBy(body *term.Term) bool {
	const rowsPerCase = 3
	branches := lists.Filter(formula.Subterms(body), func(b *term.Term) bool { return b.Op() == term.Ite || b.Op() == term.Or })
	return len(branches) > 0 && rowsPerCase*(len(branches)+1) > len(t.rows)
}

// withResults returns the table with other results.
func (t table) withResults(result func(row) *term.Term) table {
	return table{t.inputs, lists.Map(t.rows, func(r row) row { return row{r.args, result(r)} })}
}

// withInput returns the table with one argument replaced by what is made of it.
func (t table) withInput(i int, parts func(*term.Term) []*term.Term) table {
	replace := func(args []*term.Term) []*term.Term { return slices.Concat(args[:i], parts(args[i]), args[i+1:]) }
	return table{replace(t.inputs), lists.Map(t.rows, func(r row) row { return row{replace(r.args), r.result} })}
}

func isTable(task *engine.Task) bool {
	return task.Examples() != nil || len(task.Constraints) > 0 &&
		!slices.ContainsFunc(task.Constraints, func(c *term.Term) bool { return rowOf(c).result == nil })
}

// rowOf reads (= (f ARGS) RESULT). Its result is nil for any other constraint.
func rowOf(constraint *term.Term) row {
	if constraint.Op() != term.Eq || len(constraint.Args()) != 2 || constraint.Has(term.Recursives) {
		return row{}
	}
	calls := formula.Calls(constraint)
	for i, side := range constraint.Args() {
		if other := constraint.Args()[1-i]; len(calls) == 1 && side == calls[0] && !other.Has(term.Unknowns) {
			return row{side.Args(), other}
		}
	}
	return row{}
}

type reducer struct {
	task *engine.Task
	host engine.Host
}

// table returns the task's own, with a record of new variables for each variable that is a record.
func (r reducer) table() table {
	t := table{inputs: formula.Terms(r.task.Functions[0].Params)}
	if examples := r.task.Examples(); examples != nil {
		t.rows = lists.Map(examples, func(e normalize.Example) row { return row{formula.Literals(e.Inputs), e.Output.Term()} })
		return t
	}
	records := lists.Filter(r.task.Variables, func(v *term.Symbol) bool { return hasFields(v.Term().Sort()) })
	opened := formula.Substituter(records, lists.Map(formula.Sorts(records), anyRecord))
	selected := formula.Rewriter{After: selectField}
	for _, constraint := range r.task.Constraints {
		t.rows = append(t.rows, rowOf(selected.Rewrite(opened.Rewrite(constraint))))
	}
	return t
}

// solve has the portfolio answer a table, in a grammar if one is given. It returns nil if that fails.
func (r reducer) solve(ctx context.Context, t table, grammar func(params []*term.Symbol) *spec.Grammar) *term.Term {
	part, f := r.task.Part(t.inputs, t.sort())
	if grammar != nil {
		f.Free, f.Grammar = false, grammar(f.Params)
	}
	part.Constraints = lists.Map(t.rows, func(w row) *term.Term { return formula.Eq(f.Symbol.Call(w.args...), w.result) })
	if len(r.task.Variables) > 0 {
		part.Variables = freeVariables(part.Constraints)
	}
	bodies, _ := r.host.Solve(ctx, part)
	if bodies == nil {
		return nil
	}
	return formula.Substitute(bodies[0], f.Params, t.inputs)
}

func freeVariables(constraints []*term.Term) []*term.Symbol {
	var bound []*term.Symbol
	for _, t := range formula.Subterms(constraints...) {
		bound = append(bound, t.Bound()...)
	}
	return lists.Filter(formula.Symbols(term.Variable, constraints...), func(v *term.Symbol) bool { return !slices.Contains(bound, v) })
}

// apply applies the operator of that name to operands that fit.
func apply(name string, indices []int, args ...*term.Term) *term.Term {
	op, _ := term.Lookup(name)
	t, _ := term.Apply(op, indices, nil, args...)
	return t
}
