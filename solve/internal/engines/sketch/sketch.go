package sketch

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine fills in sketches.
var Engine = engine.Engine{Name: "sketch", Traits: engine.Sketching, Plan: plan}

var errNoShape = errors.New("no shape that was tried has a filling")

func plan(task *engine.Task) []engine.Strategy {
	all := func(test func(*spec.Function) bool) bool {
		return !slices.ContainsFunc(task.Functions, func(f *spec.Function) bool { return !test(f) })
	}
	if len(task.Functions) == 0 || all(isCircuit) {
		return nil
	}
	var strategies []engine.Strategy
	add := func(name string, config smt.Config, shapes func(*filler) iter.Seq[*sketch]) {
		run := func(ctx context.Context, host engine.Host) error {
			f := newFiller(task, host, config)
			for s := range shapes(f) {
				if done, err := f.fill(ctx, s); done || err != nil {
					return err
				}
			}
			return errNoShape
		}
		strategies = append(strategies, engine.Strategy{Name: name, Run: run})
	}
	// cvc5 starts sooner, and z3 is quicker over a long run of questions.
	few, many := smt.Config{Prefer: smt.CVC5}, smt.Config{Prefer: smt.Z3}
	switch {
	case all(func(f *spec.Function) bool { return spanOf(f) != nil }):
		add("sums", few, (*filler).spans)
	case isPolicy(task):
		run := func(ctx context.Context, host engine.Host) error { return tabulate(ctx, task, host) }
		strategies = append(strategies, engine.Strategy{Name: "table", Run: run})
	case !all(hasTemplate) || all(func(f *spec.Function) bool { return f.Symbol.Result() == term.Bool }):
	case len(task.Functions) > 1 || task.Examples() == nil && task.Invocation() == nil:
		add("templates", templateConfig(task), (*filler).templates)
	}
	if all(func(f *spec.Function) bool { return !f.Free }) && (all(isFinite) || slices.ContainsFunc(task.Functions, hasConstants)) {
		add("grammar", many, (*filler).unfoldings)
	}
	return strategies
}

func isCircuit(f *spec.Function) bool {
	return !slices.ContainsFunc(f.Grammar.NonTerminals, func(n *spec.NonTerminal) bool { return n.Sort != term.Bool })
}

func hasTemplate(f *spec.Function) bool {
	return f.Symbol.Result() == term.Bool || linear.Numeric(f.Symbol.Result())
}

// hasConstants reports whether a grammar has a Constant rule, or a long list of numbers in place of one.
func hasConstants(f *spec.Function) bool {
	const longList = 12
	return slices.ContainsFunc(f.Grammar.NonTerminals, func(n *spec.NonTerminal) bool {
		return slices.ContainsFunc(n.Rules, (*spec.Rule).IsConstant) || len(n.Rules) >= longList && spellsNumbers(n)
	})
}
