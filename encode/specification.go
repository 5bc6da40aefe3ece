package encode

import (
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar/nodetable"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/points"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/partial"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// smallDomain is the most points that stand in for a quantifier.
	smallDomain = 32
	// fewConstraints is the most that each get a quantifier, and so a counterexample in each round of MBQI.
	fewConstraints = 4
	// earlyPoints is what an early query has of many examples, or in place of
	// a quantifier over functions, which solvers seldom decide.
	earlyPoints = 12
	// mostEvaluated bounds the calls that each get a copy of the tables.
	mostEvaluated = 128
)

// specification returns the formulas that a query holds the functions to. An early query may leave some out.
func (c *conversion) specification(unknowns []*unknown, early bool) []*term.Term {
	inline := func(t *term.Term) *term.Term { return t }
	if c.inlines() {
		symbols := lists.Map(unknowns, func(u *unknown) *term.Symbol { return u.function.Symbol })
		lambdas := lists.Map(unknowns, func(u *unknown) *term.Term { return u.function.Lambda(formula.Expand(u.body)) })
		inline = func(t *term.Term) *term.Term { return formula.Substitute(formula.Expand(t), symbols, lambdas) }
	}
	hasFunctions := c.plain != nil && slices.ContainsFunc(c.plain.Variables, formula.IsFunction)
	switch {
	case c.points != nil:
		return formula.Conjuncts(c.settled(formula.And(c.points.Instances(inline)...)))
	case early && c.plain != nil && (len(c.plain.Variables) == 0 || c.inlines() || hasFunctions):
		return points.Seed(c.plain, earlyPoints).Instances(inline)
	case c.inlines():
		universal := slices.Concat(c.problem.Variables, lists.Filter(c.declared, func(v *term.Symbol) bool { return !slices.Contains(c.problem.Variables, v) }))
		inlined, _ := newConjecture(c.problem, universal, inline(c.problem.Conjecture())) // it has no macros left to fail on
		return inlined.formulas
	case c.plain == nil || hasFunctions:
		return c.conjecture.formulas
	}
	if all := points.All(c.plain, smallDomain); all != nil {
		return all.Instances(inline)
	}
	return quantified(c.plain)
}

// canEvaluate reports whether each call can be replaced by the tables' value at its arguments, with no definition.
// What does not depend on a choice is then computed, and z3 4.8 is slow to read a large definition.
func (c *conversion) canEvaluate() bool {
	return c.problem.Goal == nil && len(c.declared)+len(c.problem.Oracles) == 0 && normalize.CallsAreClosed(c.plain) &&
		len(formula.Calls(c.points.Instances(func(t *term.Term) *term.Term { return t })...)) <= mostEvaluated
}

func (c *conversion) evaluate(unknowns []*unknown, formulas []*term.Term) []*term.Term {
	var expander formula.Expander
	simplifier := eval.NewSimplifier()
	compute := func(rule *term.Term) *term.Term { return simplifier.Rewrite(expander.Expand(rule)) }
	calls := formula.Rewriter{After: func(t *term.Term) *term.Term {
		if i := slices.IndexFunc(unknowns, func(u *unknown) bool { return u.function.Symbol == t.Symbol() }); i >= 0 {
			return unknowns[i].value(func(table *nodetable.Table) *term.Term { return table.Value(t.Args(), compute) })
		}
		return t
	}}
	// One formula, so that the instances share the value of a call.
	return []*term.Term{c.settled(calls.Rewrite(formula.And(formulas...)))}
}

// spell states the examples anew for each table that is spelt.
func (c *conversion) spell(u *unknown, formulas []*term.Term) (spelt []*term.Term) {
	examples := normalize.Examples(&spec.Problem{Functions: c.plain.Functions, Constraints: formulas})
	for i, table := range u.tables {
		if !u.families[i].spelt {
			spelt = append(spelt, formula.Implies(u.holds[i], formula.And(formulas...)))
			continue
		}
		for k, e := range examples {
			spelt = append(spelt, formula.Implies(u.holds[i], table.Meets(e, fmt.Sprintf("example_%d_", k+1))))
		}
	}
	return spelt
}

// quantified closes the constraints of a normalized problem. If they are many, those with the same variables stay together.
func quantified(p *spec.Problem) (formulas []*term.Term) {
	var groups [][]*term.Term
	index := map[string]int{}
	for i, constraint := range p.Constraints {
		key := fmt.Sprint(i)
		if len(p.Constraints) > fewConstraints {
			names := lists.Map(formula.Symbols(term.Variable, constraint), (*term.Symbol).Name)
			slices.Sort(names)
			key = fmt.Sprint(names)
		}
		if _, met := index[key]; !met {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], constraint)
	}
	for _, group := range groups {
		formulas = append(formulas, closed(p.Variables, formula.And(group...))...)
	}
	return formulas
}

// settled fixes the likes of (div 1 0) in a query over points, since no point could stop the solver from choosing them.
func (c *conversion) settled(t *term.Term) *term.Term {
	if c.points == nil || c.hidesPartial() {
		return t
	}
	return partial.Fix(t, 0)
}

// hidesPartial reports whether a definition has such a term, which would then keep another value.
func (c *conversion) hidesPartial() bool {
	defined := formula.Symbols(term.Recursive, c.plain.Constraints...)
	rules := c.terms()[1:]
	defined = slices.Concat(defined, formula.Symbols(term.Recursive, rules...), formula.Symbols(term.Macro, rules...))
	return partial.Find(formula.Terms(defined)...) != nil
}
