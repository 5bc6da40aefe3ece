package simplex

import (
	"context"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// sessionEffort is what a question is worth before it goes to a process.
const sessionEffort = 100 * usualEffort

// A Host is what a strategy's host does for a solver.
type Host interface {
	smt.Opener
	Yield(ctx context.Context) error
}

// Suits reports whether a [Solver] is likely to decide questions that need these theories.
func Suits(needs smtlib.Needs) bool { return !needs.Has(^(smtlib.Integers | smtlib.BitVectors)) }

// A Session has the methods of an [smt.Session]. It answers in process while that works, and otherwise starts a solver.
type Session struct {
	host    Host
	process *smt.Lazy
	// frames has the assertions since each push, and sent counts those of each frame that the process has.
	frames [][]*term.Term
	sent   []int
	// solver has the first two frames as facts, since a user's outermost push lasts for many checks.
	solver Solver
	// credit grows with each answer in process and falls with each failure. With none left, all goes to the process.
	credit int
	// assumptions are those of the last check, which assumed so many formulas of the frames before them.
	assumptions []*term.Term
	framed      int
	local       bool
}

// NewSession starts nothing.
func NewSession(host Host, config smt.Config) *Session {
	s := &Session{host: host, process: smt.NewLazy(host, config), frames: make([][]*term.Term, 1), sent: []int{0}}
	if Suits(smtlib.Survey(config.Vocabulary...)) {
		s.credit = 2 * failureCost
	}
	return s
}

// failureCost is how many answers in process make up for the time that one failure takes.
const failureCost = 20

// Quick reports whether a check is unlikely to wait for a process to start.
func (s *Session) Quick() bool { return s.credit > 0 || s.process.Running() != nil }

// Assert adds formulas until the matching Pop.
func (s *Session) Assert(formulas ...*term.Term) {
	top := len(s.frames) - 1
	if s.frames[top] = append(s.frames[top], formulas...); top < 2 {
		s.solver.Assert(formulas...)
	}
}

// Push opens a frame.
func (s *Session) Push() { s.frames = append(s.frames, nil) }

// Pop takes back the last frame.
func (s *Session) Pop() {
	if s.frames = s.frames[:len(s.frames)-1]; len(s.sent) > len(s.frames) {
		s.sent = s.sent[:len(s.frames)]
		s.process.Running().Pop()
	}
	if len(s.frames) == 1 {
		s.solver = Solver{facts: slices.Clone(s.frames[0])}
	}
}

// Check decides the assertions and the assumptions. It gives up after limit, unless that is 0.
func (s *Session) Check(ctx context.Context, limit time.Duration, assumptions ...*term.Term) (smt.Status, error) {
	if err := s.host.Yield(ctx); err != nil {
		return smt.Unknown, err
	}
	if s.local = s.credit > 0; s.local {
		status, late := s.checkHere(ctx, limit, assumptions)
		if status != smt.Unknown || late {
			s.credit = min(s.credit+1, 5*failureCost)
			return status, ctx.Err()
		}
		s.local, s.credit = false, s.credit-failureCost
	}
	process, err := s.process.Session(ctx)
	if err != nil {
		return smt.Unknown, err
	}
	for i := len(s.sent) - 1; i < len(s.frames); i++ {
		if i == len(s.sent) {
			process.Push()
			s.sent = append(s.sent, 0)
		}
		process.Assert(s.frames[i][s.sent[i]:]...)
		s.sent[i] = len(s.frames[i])
	}
	return process.Check(ctx, limit, assumptions...)
}

// checkHere also reports whether time ran out.
func (s *Session) checkHere(ctx context.Context, limit time.Duration, assumptions []*term.Term) (status smt.Status, late bool) {
	formulas := slices.Concat(s.frames[min(2, len(s.frames)):]...)
	s.assumptions, s.framed, formulas = assumptions, len(formulas), append(formulas, assumptions...)
	deadline := time.Now().Add(limit)
	s.solver.Effort, s.solver.Proceed = sessionEffort, func() bool {
		late = limit > 0 && time.Now().After(deadline) || s.host.Yield(ctx) != nil
		return !late
	}
	switch status = s.solver.Check(formulas...); {
	case status == smt.Unsat && s.solver.reals:
		return smt.Unknown, false
	case status == smt.Sat && (s.solver.opaque || s.solver.reals):
		if _, ok := s.solver.Model(formula.Symbols(term.Variable, slices.Concat(formulas, s.solver.facts)...), formulas...); !ok {
			return smt.Unknown, false
		}
	}
	return status, late
}

// Values evaluates terms in the model of the last check.
func (s *Session) Values(ctx context.Context, terms ...*term.Term) ([]term.Value, error) {
	if !s.local {
		return s.process.Running().Values(ctx, terms...)
	}
	variables := formula.Symbols(term.Variable, terms...)
	return lists.Map(terms, linear.ModelOf(variables, lists.Map(variables, s.solver.Value))), nil
}

// Core returns assumptions of the last check that are enough for its Unsat.
func (s *Session) Core(ctx context.Context) (core []*term.Term, err error) {
	if !s.local {
		return s.process.Running().Core(ctx)
	}
	for i, assumption := range s.assumptions {
		if s.solver.Needed(s.framed + i) {
			core = append(core, assumption)
		}
	}
	return core, nil
}

// Close ends the process, if there is one.
func (s *Session) Close() {
	s.process.Close()
	s.sent = []int{0}
}
