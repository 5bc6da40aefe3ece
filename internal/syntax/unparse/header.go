package unparse

import (
	"cmp"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/logic"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// needs is what a problem asks of its logic and its features.
type needs struct {
	theories                       logic.Theories
	operators                      map[term.Op]bool
	nonlinear, higherOrder         bool
	recursion, forward, anyWeights bool
	free                           bool // a function has no grammar, so that the logic bounds its body
}

func (w *writer) survey() needs {
	p := w.problem
	n := needs{operators: map[term.Op]bool{}, anyWeights: len(p.Weights) > 1 || p.Weighted()}
	roots := slices.Concat(p.Assumptions, p.Constraints, formula.Terms(p.Variables))
	for _, sort := range p.Signature.Sorts {
		if !sort.Alias {
			n.theories |= logic.OfSort(sort.Sort)
			roots = append(roots, formula.Terms(sort.Sort.Constructors())...)
		}
	}
	for _, symbol := range w.symbols {
		roots = append(roots, symbol.Term())
		if _, body := symbol.Definition(); body != nil {
			roots = append(roots, body)
		}
	}
	for _, f := range p.Functions {
		if n.free = n.free || f.Free; !f.Free {
			roots = append(roots, w.surveyGrammar(f, &n)...)
		}
	}
	for _, o := range p.Oracles {
		if o.Template != nil {
			roots = slices.Concat(roots, []*term.Term{o.Template}, formula.Terms(o.Inputs), formula.Terms(o.Outputs))
		}
	}
	if p.Goal != nil {
		roots = append(roots, lists.Map(p.Goal.Objectives, func(o spec.Objective) *term.Term { return o.Term })...)
	}
	formula.Walk(func(t *term.Term) bool {
		n.operators[t.Op()] = true
		n.theories |= logic.OfRoot(t)
		n.higherOrder = n.higherOrder || slices.ContainsFunc(t.Sort().Args(), isFunction) || t.Op() == term.Lambda
		n.nonlinear = n.nonlinear || logic.Nonlinear(t, func(t *term.Term) bool { return !t.Value().Known() })
		return true
	}, roots...)
	n.higherOrder = n.higherOrder || slices.ContainsFunc(p.Variables, formula.IsFunction)
	return n
}

func isFunction(sort *term.Sort) bool { return sort.Kind() == term.KindFunction }

// surveyGrammar notes the features that a grammar needs, and returns its terms.
func (w *writer) surveyGrammar(f *spec.Function, n *needs) (terms []*term.Term) {
	for _, nonTerminal := range f.Grammar.NonTerminals {
		n.theories |= logic.OfSort(nonTerminal.Sort)
		for _, rule := range nonTerminal.Rules {
			n.anyWeights = n.anyWeights || w.annotated(rule, "") != ""
			if !rule.IsConstant() {
				terms = append(terms, cmp.Or(w.rules[rule], rule.Term))
			}
		}
	}
	for _, called := range formula.Reachable(term.Unknown, terms...) {
		n.recursion, n.forward = n.recursion || called == f.Symbol, n.forward || called != f.Symbol
	}
	return terms
}

func (w *writer) header(n needs) {
	n.recursion = n.recursion || slices.ContainsFunc(w.problem.Functions, func(f *spec.Function) bool { return f.MayRecurse })
	w.line("(set-logic %s)", n.logicName(logic.Parse(w.problem.Logic.Name)))
	for _, feature := range []struct {
		name string
		on   bool
	}{{"fwd-decls", n.forward}, {"recursion", n.recursion}, {"oracles", len(w.problem.Oracles) > 0}, {"weights", n.anyWeights}} {
		if feature.on {
			w.line("(set-feature :%s true)", feature.name)
		}
	}
}

// logicName returns the declared logic, widened to what the problem needs. It stays
// linear where that limits the body of a function with no grammar.
func (n needs) logicName(declared logic.Logic) string {
	mustBeLinear := declared.Linear && n.free
	linear := mustBeLinear || !n.nonlinear && (declared.Linear || declared.Theories&(logic.Integers|logic.Reals) == 0)
	theories := n.theories
	if !declared.Unknown {
		theories |= declared.Theories
	}
	switch beyond := n.higherOrder || declared.Unknown || theories&logic.Extensions != 0; {
	case !beyond && declared.Admits(theories) && (linear || !declared.Linear):
		return declared.Base
	case mustBeLinear && theories&(logic.Integers|logic.Reals) == 0:
		return logic.Name(theories|logic.Integers, true)
	case mustBeLinear || !beyond:
		return logic.Name(theories, linear)
	case n.higherOrder:
		return "HO_ALL"
	}
	return "ALL"
}
