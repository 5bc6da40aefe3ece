package induct

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Step returns the claim under the hypothesis that it holds wherever one variable is a step smaller,
// or a pair of them is. The variables' total size cannot fall for ever, so the step is valid
// exactly if the claim is, and a point that breaks the step breaks the claim.
func Step(claim *term.Term, variables []*term.Symbol) *term.Term {
	if !claim.Has(term.Recursives) {
		return claim
	}
	var hypotheses, exist, smaller []*term.Term
	var together []*term.Symbol
	driving := drivingVariables(claim)
	for _, v := range variables {
		if !slices.Contains(driving, v) {
			continue
		}
		predecessors := wellfounded.Predecessors(v.Term())
		if len(predecessors) == 1 {
			together, exist, smaller = append(together, v), append(exist, predecessors[0].Exists), append(smaller, predecessors[0].Value)
		}
		for _, p := range predecessors {
			hypotheses = append(hypotheses, formula.Implies(p.Exists, formula.Substitute(claim, []*term.Symbol{v}, []*term.Term{p.Value})))
		}
	}
	if len(together) == 2 {
		hypotheses = append(hypotheses, formula.Implies(formula.And(exist...), formula.Substitute(claim, together, smaller)))
	}
	return formula.Implies(formula.And(hypotheses...), claim)
}

// drivingVariables returns those that recursive functions are called on.
func drivingVariables(claim *term.Term) []*term.Symbol {
	calls := slices.DeleteFunc(formula.Subterms(claim), func(t *term.Term) bool {
		return t.Symbol() == nil || t.Symbol().Kind() != term.Recursive
	})
	return formula.Symbols(term.Variable, calls...)
}
