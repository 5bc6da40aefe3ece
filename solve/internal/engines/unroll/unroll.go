package unroll

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
)

// Engine is the unroll engine.
var Engine = engine.Engine{Name: "unroll", Handles: engine.Weights | engine.Calls, Plan: plan}

func plan(task *engine.Task) []engine.Strategy {
	fit := engine.Poor
	if needsSolver(task) {
		fit = engine.Good
	}
	climb := func(l ladder) func(context.Context, engine.Host) error {
		return func(ctx context.Context, host engine.Host) error { return newSearch(task, host, l).run(ctx) }
	}
	return []engine.Strategy{
		{Name: "table", Fit: fit, Run: climb(ladder{cheap: true, lean: true})},
		{Name: "tree", Fit: fit, Run: climb(ladder{tree: true, cheap: true})},
		{Name: "costly", Fit: fit, Run: climb(ladder{})},
		{Name: "likely", Fit: engine.Poor, Run: climb(ladder{likely: true, cheap: true})},
		{Name: "whole", Fit: fit, Run: func(ctx context.Context, host engine.Host) error {
			return askWhole(ctx, host, task)
		}},
	}
}

// needsSolver reports whether trying terms one by one is unlikely to be enough.
func needsSolver(task *engine.Task) bool {
	if task.Features() != 0 {
		return true
	}
	for _, f := range task.Functions {
		for _, n := range f.Grammar.NonTerminals {
			if slices.ContainsFunc(n.Rules, func(r *spec.Rule) bool { return r.IsConstant() || !eval.Supports(r.Term) }) {
				return true
			}
		}
	}
	return len(task.Constraints) > 0 && !eval.Supports(task.Constraints[0])
}
