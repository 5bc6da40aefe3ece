package portfolio

import (
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar/derive"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// folded returns the bodies with each closed subterm as one constant, where the grammar derives that too.
func (r *race) folded(bodies []*term.Term) []*term.Term {
	if len(bodies) != len(r.task.Functions) || r.task.Weighted() {
		return bodies
	}
	bodies = slices.Clone(bodies)
	for i, f := range r.task.Functions {
		if bodies[i] != nil && f.NegateByProduct {
			bodies[i] = (&formula.Rewriter{After: negateByProduct}).Rewrite(formula.Expand(bodies[i]))
		}
		if bodies[i] == nil || f.Free || !f.Grammar.HasRule((*spec.Rule).IsConstant) {
			continue
		}
		if folded := eval.Simplify(bodies[i]); formula.TreeSize(folded) < formula.TreeSize(bodies[i]) {
			if d := derive.NewMatcher(f.Grammar).Derive(folded); d != nil && (r.task.MaxSize == 0 || d.Size <= r.task.MaxSize) {
				bodies[i] = folded
			}
		}
	}
	return bodies
}

func negateByProduct(t *term.Term) *term.Term {
	if t.Op() != term.Neg || t.Value().Known() {
		return t
	}
	return term.Make(term.Mul, linear.Value(t.Sort(), big.NewRat(-1, 1)).Term(), t.Body())
}
