// Package truthtable synthesizes functions over small sorts, such as 4-bit vectors, with no solver.
//
// The constraints are evaluated at every input, which gives the results allowed there. Rules are
// known only by their tables. Small answers are found by meeting in the middle: goals are pushed
// down through the rules' preimages until a bank of small terms meets them. Larger ones are
// built as greedy covers from the same bank, and then shrunk.
package truthtable

import (
	"context"
	"errors"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/eval"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/finite"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine is the truth table engine.
var Engine = engine.Engine{Name: "truthtable", Plan: plan}

// maxPoints bounds the length of columns.
const maxPoints = 1 << 12

func plan(task *engine.Task) []engine.Strategy {
	if len(task.Functions) != 1 {
		return nil
	}
	f := task.Functions[0]
	results := eval.Domain(f.Symbol.Result(), finite.MaxValues)
	// Functions from bits to a bit have an engine of their own.
	if results == nil || f.Symbol.Result() == term.Bool && !slices.ContainsFunc(f.Symbol.Params(), func(s *term.Sort) bool { return s != term.Bool }) {
		return nil
	}
	table := finite.NewSpecification(task, maxPoints)
	if table == nil {
		return nil
	}
	run := func(ctx context.Context, host engine.Host) error { return solve(ctx, host, f, table, results) }
	return []engine.Strategy{{Name: "truthtable", Share: engine.Specialist, Run: run}}
}

// The bank starts with this many terms for each non-terminal, and ends at this many words.
const (
	firstCandidates = 1 << 7
	maxWords        = 1 << 24
)

const (
	// coverFrom is the size of bank at which a small answer has become unlikely.
	coverFrom    = 1 << 17
	shrinkEffort = 200 * finite.Millisecond
)

func solve(ctx context.Context, host engine.Host, f *spec.Function, table *finite.Specification, results []term.Value) error {
	allowed, err := table.Allowed(ctx, host, results)
	if err != nil {
		return err
	}
	if witness := table.Impasse(allowed); witness != nil {
		host.Infeasible(*witness)
		return nil
	}
	start, meter := f.Grammar.Start().Index, finite.NewMeter(ctx, host)
	grammar := finite.Read(f, table.Points, finite.MaxValues, f.Grammar.Start())
	search, algebra := newSearch(grammar, len(allowed), meter)
	g := make(goal, algebra.words*pointsPerWord)
	for point := range g {
		g[point] = valueSet(allowed[point%len(allowed)])
	}
	for candidates := firstCandidates; candidates*algebra.words <= maxWords && meter.Err() == nil; candidates *= 4 {
		search.Bank.Grow(candidates)
		effort := finite.Work(candidates * (64 + algebra.words*64))
		meter.Allow(effort)
		found := search.Smallest(start, g, finite.Never)
		if found == nil && search.Bank.Shelves[start].Complete {
			if !grammar.Whole {
				break
			}
			host.Infeasible(engine.Witness{Reason: "every function that the grammar derives is wrong at some input"})
			return nil
		}
		if found == nil && candidates >= coverFrom {
			meter.Allow(16 * effort)
			if found = (coverer{search, algebra, 4}).cover(start, g, 0); found != nil {
				host.Log().Debug().Int("size", found.Size).Msg("covered")
				found = search.Shrink(start, g, found, shrinkEffort)
			}
		}
		if found != nil {
			return finite.Propose(ctx, host, found.Term())
		}
	}
	return errors.New("found no term among those that fit in memory")
}
