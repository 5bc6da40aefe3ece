package regress

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/column"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cegis"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/fit"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/regression"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine is the regress engine.
var Engine = engine.Engine{Name: "regress", Traits: engine.Ranking, Plan: plan}

const manyExamples = 2000

var errNoFit = errors.New("no formula that it knows fits")

func plan(task *engine.Task) []engine.Strategy {
	if len(task.Functions) != 1 || len(task.Functions[0].Params) == 0 {
		return nil
	}
	f := task.Functions[0]
	all := func(test func(*term.Sort) bool) bool {
		return !slices.ContainsFunc(f.Symbol.Params(), func(s *term.Sort) bool { return !test(s) })
	}
	switch {
	case len(task.Examples()) > 1 && all(func(s *term.Sort) bool { return linear.Ordered(s) || s == term.Bool }):
		fitness := engine.Good
		if len(task.Examples()) > manyExamples {
			fitness = engine.Best
		}
		return []engine.Strategy{{Name: "numbers", Fit: fitness, Run: func(ctx context.Context, host engine.Host) error {
			return propose(ctx, host, f, cegis.OnExamples(ctx, f.Params, task.Examples(), 32, regression.MaxRows, numbers(ctx, host, task)))
		}}}
	case all(column.IsWord) && f.Symbol.Result() == term.Bool && len(task.Examples()) > 1 && choosesConstants(f):
		return []engine.Strategy{{Name: "words", Run: func(ctx context.Context, host engine.Host) error {
			return propose(ctx, host, f, fitMaskTests(f, task.Examples()))
		}}}
	case all(column.IsWord) && column.IsWord(f.Symbol.Result()) && choosesConstants(f):
		if examples := samples(task); len(examples) > 1 {
			return []engine.Strategy{{Name: "words", Run: func(ctx context.Context, host engine.Host) error {
				return propose(ctx, host, f, cegis.OnExamples(ctx, f.Params, examples, 24, 48, func(shown []normalize.Example) []*term.Term {
					return fitWords(f, fit.New(host, f), shown, allStages, func() bool { return host.Yield(ctx) != nil })
				}))
			}}}
		}
	}
	return nil
}

// choosesConstants reports whether a body may have masks and shifts beyond the simplest.
func choosesConstants(f *spec.Function) bool {
	const several = 5
	literals := 0
	for _, rule := range f.Grammar.Rules() {
		if rule.IsConstant() {
			return true
		} else if rule.Term.Value().Known() {
			literals++
		}
	}
	return literals >= several
}

// samples returns the task's examples, or those of its reference at some points.
func samples(task *engine.Task) (examples []normalize.Example) {
	const draws = 3000
	reference, premise := task.Reference()
	if task.Examples() != nil || reference == nil {
		return task.Examples()
	}
	params, random := task.Functions[0].Params, rand.New(rand.NewPCG(task.Seed, 3))
	program := eval.Compile(params, reference, premise)
	for i := 0; i < draws && len(examples) < draws/4; i++ {
		inputs := lists.Map(params, func(p *term.Symbol) term.Value {
			word := random.Uint64()
			if premise != term.True { // it often asks for small values
				word >>= 63 - random.IntN(p.Result().Width())
			}
			return term.WordValue(p.Result().Width(), word)
		})
		if values := program.RunAll(inputs); values[0].Known() && values[1].Bool() {
			examples = append(examples, normalize.Example{Inputs: inputs, Output: values[0]})
		}
	}
	return examples
}

func numbers(ctx context.Context, host engine.Host, task *engine.Task) cegis.Learner {
	f := task.Functions[0]
	return func(examples []normalize.Example) []*term.Term {
		table := regression.Table{
			Inputs: formula.Terms(f.Params), Allowed: regression.OperatorsOf(f, task.Logic),
			Rows:    lists.Map(examples, func(e normalize.Example) []term.Value { return e.Inputs }),
			Outputs: lists.Map(examples, func(e normalize.Example) term.Value { return e.Output }),
		}
		return lists.Map(regression.Fit(table, func() bool { return host.Yield(ctx) != nil }), func(f regression.Formula) *term.Term { return f.Term })
	}
}

// propose offers the first of the bodies that the grammar can spell and the gate accepts.
func propose(ctx context.Context, host engine.Host, f *spec.Function, bodies []*term.Term) error {
	const mostTried = 8
	fitter := fit.New(host, f)
	for _, body := range bodies[:min(len(bodies), mostTried)] {
		if body = fitter.Rewrite(body); body != nil && host.Propose(ctx, body).Outcome == engine.Accepted {
			return nil
		}
	}
	return errNoFit
}
