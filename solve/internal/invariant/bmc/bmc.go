package bmc

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
)

const (
	// Runs start once this many steps are unrolled, and double in length while they have had less than half of the time.
	firstRunAt = 2
	longestRun = 1 << 17
	// Each start that the solver finds is also tried with some of its values drawn anew.
	variedStarts = 3

	glanceDepth = 3
	glanceLimit = 50 * time.Millisecond
)

var errNoDerivation = errors.New("the clauses do not derive false")

// Search reports a derivation of false to the host.
func Search(ctx context.Context, host engine.Host, system *reduce.System, seed uint64) error {
	session := simplex.NewSession(host, system.Config())
	defer session.Close()
	unrolling := newUnrolling(session, system)
	// A trace must give a closed form to the parameters that no guard reads, too.
	runner, leaper := NewRunner(system, seed), NewRunner(system.Unsliced(), seed)
	began, running := time.Now(), time.Duration(0)
	for depth, length, late := 0, 64, false; late || unrolling.deepen(); depth++ {
		// One hard depth must not keep the runs from their half.
		asked := time.Now()
		if depth >= firstRunAt && length <= longestRun {
			unrolling.limit = max(glanceLimit, asked.Sub(began))
		}
		steps, err := unrolling.derive(ctx, nil)
		late, unrolling.limit = unrolling.limit > 0 && time.Since(asked) >= unrolling.limit, 0
		for ; err == nil && steps == nil && depth >= firstRunAt && length <= longestRun && 2*running < time.Since(began); length *= 2 {
			start := time.Now()
			steps, err = runFromStarts(ctx, host, unrolling, runner, leaper, length)
			running += time.Since(start)
		}
		if err != nil {
			return err
		}
		if steps == nil {
			continue
		}
		if err = Report(ctx, host, system, steps); err == nil || !slices.ContainsFunc(steps, func(s reduce.Step) bool { return s.After != nil }) {
			return err
		}
		leaper = nil
	}
	return errNoDerivation
}

// Glance is a [Search] of the first few steps that gives up almost at once. It borrows a
// session, since most faults are that shallow and a new process would take longer than finding them.
func Glance(ctx context.Context, host engine.Host, session *simplex.Session, system *reduce.System) (found bool, err error) {
	session.Push()
	defer session.Pop()
	unrolling := newUnrolling(session, system)
	unrolling.limit = glanceLimit
	for depth := 0; depth < glanceDepth && unrolling.deepen(); depth++ {
		steps, err := unrolling.derive(ctx, nil)
		if err != nil {
			return false, err
		}
		if steps != nil {
			return Report(ctx, host, system, steps) == nil, nil
		}
	}
	return false, nil
}

// runFromStarts runs the rules from initial states that the solver finds. The leaper, if any, accelerates loops.
func runFromStarts(ctx context.Context, host engine.Host, u *unrolling, runner, leaper *Runner, length int) ([]reduce.Step, error) {
	starts, err := u.starts(ctx)
	if err != nil {
		return nil, err
	}
	for _, start := range starts {
		if steps, err := runner.seekFalse(ctx, host, start, length, false); steps != nil || err != nil {
			return steps, err
		}
		start = start.Unsliced()
		for i := 0; leaper != nil && i <= min(variedStarts, len(start.Locals)); i++ {
			if steps, err := leaper.seekFalse(ctx, host, start, length/(1+i), true); steps != nil || err != nil {
				return steps, err
			}
			start.Locals = slices.Clone(start.Locals)
			leaper.Vary(start.Rule, start.Locals)
		}
	}
	return nil, nil
}
