package backends

import (
	"context"
	"fmt"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// Status is a solver's answer to a query.
type Status uint8

// The answers. Running out of time is Unknown.
const (
	Unknown Status = iota
	Sat
	Unsat
)

// String returns the answer as SMT-LIB spells it.
func (s Status) String() string {
	switch s {
	case Sat:
		return "sat"
	case Unsat:
		return "unsat"
	}
	return "unknown"
}

const (
	// grace is added to twice a query's limit before the solver counts as hung.
	grace = 1500 * time.Millisecond
	// maxStretch bounds how far a limit is lengthened to make up for pauses.
	maxStretch = 4
)

// Check sends a command such as (check-sat), and gives up after limit unless that is 0.
// Time spent paused does not count. A solver that overruns the limit badly is killed,
// with an error; that is the only limit on a solver of the kind Other.
func (s *Session) Check(ctx context.Context, command string, limit time.Duration) (Status, error) {
	start, allowed := s.clock.now(), limit
	for {
		wallBefore, before := time.Now(), s.clock.now()
		status, err := s.checkOnce(ctx, command, allowed)
		wall, now := time.Since(wallBefore), s.clock.now()
		// The solver's timer runs on through a pause, so it may have given up too soon.
		cheated := limit > 0 && wall >= allowed && now-start < limit*3/4
		if err != nil || status != Unknown || !cheated {
			return status, err
		}
		allowed = time.Duration(float64(limit) * min(maxStretch, float64(wall)/float64(now-before+1)))
	}
}

func (s *Session) checkOnce(ctx context.Context, command string, limit time.Duration) (Status, error) {
	var patience time.Duration
	if limit > 0 {
		patience = 2*min(limit, 1000*time.Hour) + grace
		if setLimit := habitsOf[s.solver.Kind].limit; setLimit != nil {
			s.Send(setLimit(limit))
			defer s.Send(setLimit(0))
		}
	}
	reply, err := s.exchange(ctx, command, patience)
	if err != nil {
		return Unknown, err
	}
	for _, status := range [...]Status{Sat, Unsat, Unknown} {
		if reply == status.String() {
			return status, nil
		}
	}
	if reply == "timeout" {
		return Unknown, nil
	}
	return Unknown, s.spoil(s.explain(fmt.Errorf("printed `%s` where sat, unsat or unknown was due", proc.Excerpt(reply))))
}
