package invariant

import (
	"context"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// QueryLimit is the time for one question about one rule.
const QueryLimit = 5 * time.Second

// NonlinearLimit is the time for a question about products, which a solver answers soon or never.
const NonlinearLimit = 300 * time.Millisecond

// A Prover is a system of rules with a solver.
type Prover struct {
	Host   engine.Host
	System *reduce.System
	// Solver has cores turned on. Its users pop whatever they assert.
	Solver *simplex.Session

	needs smtlib.Needs
	began time.Time
}

// NewProver returns a prover whose solver has the vocabulary of the system.
func NewProver(host engine.Host, system *reduce.System) *Prover {
	p := &Prover{Host: host, System: system, began: time.Now()}
	p.Widen()
	return p
}

// Widen replaces the solver, unless its logic has these terms too.
func (p *Prover) Widen(vocabulary ...*term.Term) {
	config := p.System.Config(vocabulary...)
	config.Cores = true
	needs := smtlib.Survey(config.Vocabulary...)
	if p.Solver != nil {
		if needs&^p.needs == 0 {
			return
		}
		p.Solver.Close()
	}
	p.Solver, p.needs = simplex.NewSession(p.Host, config), needs
}

// Nonlinear reports whether the solver's logic has products.
func (p *Prover) Nonlinear() bool { return p.needs.Has(smtlib.Nonlinear) }

// Safe reports whether a model keeps every rule from concluding false.
func (p *Prover) Safe(ctx context.Context, model reduce.Model) (bool, error) {
	session := p.Solver
	for _, rule := range p.System.Rules {
		if rule.Head != nil {
			continue
		}
		session.Push()
		bad, limit := polynomial.Simplify(formula.And(model.Assumed(rule), rule.Guard)), QueryLimit
		if polynomial.Nonlinear(bad) {
			limit = NonlinearLimit
		}
		session.Assert(bad)
		status, err := session.Check(ctx, limit)
		session.Pop()
		if err != nil || status != smt.Unsat {
			return false, err
		}
	}
	return true, nil
}
