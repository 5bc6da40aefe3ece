package horn

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/bmc"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/qe"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/fit"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Refuter is an engine that only seeks a derivation of false. It confirms another solver's unsat.
var Refuter = engine.Engine{Name: "horn", Plan: func(task *engine.Task) []engine.Strategy {
	clauses, err := chc.Recognize(task.Problem)
	if err != nil {
		return nil
	}
	return []engine.Strategy{{Name: "refute", Run: func(ctx context.Context, host engine.Host) error {
		return bmc.Search(ctx, host, reduce.Reduce(clauses), task.Seed)
	}}}
}}

// Finish makes another solver's model into bodies for the gate: it eliminates quantifiers, repairs
// a known fault in z3's models, and fits each body to its grammar. It returns nil if it cannot.
func Finish(ctx context.Context, host engine.Host, problem *spec.Problem, bodies []*term.Term) []*term.Term {
	clauses, err := chc.Recognize(problem)
	if err != nil {
		return nil
	}
	f := &finisher{problem: problem, clauses: clauses, bodies: slices.Clone(bodies), visited: map[*term.Symbol]bool{}}
	f.Solver = simplex.NewSession(host, smt.Config{Prefer: smt.Z3, Vocabulary: append(clauses.Vocabulary(), bodies...), Cores: true})
	defer f.Solver.Close()
	var normalizer linear.Normalizer
	for i, body := range bodies {
		f.bodies[i] = normalizer.Normal(f.Eliminate(ctx, body))
	}
	if len(bodies) > 1 && slices.Contains(f.bodies, term.True) && f.refuted(ctx) {
		f.repair(ctx)
	}
	for i, function := range problem.Functions {
		if f.bodies[i] = fit.Into(ctx, host, function, f.bodies[i]); f.Err != nil || f.bodies[i] == nil {
			return nil
		}
	}
	return f.bodies
}

type finisher struct {
	qe.Eliminator
	problem *spec.Problem
	clauses *chc.System
	bodies  []*term.Term
	visited map[*term.Symbol]bool
}

func (f *finisher) index(call *term.Term) int {
	return slices.Index(f.problem.Functions, f.problem.Function(call.Symbol()))
}

func (f *finisher) meaning(call *term.Term) *term.Term {
	i := f.index(call)
	return formula.Substitute(f.bodies[i], f.problem.Functions[i].Params, call.Args())
}

func (f *finisher) premise(clause *chc.Clause) *term.Term {
	parts := []*term.Term{clause.Guard}
	parts = append(parts, lists.Map(clause.Body, f.meaning)...)
	return formula.And(parts...)
}

// refuted reports whether a solver finds a clause that the bodies break.
func (f *finisher) refuted(ctx context.Context) bool {
	return slices.ContainsFunc(f.clauses.Clauses, func(clause *chc.Clause) bool {
		breach := f.premise(clause)
		if clause.Head != nil {
			breach = formula.And(breach, formula.Not(f.meaning(clause.Head)))
		}
		status, err := f.Solver.Check(ctx, invariant.QueryLimit, breach)
		return err == nil && status == smt.Sat
	})
}

// repair undoes a fault of z3's: it prints true for some predicates that it has inlined,
// and works out the bodies of those that follow from that.
func (f *finisher) repair(ctx context.Context) {
	for i := range f.bodies {
		f.narrow(ctx, i, func(body *term.Term) bool { return body == term.True })
	}
	for _, clause := range f.clauses.Clauses {
		for _, call := range clause.Body {
			if clause.Head == nil {
				f.narrow(ctx, f.index(call), func(*term.Term) bool { return true })
			}
		}
	}
}

// narrow confines a suspect body to the states that the clauses conclude, once it has
// done so for the suspects that those come from. No clause that held is broken by that.
func (f *finisher) narrow(ctx context.Context, index int, suspect func(*term.Term) bool) {
	function := f.problem.Functions[index]
	if !suspect(f.bodies[index]) || f.visited[function.Symbol] {
		return
	}
	f.visited[function.Symbol] = true
	var images []*term.Term
	for _, clause := range f.clauses.Clauses {
		if clause.Head == nil || clause.Head.Symbol() != function.Symbol {
			continue
		}
		for _, call := range clause.Body {
			f.narrow(ctx, f.index(call), suspect)
		}
		state, parts := formula.Fresh(function.Params), []*term.Term{f.premise(clause)}
		for i, arg := range clause.Head.Args() {
			parts = append(parts, formula.Eq(state[i].Term(), arg))
		}
		image := f.Eliminate(ctx, term.Bind(term.Exists, clause.Variables, formula.And(parts...)))
		images = append(images, formula.Substitute(image, state, formula.Terms(function.Params)))
	}
	f.bodies[index] = formula.And(f.bodies[index], formula.Or(images...))
}
