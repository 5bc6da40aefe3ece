package prove

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// mostInstances is for one quantifier, and deepestNesting for quantifiers within one another.
	mostInstances  = 256
	deepestNesting = 3
	mostClauses    = 8
)

// easierByClauses reports whether a formula quantifies over the elements of an array, or has a few
// conjuncts and a remainder. A solver that proves each conjunct of those at once can be lost in them all.
func easierByClauses(f *term.Term) bool {
	few := f.Op() == term.And && len(f.Args()) <= mostClauses
	return (few || f.Has(term.Binders)) && !f.Has(term.Recursives) && slices.ContainsFunc(formula.Subterms(f), func(t *term.Term) bool {
		if !f.Has(term.Binders) {
			return t.Op() == term.Mod && !polynomial.Nonlinear(t)
		}
		return t.Bound() != nil && slices.ContainsFunc(formula.Subterms(t), isAccess)
	})
}

func isAccess(t *term.Term) bool { return t.Op() == term.Select || t.Op() == term.Store }

// byClauses decides one conjunct at a time. It first tries each with instances in place of the
// quantifiers that it assumes, since a solver's own matching does not see through arithmetic in an index.
func (p *Prover) byClauses(ctx context.Context, claim Claim) Proof {
	whole := Proof{Status: Proved}
	for _, clause := range formula.Conjuncts(claim.Formula) {
		var proof Proof
		clause = formula.Not(polynomial.Simplify(formula.Not(clause)))
		if claim.Formula = formula.Not(instantiate(formula.Not(clause))); claim.Formula != clause {
			proof = p.race(ctx, claim)
		}
		if claim.Formula = clause; proof.Status != Proved {
			proof = p.race(ctx, claim)
		}
		if proof.Status == Disproved {
			return proof
		} else if whole.Status == Proved {
			whole = proof
		}
	}
	return whole
}

// instantiate returns a formula that is satisfiable if f is. Existential quantifiers become
// constants, and universal ones become their instances at those and at the indices that f accesses.
func instantiate(f *term.Term) *term.Term {
	var constants []*term.Term
	for round := 0; round < deepestNesting && f.Has(term.Binders); round++ {
		skolemized, fresh := formula.Skolemize(f)
		f, constants = skolemized, append(constants, fresh...)
		var indices []*term.Term
		formula.Walk(func(t *term.Term) bool {
			if isAccess(t) && !slices.Contains(indices, t.Args()[1]) {
				indices = append(indices, t.Args()[1])
			}
			return t.Bound() == nil
		}, f)
		f = formula.MapOutermost(f, func(q *term.Term, universal bool) *term.Term {
			if !universal {
				return q
			}
			return instances(q, indices, constants)
		})
	}
	return f
}

// instances joins some instances of a quantifier. It keeps one whose variables it has no values for, or too many.
func instances(q *term.Term, indices, constants []*term.Term) *term.Term {
	var choices [][]*term.Term
	for _, v := range q.Bound() {
		values := matches(q, v.Term(), indices)
		if len(values) == 0 && len(q.Bound()) > 1 {
			return q
		}
		choices = append(choices, append(values, lists.Filter(constants, func(c *term.Term) bool { return c.Sort() == v.Term().Sort() })...))
	}
	return formula.Instances(q, choices, mostInstances)
}

// matches returns the values of a bound variable at which the quantifier accesses one of the indices.
func matches(q, v *term.Term, indices []*term.Term) (values []*term.Term) {
	bound := map[*term.Symbol]bool{}
	subterms := formula.Subterms(q)
	for _, t := range subterms {
		for _, variable := range t.Bound() {
			bound[variable] = true
		}
	}
	isBound := func(s *term.Symbol) bool { return bound[s] }
	for _, access := range lists.Filter(subterms, isAccess) {
		pattern := access.Args()[1]
		for _, index := range indices {
			value := index
			if index.Sort() != pattern.Sort() || !linear.Mentions(pattern, v) {
				continue
			} else if pattern != v {
				value = linear.Definition(term.Make(term.Eq, pattern, index), v)
			}
			if value != nil && value.Sort() == v.Sort() && !slices.Contains(values, value) && !slices.ContainsFunc(formula.Symbols(term.Variable, value), isBound) {
				values = append(values, value)
			}
		}
	}
	return values
}
