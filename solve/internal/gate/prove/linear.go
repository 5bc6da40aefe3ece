package prove

import (
	"context"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
)

// builtIn is what a proof names as its solver if it took no process.
const builtIn = "built-in"

// linearEffort is about what it costs to start a solver and have it read a large claim.
const linearEffort = 10_000_000

func (p *Prover) isLinear(claim Claim) bool {
	return p.InProcess && simplex.Suits(smtlib.Survey(append(formula.Terms(claim.Variables), claim.Formula)...))
}

// inProcess decides a small linear claim, one conjunct at a time.
func (p *Prover) inProcess(ctx context.Context, claim *Claim) Proof {
	if !p.isLinear(*claim) {
		return Proof{}
	}
	defer claim.Worker.Boost(proofShare)()
	breaches := lists.Map(formula.Conjuncts(claim.Formula), formula.Not)
	began := time.Now()
	switch status, point := simplex.Refute(claim.Variables, breaches, linearEffort, func() bool { return claim.Worker.Yield(ctx) == nil }); status {
	case smt.Unsat:
		return Proof{Status: Proved, Solver: builtIn}
	case smt.Sat:
		return Proof{Status: Disproved, Point: point}
	}
	claim.hard = time.Since(began) > headStart && !smtlib.Survey(claim.Formula).Has(smtlib.BitVectors)
	return Proof{}
}
