package normalize

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// WithoutLemmas strengthens constraints by dropping their closed, quantified assumptions about recursive functions.
// Those are lemmas for the proof. No point can show them true, so with them no point refutes a candidate.
func WithoutLemmas(constraints []*term.Term) []*term.Term {
	isLemma := func(t *term.Term) bool {
		return t.Has(term.Binders) && t.Has(term.Recursives) && formula.OnlyOver(nil, t)
	}
	return lists.Map(constraints, func(c *term.Term) *term.Term {
		if c.Op() != term.Implies || len(c.Args()) != 2 || !slices.ContainsFunc(formula.Conjuncts(c.Args()[0]), isLemma) {
			return c
		}
		return formula.Implies(formula.And(slices.DeleteFunc(formula.Conjuncts(c.Args()[0]), isLemma)...), c.Body())
	})
}
