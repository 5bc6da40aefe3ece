package horn

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/fit"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/qe"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/refute"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/rules"
	"github.com/sygus2smt/sygus2smt/solve/internal/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Refuter is an engine that only seeks a derivation of false. It confirms another solver's unsat.
var Refuter = engine.Engine{Name: "horn", Plan: func(task *engine.Task) []engine.Strategy {
	clauses, err := chc.Recognize(task.Problem)
	if err != nil {
		return nil
	}
	return []engine.Strategy{{Name: "refute", Share: engine.Specialist, Run: func(ctx context.Context, host engine.Host) error {
		return refute.Search(ctx, host, rules.Reduce(clauses), task.Seed)
	}}}
}}

// Finish makes another solver's model into bodies for the gate: it eliminates quantifiers
// and fits each body to its grammar. A body for which either fails is left for the gate to object to.
func Finish(ctx context.Context, host engine.Host, problem *spec.Problem, bodies []*term.Term) []*term.Term {
	var session smt.Session
	eliminator := qe.Eliminator{Session: func() (_ smt.Session, err error) {
		if session == nil {
			session, err = host.Open(ctx, smt.Config{Prefer: smt.Z3, Vocabulary: bodies, Cores: true})
		}
		return session, err
	}}
	var normalizer linear.Normalizer
	finished := slices.Clone(bodies)
	for i, f := range problem.Functions {
		finished[i] = normalizer.Normal(eliminator.Eliminate(ctx, bodies[i]))
		if fitted := fit.Into(ctx, host, f, finished[i]); fitted != nil {
			finished[i] = fitted
		}
	}
	if session != nil {
		session.Close()
	}
	return finished
}
