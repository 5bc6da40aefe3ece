package compose

import (
	"context"
	"errors"
	"iter"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine is the compose engine.
var Engine = engine.Engine{Name: "compose", Plan: plan}

// firstLimit is the time that the first choice has in the first round.
const firstLimit = time.Second

var errNoChoice = errors.New("no inner functions were found that leave the others an answer")

func plan(task *engine.Task) []engine.Strategy {
	if len(task.Functions) < 2 {
		return nil
	}
	var inside, outside []*term.Symbol
	for _, call := range formula.Calls(task.Constraints...) {
		if slices.ContainsFunc(call.Args(), func(arg *term.Term) bool { return arg.Has(term.Unknowns) }) {
			inside, outside = append(inside, formula.Symbols(term.Unknown, call.Args()...)...), append(outside, call.Symbol())
		}
	}
	inner := lists.Filter(task.Functions, func(f *spec.Function) bool {
		return slices.Contains(inside, f.Symbol) && !slices.Contains(outside, f.Symbol)
	})
	if len(inner) == 0 || slices.ContainsFunc(task.Constraints, func(c *term.Term) bool { return c.Has(term.Recursives) }) {
		return nil
	}
	return []engine.Strategy{{Name: "compose", Run: func(ctx context.Context, host engine.Host) error {
		return search{task, host, inner}.run(ctx)
	}}}
}

type search struct {
	task  *engine.Task
	host  engine.Host
	inner []*spec.Function
}

// A choice is a body for each inner function.
type choice []*term.Term

func (s search) innerSymbols() []*term.Symbol {
	return lists.Map(s.inner, func(f *spec.Function) *term.Symbol { return f.Symbol })
}

// onlyInner reports whether t calls no function to synthesize but the inner ones.
func (s search) onlyInner(t *term.Term) bool {
	return !slices.ContainsFunc(formula.Symbols(term.Unknown, t), func(f *term.Symbol) bool { return !slices.Contains(s.innerSymbols(), f) })
}

func (s search) run(ctx context.Context) error {
	next, stop := iter.Pull(s.choices(ctx))
	defer stop()
	var open []choice
	for round := 1; ctx.Err() == nil; round *= 2 {
		for i := 0; i < round && ctx.Err() == nil; {
			if i == len(open) {
				c, ok := next()
				if !ok && i == 0 {
					return errNoChoice
				} else if !ok {
					break
				}
				open = append(open, c)
			}
			switch bodies, settled := s.complete(ctx, open[i], firstLimit*time.Duration(round)/time.Duration(i+1)); {
			case bodies != nil && s.host.Propose(ctx, bodies...).Outcome == engine.Accepted:
				return nil
			case settled:
				open = slices.Delete(open, i, i+1)
			default:
				i++
			}
		}
	}
	return ctx.Err()
}

// complete returns every function's body, or nil. It is settled unless more time might change that.
func (s search) complete(ctx context.Context, c choice, limit time.Duration) (bodies []*term.Term, settled bool) {
	rest := *s.task.Problem
	rest.Functions = lists.Filter(rest.Functions, func(f *spec.Function) bool { return !slices.Contains(s.inner, f) })
	rest.Constraints = spec.WithBodies(s.inner, c).RewriteAll(rest.Constraints)
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	outer, _ := s.host.Solve(ctx, &rest)
	if outer == nil {
		return nil, ctx.Err() == nil
	}
	found, order := slices.Concat([]*term.Term(c), outer), slices.Concat(s.inner, rest.Functions)
	return lists.Map(s.task.Functions, func(f *spec.Function) *term.Term { return found[slices.Index(order, f)] }), true
}
