package enumerate

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/sygus2smt/sygus2smt/solve/internal/bank"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A sweep chooses a term for each stage in turn. A stage may look at as many terms as
// its budget says, and the nth that passes leaves the next stage an nth of that. So
// the effort is spread where the constraints say little, and deep where they say much.
type sweep struct {
	*round
	cut   bool  // some stage ran out of budget
	limit error // some bank could not grow
}

// tryProducts sweeps with ever larger budgets.
func (r *round) tryProducts(ctx context.Context) error {
	budget := 16
	if len(r.stages) == 1 {
		budget = math.MaxInt
	}
	for ; ; budget *= 2 {
		s := sweep{round: r}
		if err := s.choose(ctx, 0, budget); err != nil {
			return err
		}
		if !s.cut {
			return cmp.Or(s.limit, bank.ErrExhausted)
		}
	}
}

// checksPerYield is how many candidates are judged between two looks at the host.
const checksPerYield = 64

func (s *sweep) choose(ctx context.Context, stage, budget int) error {
	if stage == len(s.stages) {
		bodies := make([]*term.Term, stage)
		for i, st := range s.stages {
			bodies[i] = st.terms.Term(st.chosen)
		}
		return s.offer(ctx, bodies...)
	}
	st, passed := s.stages[stage], 0
	for id := range budget {
		if id%checksPerYield == 0 {
			if err := s.host.Yield(ctx); err != nil {
				return err
			}
		}
		switch err := st.terms.Reach(ctx, id); {
		case err == nil:
		case errors.Is(err, bank.ErrExhausted):
			return nil
		case errors.Is(err, bank.ErrMaxSize), errors.Is(err, bank.ErrCrowded):
			s.limit = err
			return nil
		default:
			return err
		}
		if st.chosen = id; st.judge.passes(st.terms.Column(id)) {
			passed++
			if err := s.choose(ctx, stage+1, budget/passed); err != nil {
				return err
			}
		}
	}
	s.cut = true
	return nil
}
