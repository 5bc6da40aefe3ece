package enumerate

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/normalize"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A trusting host refutes a candidate that fails a task without its lemmas, at points of its own. It believes no infeasible.
type trusting struct {
	engine.Host
	task   *engine.Task
	points []spec.Point
}

func (h *trusting) Points() []spec.Point                            { return h.points }
func (h *trusting) Infeasible(context.Context, engine.Witness) bool { return false }

func (h *trusting) Propose(ctx context.Context, bodies ...*term.Term) engine.Verdict {
	const samples = 200
	conjecture := spec.WithBodies(h.task.Functions, bodies).Rewrite(h.task.Conjecture())
	program, sampler := eval.Compile(h.task.Variables, conjecture), eval.NewSampler(h.task.Seed)
	for range samples {
		point := sampler.Point(h.task.Variables)
		if program.Fails(point) {
			if !spec.HasPoint(h.points, point) {
				h.points = append(h.points, point)
			}
			return engine.Verdict{Outcome: engine.Refuted, Point: point}
		}
	}
	return h.Host.Propose(ctx, bodies...)
}

// planTrusting adds a search that takes the lemmas to be true.
func planTrusting(task *engine.Task) []engine.Strategy {
	strategies := plan(task)
	problem := new(*task.Problem)
	if problem.Constraints = normalize.WithoutLemmas(task.Constraints); !slices.Equal(problem.Constraints, task.Constraints) {
		plain := engine.NewTask(problem, task.Settings)
		if own := plan(plain); len(own) > 0 {
			strategies = append(strategies, engine.Strategy{Name: "lemmas", Run: func(ctx context.Context, host engine.Host) error {
				return own[0].Run(ctx, &trusting{Host: host, task: plain})
			}})
		}
	}
	return strategies
}
