package prove

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/induct"
	"github.com/sygus2smt/sygus2smt/solve/internal/normalize"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// restatedLimit is the time for a stronger claim, which need not be true.
const restatedLimit = time.Second

// byStrengthening tries a claim about recursive functions unfolded, and without the lemmas that it assumes.
func (p *Prover) byStrengthening(ctx context.Context, claim Claim) (proof Proof) {
	if !claim.Formula.Has(term.Recursives) {
		return proof
	}
	holds := func(f *term.Term, variables []*term.Symbol) bool {
		proof = p.Decide(ctx, Claim{Formula: f, Variables: variables, Limit: restatedLimit, Worker: claim.Worker})
		return proof.Status == Proved
	}
	valid := func(f *term.Term) bool { return holds(f, formula.Symbols(term.Variable, f)) }
	given := formula.Conjuncts(claim.Formula)
	bare := normalize.WithoutLemmas(given)
	if induct.Prove(formula.And(bare...), claim.Variables, valid) || !slices.Equal(bare, given) && holds(formula.And(bare...), claim.Variables) {
		return Proof{Status: Proved, Solver: cmp.Or(proof.Solver, builtIn)}
	}
	return Proof{}
}
