package unroll

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/column"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/bank"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// mostGrafts is for each non-terminal. More slow a solver by more than they save.
	mostGrafts = 60
	// graftPoints tell the small terms apart, and mostTries bounds the search for those.
	graftPoints = 256
	mostTries   = 100_000
)

// A thrifty host stops a bank after mostTries, even within the one step in which a class grows all that it draws on.
type thrifty struct {
	engine.Host
	tried int64
}

func (h *thrifty) Progress(_ int, tried int64) { h.tried += tried }

func (h *thrifty) Yield(ctx context.Context) error {
	if h.tried > mostTries {
		return bank.ErrCrowded
	}
	return h.Host.Yield(ctx)
}

// grafted returns f with some of each non-terminal's smallest terms as leaves, no two of which behave alike.
// At an instance each is a mere value, so a table holds larger terms at little cost to the solver.
func grafted(ctx context.Context, host engine.Host, task *engine.Task, f *spec.Function) *spec.Function {
	sampler := eval.NewSampler(task.Seed, task.Constraints...)
	inputs := make([][]term.Value, graftPoints)
	for i := range inputs {
		if inputs[i] = sampler.Point(f.Params); i < len(task.Examples()) {
			inputs[i] = task.Examples()[i].Inputs
		}
	}
	larger := *f
	larger.Grammar = grammar.Filter(f.Grammar, func(*spec.Rule) bool { return true })
	larger.Grammar.Whole = false
	terms := bank.New(&thrifty{Host: host}, column.Over(f.Params, inputs), f.Grammar, bank.Options{})
	// The classes take turns, so that one with few behaviours does not use up the tries.
	for growing := true; growing; {
		growing = false
		for _, n := range f.Grammar.NonTerminals {
			class := terms.Class(n)
			growing = class.Len() < mostGrafts && class.Step(ctx) == nil || growing
		}
	}
	for i, n := range f.Grammar.NonTerminals {
		class, own := terms.Class(n), larger.Grammar.NonTerminals[i]
		for id := range min(class.Len(), mostGrafts) {
			if rule, _ := class.Derivation(id); len(rule.Holes) > 0 && !rule.IsUnit() {
				own.Rules = append(slices.Clip(own.Rules), &spec.Rule{Term: class.Term(id)})
			}
		}
	}
	return &larger
}
