package normalform

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/internal/terms/partial"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// largestSafety bounds, in nodes, what is copied from the constraints into a template.
const largestSafety = 32

// safety returns the short conditions over f's parameters that exclude the bad states of its queries.
// An invariant implies them already, so conjoining them loses nothing and spares the solver an atom or two.
func (s *survey) safety(f *spec.Function) *term.Term {
	safety := term.True
	for _, query := range s.queries {
		if query.Body[0].Symbol() != f.Symbol {
			continue
		}
		asParams := map[*term.Term]*term.Term{}
		var bad []*term.Term
		for i, arg := range query.Body[0].Args() {
			switch param := f.Params[i].Term(); {
			case s.loose[f.Params[i]]:
			case formula.IsVariable(arg) && asParams[arg] == nil:
				asParams[arg] = param
			default:
				bad = append(bad, formula.Eq(param, arg))
			}
		}
		bad = append(bad, conjuncts(query.Guard)...)
		// Front ends copy the state into variables of their own.
		for _, part := range bad {
			if args := part.Args(); part.Op() == term.Eq && len(args) == 2 && formula.IsVariable(args[0]) && formula.IsVariable(args[1]) {
				if asParams[args[0]] == nil && asParams[args[1]] != nil {
					asParams[args[0]] = asParams[args[1]]
				} else if asParams[args[1]] == nil && asParams[args[0]] != nil {
					asParams[args[1]] = asParams[args[0]]
				}
			}
		}
		good := eval.Simplify(formula.Not(formula.Replacer(asParams).Rewrite(formula.And(bad...))))
		if both := formula.And(safety, good); formula.TreeSize(both) <= largestSafety && isArithmeticOver(f.Params, good) {
			safety = both
		}
	}
	return safety
}

// conjuncts splits a formula, through not and or as well.
func conjuncts(t *term.Term) (parts []*term.Term) {
	seen := map[bool]map[*term.Term]bool{true: {}, false: {}}
	var split func(t *term.Term, positive bool)
	split = func(t *term.Term, positive bool) {
		if seen[positive][t] {
			return
		}
		switch seen[positive][t] = true; {
		case t.Op() == term.Not:
			split(t.Args()[0], !positive)
		case t.Op() == term.And && positive, t.Op() == term.Or && !positive:
			for _, arg := range t.Args() {
				split(arg, positive)
			}
		case positive:
			parts = append(parts, t)
		default:
			parts = append(parts, formula.Not(t))
		}
	}
	split(t, true)
	return parts
}

// isArithmeticOver reports whether t has only the parameters, Booleans and numbers, and no quantifier.
func isArithmeticOver(params []*term.Symbol, t *term.Term) bool {
	return !t.Has(term.Binders) && !slices.ContainsFunc(formula.Subterms(t), func(t *term.Term) bool {
		return t.Symbol() != nil && !slices.Contains(params, t.Symbol()) || t.Sort() != term.Bool && !linear.Ordered(t.Sort()) || partial.Is(t)
	})
}
