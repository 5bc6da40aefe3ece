package invariant

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/qe"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/fit"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Trimming gets a share of the time that the search took, and at least this much.
const (
	trimShare       = 8
	leastForTrim    = 4 * time.Millisecond
	leastForProcess = 100 * time.Millisecond
	// Algebra gives no cores, so each conjunct takes a question.
	leastForProducts = 500 * time.Millisecond
	// A grammar often has room for few conjuncts.
	leastForGrammar = time.Second
)

var (
	errOutsideGrammar = errors.New("an invariant was found, but not within the grammar")
	errQuantified     = errors.New("an invariant was found, but it has a quantifier, which is not allowed here")
	errRejected       = errors.New("an invariant was found, but did not pass the check")
)

// Propose makes a model of the rules into an answer. It returns nil if that is accepted.
func (p *Prover) Propose(ctx context.Context, model reduce.Model) error {
	eliminator := &qe.Eliminator{Solver: p.Solver}
	plain := reduce.Model{}
	for _, predicate := range p.System.Predicates {
		plain[predicate] = eliminator.Eliminate(ctx, model.Of(predicate))
	}
	if slices.ContainsFunc(p.System.Predicates, func(predicate *reduce.Predicate) bool { return quantified(plain[predicate]) }) {
		return p.propose(ctx, plain, eliminator)
	}
	budget := time.Since(p.began) / trimShare
	if anyRestricted(p.System.Clauses.Predicates) {
		budget = max(budget, leastForGrammar)
	}
	if p.Nonlinear() {
		budget = max(budget, leastForProducts)
	}
	guessing := !p.Solver.Quick() && budget < leastForProcess
	if !guessing && !simplex.Suits(p.needs) {
		budget = max(budget, leastForProcess)
	}
	err := p.propose(ctx, p.trim(ctx, plain, max(budget, leastForTrim), guessing), eliminator)
	if guessing && errors.Is(err, errRejected) {
		return p.propose(ctx, plain, eliminator)
	}
	return err
}

// anyRestricted reports whether any of the functions has a grammar.
func anyRestricted(functions []*spec.Function) bool {
	return slices.ContainsFunc(functions, func(f *spec.Function) bool { return !f.Free })
}

func (p *Prover) propose(ctx context.Context, model reduce.Model, eliminator *qe.Eliminator) error {
	bodies := p.System.Lift(model, func(variables []*term.Symbol, body *term.Term) *term.Term {
		return eliminator.Forall(ctx, variables, body)
	})
	if eliminator.Err != nil {
		return eliminator.Err
	}
	for i, f := range p.System.Clauses.Predicates {
		if !f.Free && quantified(bodies[i]) {
			return errQuantified
		}
		if bodies[i] = fit.Into(ctx, p.Host, f, bodies[i]); bodies[i] == nil {
			return errOutsideGrammar
		}
	}
	switch outcome := p.Host.Propose(ctx, bodies...).Outcome; {
	case outcome == engine.Accepted:
		return nil
	case outcome == engine.Declined && slices.ContainsFunc(bodies, quantified):
		return errQuantified
	}
	return errRejected
}

func quantified(body *term.Term) bool {
	return body.Has(term.Binders)
}
