package unroll

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/grammar/nodetable"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/certificate"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cegis"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A search climbs one ladder.
type search struct {
	task     *engine.Task
	host     engine.Host
	ladder   ladder
	evidence *evidence
	solver   solver
	refuter  refuter
}

// A budget is what one rung may take before the next is tried. An answer in a
// larger table often comes sooner than the proof that a smaller one has none.
type budget struct {
	query      time.Duration
	candidates int
}

const stallsPerPass = 2

func newSearch(task *engine.Task, host engine.Host, l ladder) *search {
	return &search{task: task, host: host, ladder: l, evidence: newEvidence(task), refuter: newRefuter(task, host), solver: solver{host: host, task: task}}
}

func (s *search) run(ctx context.Context) error {
	if !s.ladder.prepare(ctx, s.host, s.task) {
		return nil
	}
	settled := map[int]cegis.Outcome{}
	for b := (budget{1000 * time.Millisecond, 100}); ; b = (budget{4 * b.query, 4 * b.candidates}) {
		stalls := 0
		for rung, last := 0, false; !last && stalls < stallsPerPass; rung++ {
			var tables []*nodetable.Table
			if tables, last = s.ladder.tables(rung); tables == nil {
				break
			}
			if _, done := settled[rung]; done {
				continue
			}
			result, err := s.climb(ctx, rung, tables, b, last)
			switch {
			case err != nil || result == cegis.Solved:
				return err
			case result == cegis.OutOfBudget:
				stalls++
			default:
				settled[rung] = result
			}
		}
		if stalls == 0 {
			return s.whyNot(settled)
		}
	}
}

func (s *search) whyNot(settled map[int]cegis.Outcome) error {
	for _, result := range settled {
		if result == cegis.GaveUp {
			return errors.New("the solver could not decide whether the unrolled grammar holds an answer")
		}
	}
	if s.task.MaxSize > 0 {
		return fmt.Errorf("found no answer of size %d or less", s.task.MaxSize)
	}
	return errors.New("found no answer in the largest tables")
}

// climb works on one rung, with another solver if one fails or gives up.
func (s *search) climb(ctx context.Context, rung int, tables []*nodetable.Table, b budget, last bool) (cegis.Outcome, error) {
	start := time.Now()
	result, err := s.fill(ctx, tables, b)
	if (err != nil || result == cegis.GaveUp) && ctx.Err() == nil && s.solver.change(err) {
		result, err = s.fill(ctx, tables, b)
	}
	if err != nil {
		return cegis.GaveUp, err
	}
	s.host.Log().Debug().Bool("tree", s.ladder.tree).Int("bound", s.ladder.bound(rung)).Uint8("outcome", uint8(result)).
		Int("instances", len(s.evidence.instances)).Dur("took", time.Since(start)).Msg("tables tried")
	if result != cegis.Solved && s.ladder.cheap && !s.ladder.tree && !s.ladder.likely && (rung >= 2 || last) && s.refuter.refute(ctx, s.host, s.evidence) {
		return cegis.Solved, nil
	}
	return result, ctx.Err()
}

// fill runs CEGIS on one set of tables. A proof that there is no answer counts as Solved.
func (s *search) fill(ctx context.Context, tables []*nodetable.Table, b budget) (cegis.Outcome, error) {
	e := newEncoding(s.task, tables, s.ladder.lean)
	e.spelt = s.ladder.spelt
	session, err := s.solver.open(ctx, e.vocabulary())
	if err != nil {
		return cegis.GaveUp, err
	}
	session.Assert(e.structure())
	var bodies []*term.Term
	var choices *term.Term
	timedOut := false
	loop := cegis.Loop[instance]{Instances: &s.evidence.instances, Rounds: b.candidates}
	loop.Assert = func(in instance) { session.Assert(e.encode(in)) }
	loop.Solve = func() ([]*term.Term, smt.Status, error) {
		start := time.Now()
		status, err := session.Check(ctx, b.query)
		if err != nil || status != smt.Sat {
			timedOut = status == smt.Unknown && time.Since(start) >= b.query
			return nil, status, err
		}
		if bodies, choices, err = e.read(ctx, session); err == nil && !slices.Contains(bodies, nil) {
			s.host.Progress(formula.TreeSize(bodies[0]), 1)
		}
		return bodies, status, err
	}
	loop.Learn = func(point spec.Point) bool { return s.evidence.learn(point, bodies, e.partial) }
	loop.Block = func(verdict engine.Outcome) {
		// Unless they were refuted, these choices may be right.
		e.faithful = e.faithful && verdict == engine.Refuted
		session.Assert(formula.Not(choices))
	}
	result, err := loop.Run(ctx, s.host)
	switch {
	case timedOut:
		return cegis.OutOfBudget, err
	case result == cegis.Unsat && e.faithful: // the tables hold every term
		s.host.Infeasible(ctx, engine.Witness{Reason: "the grammar is finite, and none of its terms meets the constraints", Certificate: certificate.Encoding{Points: s.host.Points()}})
		return cegis.Solved, nil
	}
	return result, err
}
