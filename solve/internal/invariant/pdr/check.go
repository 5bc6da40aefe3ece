package pdr

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// mostEffort is about a second's worth, and leastEffort a millisecond's.
	mostEffort, leastEffort = 100_000_000, 100_000
	// optionalFactor is how many usual questions an optional one may cost.
	optionalFactor = 4
)

// decide answers in process. A question that is not optional goes on to the prover's solver if it must.
func (s *search) decide(ctx context.Context, t *transition, assumptions []*term.Term, optional bool) (smt.Status, func(int) bool) {
	if optional {
		t.Effort = max(leastEffort, optionalFactor*t.usual)
		return t.Check(assumptions...), t.Needed
	}
	t.Effort = mostEffort
	status := t.Check(assumptions...)
	if t.usual += (t.Spent() - t.usual) / 8; status == smt.Sat {
		t.values = lists.Map(t.variables, t.Value)
	}
	if status != smt.Unknown {
		return status, t.Needed
	}
	s.Solver.Push()
	defer s.Solver.Pop()
	s.Solver.Assert(t.Facts()...)
	var core []*term.Term
	status, err := s.Solver.Check(ctx, invariant.QueryLimit, assumptions...)
	switch status {
	case smt.Sat:
		t.values, err = s.Solver.Values(ctx, formula.Terms(t.variables)...)
	case smt.Unsat:
		core, err = s.Solver.Core(ctx)
	}
	if err != nil {
		return smt.Unknown, nil
	}
	return status, func(i int) bool { return slices.Contains(core, assumptions[i]) }
}
