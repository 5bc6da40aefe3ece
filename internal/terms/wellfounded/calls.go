package wellfounded

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// LargestBody bounds the bodies whose calls are followed path by path.
const LargestBody = 10_000

// A Site is a recursive call, with the condition under which its value matters.
type Site struct {
	Args  []*term.Term
	Guard *term.Term
}

// Sites returns the calls of an unknown function in a body with no macro or let. Bound variables are left free.
func Sites(f *term.Symbol, body *term.Term) []Site { return findSites(f, body, term.True) }

// IsStructural reports whether a body calls an unknown function, and always on a field of one and the same parameter.
func IsStructural(f *term.Symbol, params []*term.Symbol, body *term.Term) bool {
	if formula.TreeSize(body) > LargestBody {
		return false
	}
	sites := Sites(f, body)
	for i, param := range params {
		if len(sites) > 0 && !slices.ContainsFunc(sites, func(s Site) bool { return len(s.Args) == 0 || !isField(s.Args[i], param.Term(), s.Guard) }) {
			return true
		}
	}
	return false
}

// isField reports whether part selects from whole, and the guard's testers leave whole only that selector's constructor.
func isField(part, whole, guard *term.Term) bool {
	selector := part.Symbol()
	if selector == nil || selector.Kind() != term.Selector || part.Args()[0] != whole {
		return false
	}
	constructors, given := whole.Sort().Constructors(), formula.Conjuncts(guard)
	return slices.Contains(given, selector.Owner().Tester().Call(whole)) || !slices.ContainsFunc(constructors, func(c *term.Symbol) bool {
		return c != selector.Owner() && !slices.Contains(given, formula.Not(c.Tester().Call(whole)))
	})
}

func findSites(f *term.Symbol, t, guard *term.Term) (sites []Site) {
	if !t.Has(term.Unknowns) {
		return nil
	}
	if bound := t.Bound(); bound != nil { // fresh, so that the guard says nothing of them
		return findSites(f, formula.Substitute(t.Body(), bound, formula.Terms(formula.Fresh(bound))), guard)
	}
	args := t.Args()
	if t.Symbol() == f {
		sites = append(sites, Site{args, guard})
	}
	for i, arg := range args {
		sites = append(sites, findSites(f, arg, guard)...)
		switch {
		case t.Op() == term.Ite:
			return slices.Concat(sites,
				findSites(f, args[1], formula.And(guard, arg)), findSites(f, args[2], formula.And(guard, formula.Not(arg))))
		case t.Op() == term.And, t.Op() == term.Implies && i < len(args)-1:
			guard = formula.And(guard, arg)
		case t.Op() == term.Or:
			guard = formula.And(guard, formula.Not(arg))
		}
	}
	return sites
}
