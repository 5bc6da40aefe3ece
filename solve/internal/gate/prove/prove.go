package prove

import (
	"context"
	"sync"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/induct"
	"github.com/sygus2smt/sygus2smt/solve/internal/portfolio/schedule"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Status is what became of a claim.
type Status uint8

// The statuses.
const (
	Open Status = iota
	Proved
	Disproved
)

// A Claim is that Formula holds whatever the Variables are, and whatever else it leaves free.
type Claim struct {
	Formula   *term.Term
	Variables []*term.Symbol
	// Limit bounds a solver's time, unless it is 0.
	Limit time.Duration
	// Worker, if any, is whose turns the work takes.
	Worker *schedule.Worker

	// hard says that the claim is linear, and that a long search in process found no counterexample.
	hard bool
}

// A Proof is the decision on a claim.
type Proof struct {
	Status Status
	// Point disproves the claim. Values that cannot be represented are not Known.
	Point spec.Point
	// Solver is the one that decided, if one did.
	Solver string
	// Fault says why an Open claim could not even be tried: every solver is missing or broke.
	Fault error
}

// A Prover keeps solvers ready between claims. It is safe for concurrent use.
type Prover struct {
	// InProcess lets it try a linear claim itself before it asks a solver.
	InProcess bool

	life context.Context
	pool *smt.Pool

	mutex    sync.Mutex
	idle     []*solver
	favoured smt.Family // the last to win a race
}

// New returns a prover whose solvers end with ctx.
func New(ctx context.Context, pool *smt.Pool) *Prover {
	return &Prover{life: ctx, pool: pool, favoured: smt.CVC5}
}

// Decide proves or disproves a claim.
func (p *Prover) Decide(ctx context.Context, claim Claim) Proof {
	sweep := planSweep(claim)
	if sweep.cost <= quickSweep {
		if proof := sweep.run(ctx); proof.Status != Open {
			return proof
		}
	}
	if proof := p.inProcess(ctx, &claim); proof.Status != Open {
		return proof
	}
	if overIntegers, ok := restateOrder(claim); ok {
		if proof := p.race(ctx, overIntegers); proof.Status == Proved {
			return proof
		}
	}
	if proof := p.byStrengthening(ctx, claim); proof.Status == Proved {
		return proof
	}
	if easierByClauses(claim.Formula) {
		return p.byClauses(ctx, claim)
	}
	claim.Formula = formula.Not(polynomial.Simplify(formula.Not(induct.Step(claim.Formula, claim.Variables))))
	proof := p.race(ctx, claim)
	if proof.Status == Open && sweep.cost > quickSweep && sweep.cost <= longestSweep {
		if swept := sweep.run(ctx); swept.Status != Open {
			return swept
		}
	}
	return proof
}

// Prepare starts a solver for claims like this one, if they will need it.
func (p *Prover) Prepare(claim Claim) {
	if planSweep(claim).cost <= quickSweep || p.isLinear(claim) {
		return
	}
	if overIntegers, ok := restateOrder(claim); ok {
		claim = overIntegers
	}
	if families := p.order(claim); len(families) > 0 {
		if s, err := p.take(families[0], claim); err == nil {
			p.keep(s)
		}
	}
}
