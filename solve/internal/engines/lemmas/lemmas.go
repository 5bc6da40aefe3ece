package lemmas

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/bmc"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/pdr"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
)

// Engine is the lemmas engine.
var Engine = engine.Engine{Name: "lemmas", Plan: plan}

func plan(task *engine.Task) []engine.Strategy {
	clauses, fit := invariant.Recognize(task)
	if clauses == nil || len(task.Solvers) == 0 {
		return nil
	}
	system := sync.OnceValue(func() *reduce.System { return reduce.Reduce(clauses) })
	var proved atomic.Pointer[reduce.Model]
	proved.Store(new(reduce.Model))
	guess := func(ctx context.Context, host engine.Host) error {
		s := newSearch(host, task, system())
		s.share = proved.Store
		return s.run(ctx)
	}
	unroll := func(ctx context.Context, host engine.Host) error {
		return bmc.Search(ctx, host, system(), task.Seed)
	}
	strategies := []engine.Strategy{
		{Name: "guess", Fit: fit, Run: guess},
		{Name: "refute", Fit: fit, Run: unroll},
	}
	if needs := smtlib.Survey(clauses.Vocabulary()...); fit == engine.Good && simplex.Suits(needs&^smtlib.Nonlinear) {
		strategies = append(strategies, engine.Strategy{Name: "pdr", Run: func(ctx context.Context, host engine.Host) error {
			if !system().Linear() {
				return nil
			}
			hints := pdr.Hints{Atoms: newMine(system()).atoms, Proved: func() reduce.Model { return *proved.Load() }}
			return pdr.Search(ctx, invariant.NewProver(host, system()), hints)
		}})
	}
	if invariant.OverArrays(task) {
		strategies = append(strategies, engine.Strategy{Name: "ranges", Fit: fit, Run: func(ctx context.Context, host engine.Host) error {
			return quantify(ctx, host, task, system())
		}})
	}
	return strategies
}
