package induct

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Step returns the claim under the hypothesis that it holds wherever one variable is a step or two smaller,
// or a pair of them is a step smaller. The variables' total size cannot fall for ever, so the step is valid
// exactly if the claim is, and a point that breaks the step breaks the claim.
func Step(claim *term.Term, variables []*term.Symbol) *term.Term {
	if !claim.Has(term.Recursives) {
		return claim
	}
	var hypotheses, exist, smaller []*term.Term
	var together []*term.Symbol
	driving, arguments := drivingVariables(claim), recursiveArguments(claim)
	for _, v := range variables {
		if !slices.Contains(driving, v) {
			continue
		}
		predecessors := wellfounded.Predecessors(v.Term())
		if len(predecessors) == 1 {
			together, exist, smaller = append(together, v), append(exist, predecessors[0].Exists), append(smaller, predecessors[0].Value)
		}
		for _, p := range slices.Concat(predecessors, twoStepsDown(predecessors, arguments)) {
			hypotheses = append(hypotheses, formula.Implies(p.Exists, formula.Substitute(claim, []*term.Symbol{v}, []*term.Term{p.Value})))
		}
	}
	if len(together) == 2 {
		hypotheses = append(hypotheses, formula.Implies(formula.And(exist...), formula.Substitute(claim, together, smaller)))
	}
	return formula.Implies(formula.And(hypotheses...), claim)
}

// recursiveArguments returns those on which the claim's functions call themselves.
func recursiveArguments(claim *term.Term) (arguments []*term.Term) {
	for _, f := range formula.Reachable(term.Recursive, claim) {
		_, body := f.Definition()
		for _, t := range formula.Subterms(body) {
			if t.Symbol() == f {
				arguments = append(arguments, t.Args()...)
			}
		}
	}
	return arguments
}

// twoStepsDown returns the predecessors' own, where one of the arguments has that shape.
func twoStepsDown(predecessors []wellfounded.Predecessor, arguments []*term.Term) (further []wellfounded.Predecessor) {
	for _, first := range predecessors {
		for _, second := range wellfounded.Predecessors(first.Value) {
			if second.Value.Symbol() != nil && slices.ContainsFunc(arguments, func(t *term.Term) bool {
				return t.Symbol() == second.Value.Symbol() && t.Args()[0].Symbol() == first.Value.Symbol()
			}) {
				further = append(further, wellfounded.Predecessor{Exists: formula.And(first.Exists, second.Exists), Value: second.Value})
			}
		}
	}
	return further
}

// drivingVariables returns those that recursive functions are called on.
func drivingVariables(claim *term.Term) []*term.Symbol {
	calls := slices.DeleteFunc(formula.Subterms(claim), func(t *term.Term) bool {
		return t.Symbol() == nil || t.Symbol().Kind() != term.Recursive
	})
	return formula.Symbols(term.Variable, calls...)
}
