package gate

import (
	"context"
	"fmt"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/prove"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Prepare starts the solver that the first proof will need, so that it is ready by then.
func (g *Gate) Prepare() { g.preparing.Do(g.prepare) }

func (g *Gate) prepare() {
	var placeholders []*term.Term
	for _, f := range g.problem.Functions {
		result := eval.Default(f.Symbol.Result())
		if !result.Known() {
			return
		}
		placeholders = append(placeholders, result.Term())
	}
	if len(g.problem.Variables) > 0 {
		typical := spec.WithBodies(g.problem.Functions, placeholders).Rewrite(g.conjecture)
		g.prover.Prepare(prove.Claim{Formula: typical, Variables: g.problem.Variables})
	}
}

// decide proves a claim once, however many strategies arrive at the same answer together.
func (g *Gate) decide(ctx context.Context, claim prove.Claim) prove.Proof {
	g.preparing.Do(func() {}) // waits for a solver that is being started, so as not to start another
	for {
		proof, abandoned, _ := g.proofs.Do(fmt.Sprintf("%p", claim.Formula), func() (any, error) {
			return g.prover.Decide(ctx, claim), ctx.Err()
		})
		if abandoned == nil || ctx.Err() != nil {
			return proof.(prove.Proof)
		}
	}
}
