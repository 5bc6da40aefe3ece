// Package lemmas is the engine that guesses the parts of an invariant and keeps those that are inductive.
//
// For each predicate it holds the strongest formula of some shape that fits the states
// seen so far: affine equalities, congruences, bounds, and atoms mined from the rules,
// outright and under conditions. A solver finds a step that leaves the formula, the
// rules are run on from there, and the formula is weakened to fit, until no step leaves.
// Shapes get richer by stages, and after each one Spacer, if installed, is given a while
// to finish the proof from the lemmas. A second strategy seeks a derivation of false.
package lemmas

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/refute"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/rules"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/spacer"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine is the lemmas engine.
var Engine = engine.Engine{Name: "lemmas", Plan: plan}

// A stage is a shape of lemma. It starts from equalities, mined atoms, and bounds on variables and mined sums.
type stage struct {
	// stated has, in place of all those, only what the rules state outright. It takes the fewest questions.
	stated bool
	// pairs adds bounds on the sum and the difference of two variables.
	pairs bool
	// triples adds bounds on a mined sum plus or minus a variable.
	triples bool
	// congruences adds linear equations modulo small numbers.
	congruences bool
	// products adds equalities of degree two, where the logic has them.
	products bool
	// conditions is how many atoms the lemmas may be conditional on.
	conditions int
	// spacer is how long Spacer then gets.
	spacer time.Duration
}

var stages = []stage{
	{stated: true},
	{spacer: 150 * time.Millisecond},
	{pairs: true, congruences: true, spacer: 300 * time.Millisecond},
	{conditions: 12, congruences: true, spacer: 600 * time.Millisecond},
	{pairs: true, triples: true, products: true, spacer: 300 * time.Millisecond},
	{conditions: 24, pairs: true, spacer: time.Hour},
}

// headStart is how long unrolling waits. Most problems are settled by then, at the cost of one process less.
const headStart = 100 * time.Millisecond

var errTooWeak = errors.New("the lemmas that were proved do not make an invariant")

func plan(task *engine.Task) []engine.Strategy {
	clauses, share := invariant.Recognize(task)
	if clauses == nil || len(task.Solvers) == 0 {
		return nil
	}
	system := sync.OnceValue(func() *rules.System { return rules.Reduce(clauses) })
	guess := func(ctx context.Context, host engine.Host) error { return newSearch(host, task, system()).run(ctx) }
	unroll := func(ctx context.Context, host engine.Host) error {
		return refute.Search(ctx, host, system(), task.Seed)
	}
	return []engine.Strategy{
		{Name: "guess", Share: share, Run: guess},
		{Name: "refute", Share: max(share/4, engine.LongShot), Delay: headStart, Run: unroll},
	}
}

// A search is the state that lasts from stage to stage.
type search struct {
	*invariant.Prover
	task   *engine.Task
	mine   *mine
	runner *refute.Runner
	// proved is inductive.
	proved rules.Model
	// redundant holds the parameters that proved lemmas fix, or tie to an earlier one.
	redundant map[*rules.Predicate]map[*term.Term]bool
}

func newSearch(host engine.Host, task *engine.Task, system *rules.System) *search {
	s := &search{
		Prover: invariant.NewProver(host, system), task: task, runner: refute.NewRunner(system, task.Seed),
		proved: rules.Model{}, redundant: map[*rules.Predicate]map[*term.Term]bool{},
	}
	if !task.Logic.Linear {
		s.Vocabulary = squares(system)
	}
	return s
}

func (s *search) run(ctx context.Context) error {
	session, err := s.Session(ctx)
	if err != nil {
		return err
	}
	s.mine = newMine(s.System)
	for i, stage := range stages {
		began := time.Now()
		learnt, err := s.prove(ctx, session, stage)
		if err != nil {
			return err
		}
		s.Host.Log().Debug().Int("stage", i+1).Int("lemmas", learnt).Dur("took", time.Since(began)).Msg("proved lemmas")
		if learnt == 0 && i > 0 && i < len(stages)-1 {
			continue
		}
		if done, err := s.finish(ctx, stage.spacer); done || err != nil {
			return err
		}
	}
	return errTooWeak
}

// finish tries to settle the problem with the lemmas that are proved.
func (s *search) finish(ctx context.Context, limit time.Duration) (done bool, err error) {
	switch safe, err := s.Safe(ctx, s.proved); {
	case err != nil:
		return false, err
	case safe:
		return true, s.Propose(ctx, s.proved)
	case limit == 0 || !spacer.Suits(s.task, s.System.Clauses):
		return false, nil
	}
	solver, err := spacer.Start(ctx, s.Host, nil)
	if err != nil {
		return false, err
	}
	switch status, model, err := solver.Solve(ctx, s.System, s.proved, limit); {
	case err != nil:
		return false, err
	case status == smt.Sat:
		return s.Propose(ctx, model) == nil, nil
	case status == smt.Unsat:
		return true, refute.Search(ctx, s.Host, s.System, s.task.Seed)
	}
	return false, nil
}

// learn adds to the proved lemmas those that they do not imply, the shortest first, and counts them.
func (s *search) learn(ctx context.Context, session smt.Session, p *rules.Predicate, lemmas []*term.Term) (int, error) {
	session.Push()
	defer session.Pop()
	session.Assert(s.proved.Of(p))
	kept := formula.Conjuncts(s.proved.Of(p))
	known := len(kept)
	for _, lemma := range lemmas {
		status, err := session.Check(ctx, invariant.QueryLimit, formula.Not(lemma))
		if err != nil {
			return 0, err
		}
		if status != smt.Unsat {
			session.Assert(lemma)
			kept = append(kept, lemma)
		}
	}
	s.proved[p] = formula.And(kept...)
	return len(kept) - known, nil
}
