// Package cheapest is the engine for weights, and for grammars that call functions to synthesize.
//
// It enumerates bottom-up, as package enumerate does, but a term is known by its weights
// as well as its behaviour. It is dropped only if one that behaves alike has weights that
// suit the constraints as well, or if it is already too heavy for them. So under a bound
// on cost the search goes through cheap terms however long, and may run out of them.
package cheapest

import (
	"context"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
)

// Engine is the cheapest engine.
var Engine = engine.Engine{Name: "cheapest", Handles: engine.Weights | engine.Calls, Plan: plan}

func plan(task *engine.Task) []engine.Strategy {
	if task.Features() == 0 {
		return nil
	}
	strategies := []engine.Strategy{{Name: "relaxed", Share: engine.General, Run: func(ctx context.Context, host engine.Host) error {
		return solveRelaxed(ctx, host, task)
	}}}
	searching := func(name string, byExamples bool) engine.Strategy {
		return engine.Strategy{Name: name, Share: engine.Likely, Run: func(ctx context.Context, host engine.Host) error {
			return newSearch(task, host, byExamples).run(ctx)
		}}
	}
	if hasSmallWeights(task) {
		strategies = append(strategies, searching("search", false))
		if count := len(task.Examples()); count > 0 && count <= maxTabled && task.Features() == engine.Calls {
			strategies = append(strategies, searching("examples", true))
		}
	}
	return strategies
}
