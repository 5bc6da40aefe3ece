package horn

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/spacer"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
)

// Engine is the horn engine.
var Engine = engine.Engine{Name: "horn", Plan: plan}

var errGaveUp = errors.New("z3 gave up on the Horn clauses")

func plan(task *engine.Task) []engine.Strategy {
	clauses, fit := invariant.Recognize(task)
	if clauses == nil || !spacer.Suits(task, clauses) {
		return nil
	}
	reduced := sync.OnceValue(func() *reduce.System { return reduce.Reduce(clauses) })
	strategies := []engine.Strategy{
		{Name: "spacer", Fit: fit, Run: attempt{task, reduced, nil}.run},
		{Name: "spacer-global", Fit: fit, Run: attempt{task, reduced, spacer.Global}.run},
	}
	if fit == engine.Good && slices.ContainsFunc(task.Functions, task.MayQuantify) {
		strategies = append(strategies, engine.Strategy{Name: "spacer-quantified", Run: attempt{task, reduced, spacer.Quantified}.run})
	}
	return strategies
}

// An attempt is one run of Spacer.
type attempt struct {
	task    *engine.Task
	reduced func() *reduce.System
	options spacer.Options
}

func (a attempt) run(ctx context.Context, host engine.Host) error {
	// z3 starts up while the clauses are reduced.
	solver, err := spacer.Start(ctx, host, a.options)
	if err != nil {
		return err
	}
	if slices.Equal(a.options, spacer.Global) {
		if has, err := smt.HasOption(ctx, solver, strings.Fields(a.options[0])[0]); !has {
			return err
		}
	}
	prover := invariant.NewProver(host, a.reduced())
	status, model, err := solver.Solve(ctx, prover.System, nil, 0)
	switch {
	case err != nil:
		return err
	case status == smt.Sat:
		return prover.Propose(ctx, model)
	case status == smt.Unsat:
		return solver.Refute(ctx, host, prover.System, nil, a.task.Seed)
	}
	return errGaveUp
}
