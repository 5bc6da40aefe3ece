package normalize

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Make is [normalize.Make], after it has put a recursive function in place of each universal one that an assumption defines.
// A structural recursion has exactly one solution, so the problem keeps its answers, and can be evaluated.
func Make(p *spec.Problem) (*spec.Problem, error) {
	for i, assumption := range p.Assumptions {
		if variable, function := definition(assumption); function != nil && slices.Contains(p.Variables, variable) {
			defined, rewriter := new(*p), formula.Substituter([]*term.Symbol{variable}, []*term.Term{function.Term()})
			defined.Assumptions = rewriter.RewriteAll(slices.Delete(slices.Clone(p.Assumptions), i, i+1))
			defined.Constraints = rewriter.RewriteAll(p.Constraints)
			return Make(defined)
		}
	}
	return normalize.Make(p)
}

// definition reads (forall XS (= (g XS) BODY)), where the body has no unknown but g, and calls that on parts of one argument.
func definition(assumption *term.Term) (variable, function *term.Symbol) {
	if assumption.Op() != term.Forall || assumption.Body().Op() != term.Eq || len(assumption.Body().Args()) != 2 {
		return nil, nil
	}
	params, call, body := assumption.Bound(), assumption.Body().Args()[0], formula.Expand(assumption.Body().Args()[1])
	if variable = call.Symbol(); variable == nil || variable.Kind() != term.Variable || !slices.Equal(call.Args(), formula.Terms(params)) ||
		len(formula.Reachable(term.Unknown, body))+len(formula.Reachable(term.Weight, body)) > 0 {
		return nil, nil
	}
	callees := lists.Map(formula.Reachable(term.Recursive, body), (*term.Symbol).Term)
	if !formula.OnlyOver(append(slices.Clip(params), variable), body) || slices.ContainsFunc(formula.Reachable(term.Variable, callees...), formula.IsFunction) {
		return nil, nil
	}
	calling := func(s *term.Symbol) *term.Term {
		return formula.Substitute(body, []*term.Symbol{variable}, []*term.Term{s.Term()})
	}
	if standIn := term.NewSymbol(term.Unknown, variable.Name(), variable.Params(), variable.Result()); !wellfounded.IsStructural(standIn, params, calling(standIn)) {
		return nil, nil
	}
	function = term.NewSymbol(term.Recursive, variable.Name(), variable.Params(), variable.Result())
	function.Define(params, calling(function))
	return variable, function
}
