package pdr

import (
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// linearized returns a rule's guard and arguments with a variable for each product of two integers that vary. The guard
// keeps that variable on the right side of the product's tangent planes near zero, so it allows every step of the rule.
func linearized(rule *reduce.Rule) (guard *term.Term, args []*term.Term, products []*term.Symbol) {
	var planes []*term.Term
	rewriter := formula.Rewriter{After: func(t *term.Term) *term.Term {
		factors := t.Args()
		if t.Op() != term.Mul || t.Sort() != term.Int || len(factors) != 2 || factors[0].Value().Known() || factors[1].Value().Known() {
			return t
		}
		product := term.NewVariable("product", term.Int)
		products = append(products, product)
		for a := int64(-1); a <= 2; a++ {
			for b := int64(-1); b <= 2; b++ {
				planes = append(planes, tangent(product.Term(), factors[0], factors[1], a, b)...)
			}
		}
		return product.Term()
	}}
	terms := rewriter.RewriteAll(rule.Terms())
	return formula.And(append(planes, terms[0])...), terms[1:], products
}

// tangent says that (x-a)(y-b) has the sign of its factors.
func tangent(product, x, y *term.Term, a, b int64) (facts []*term.Term) {
	plane := term.Make(term.Add, term.Make(term.Mul, formula.Int(b), x), term.Make(term.Mul, formula.Int(a), y), formula.Int(-a*b))
	for _, onX := range []term.Op{term.Le, term.Ge} {
		for _, onY := range []term.Op{term.Le, term.Ge} {
			side := term.Le
			if onX == onY {
				side = term.Ge
			}
			quadrant := formula.And(term.Make(onX, x, formula.Int(a)), term.Make(onY, y, formula.Int(b)))
			facts = append(facts, formula.Implies(quadrant, term.Make(side, product, plane)))
		}
	}
	return facts
}
