package cheapest

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/recursion"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/weighted"
)

// Engine is the cheapest engine.
var Engine = engine.Engine{Name: "cheapest", Handles: engine.Weights | engine.Calls, Traits: engine.BySize, Plan: plan}

func plan(task *engine.Task) []engine.Strategy {
	var strategies []engine.Strategy
	add := func(name string, fit engine.Fit, run func(context.Context, engine.Host, *engine.Task) error) {
		strategies = append(strategies, engine.Strategy{Name: name, Fit: fit, Run: func(ctx context.Context, host engine.Host) error {
			return run(ctx, host, task)
		}})
	}
	if task.Features() == 0 {
		if slices.ContainsFunc(task.Functions, derivesOnlySums) {
			add("affine", engine.Poor, refuteAffine)
		}
		if slices.ContainsFunc(task.Functions, weighted.HasNoEvaluator) {
			add("search", engine.Poor, searchAll)
		}
		if own := recursion.WithSelfCall(task); own != nil {
			add("recursion", engine.Fair, func(ctx context.Context, host engine.Host, _ *engine.Task) error {
				return recursion.Search(ctx, host, own)
			})
		}
		if search := recursion.BySchemes(task); search != nil {
			strategies = append(strategies, engine.Strategy{Name: "schemes", Run: search})
		}
		return strategies
	}
	relaxed := engine.Good
	if weighted.HasSmallWeights(task) {
		if f := task.Functions[0]; len(task.Functions) == 1 && len(f.Params) > 0 && slices.Contains(normalize.Callees(f), f.Symbol) {
			add("recursion", engine.Good, recursion.Search)
			add("plain recursion", engine.Good, recursion.SearchSmallestCalls)
			relaxed = engine.Poor
		}
		add("search", engine.Good, searchAll)
		if task.Features()&engine.Weights != 0 {
			add("counted", engine.Good, solveCounted)
		}
	}
	if task.Features()&engine.Calls != 0 && len(task.Functions) > 1 {
		add("staged", engine.Good, solveInStages)
		relaxed = engine.Fair
	}
	add("relaxed", relaxed, solveRelaxed)
	if task.Features() == engine.Weights {
		add("affine", engine.Good, refuteAffine)
	}
	return strategies
}
