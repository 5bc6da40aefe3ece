package lemmas

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/bmc"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/spacer"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// The limits on one of Spacer's turns. The longest also ends the retries where Spacer gives up at once.
const (
	shortestTurn = 150 * time.Millisecond
	longestTurn  = time.Hour
)

var errTooWeak = errors.New("the lemmas that were proved do not make an invariant")

// A search is the state that lasts from stage to stage.
type search struct {
	*invariant.Prover
	task *engine.Task
	mine *mine
	// arrays is set if the system has an index.
	arrays *arrayMine
	runner *bmc.Runner
	// samples returns states from random runs.
	samples func() map[*reduce.Predicate][][]term.Value
	// proved is inductive.
	proved reduce.Model
	// share is told of it after each stage.
	share func(*reduce.Model)
	// redundant holds the parameters that proved lemmas fix, or tie to an earlier one.
	redundant map[*term.Term]bool
}

func newSearch(host engine.Host, task *engine.Task, system *reduce.System) *search {
	s := &search{
		Prover: invariant.NewProver(host, system), task: task, runner: bmc.NewRunner(system, task.Seed),
		proved: reduce.Model{}, share: func(*reduce.Model) {}, redundant: map[*term.Term]bool{},
	}
	s.samples = sync.OnceValue(s.sample)
	return s
}

func (s *search) run(ctx context.Context) error {
	if found, err := bmc.Glance(ctx, s.Host, s.Solver, s.System); found || err != nil {
		return err
	}
	s.mine = newMine(s.System)
	return s.climb(ctx, stagesFor(s.task, s.System))
}

// climb proves the lemmas of one stage after another, until they make an invariant or Spacer completes one.
func (s *search) climb(ctx context.Context, stages []stage) error {
	var milestones []reduce.Model
	lastTurn := time.Now()
	for i, stage := range stages {
		learnt, err := s.prove(ctx, stage)
		if errors.Is(err, errAccepted) {
			return nil
		} else if err != nil {
			return err
		}
		s.Host.Log().Debug().Int("stage", i+1).Int("lemmas", learnt).Msg("proved lemmas")
		if learnt == 0 && i > 0 {
			continue
		}
		if safe, err := s.Safe(ctx, s.proved); err != nil {
			return err
		} else if safe {
			return s.Propose(ctx, s.proved)
		}
		milestones = append(milestones, maps.Clone(s.proved))
		s.share(new(milestones[len(milestones)-1]))
		// Spacer gets as long as the guessing took, once that is worth a process.
		if spent := time.Since(lastTurn); spent >= shortestTurn && i > 0 && s.arrays == nil && spacer.Suits(s.task, s.System.Clauses) {
			if done, err := s.extend(ctx, s.proved, nil, spent); done {
				return err
			}
			lastTurn = time.Now()
		}
	}
	if !spacer.Suits(s.task, s.System.Clauses) {
		return errTooWeak
	}
	// More lemmas can also slow Spacer down, so it tries the last set and an early one in turn.
	for limit, turn := 4*shortestTurn, 1; ; limit, turn = 2*limit, turn+1 {
		if done, err := s.extend(ctx, s.proved, spacer.Seeded(turn), limit); done {
			return err
		}
		if done, err := s.extend(ctx, milestones[min(1, len(milestones)-1)], spacer.Equalities, limit); done {
			return err
		}
	}
}

// extend gives Spacer a while to settle the problem from some lemmas, and reports whether the search is over.
func (s *search) extend(ctx context.Context, lemmas reduce.Model, options spacer.Options, limit time.Duration) (done bool, err error) {
	solver, err := spacer.Start(ctx, s.Host, options)
	if err != nil {
		return true, err
	}
	switch status, model, err := solver.Solve(ctx, s.System, lemmas, limit); {
	case err != nil:
		return true, err
	case status == smt.Sat:
		return true, s.Propose(ctx, model)
	case status == smt.Unsat && s.arrays != nil:
		return true, errTooWeak
	case status == smt.Unsat:
		return true, solver.Refute(ctx, s.Host, s.System, lemmas, s.task.Seed)
	}
	return limit > longestTurn, errTooWeak
}

// learn adds to the proved lemmas those that they do not imply, the shortest first, and counts them.
func (s *search) learn(ctx context.Context, p *reduce.Predicate, lemmas []*term.Term) (int, error) {
	s.Solver.Push()
	defer s.Solver.Pop()
	kept := formula.Conjuncts(s.proved.Of(p))
	s.Solver.Assert(slices.DeleteFunc(slices.Clone(kept), polynomial.Nonlinear)...)
	known := len(kept)
	for _, lemma := range lemmas {
		if polynomial.Nonlinear(lemma) {
			kept = append(kept, lemma)
			continue
		}
		status, err := s.Solver.Check(ctx, invariant.QueryLimit, formula.Not(lemma))
		if err != nil {
			return 0, err
		}
		if status != smt.Unsat {
			s.Solver.Assert(lemma)
			kept = append(kept, lemma)
		}
	}
	s.proved[p] = formula.And(kept...)
	return len(kept) - known, nil
}
