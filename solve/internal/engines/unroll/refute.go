package unroll

import (
	"context"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/certificate"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	refuteLimit = 300 * time.Millisecond
	wholeLimit  = time.Second
	// mostSteps bounds the instances that a witness quotes.
	mostSteps = 12
)

// A refuter asks whether any function at all, whatever its grammar, fits the instances.
type refuter struct {
	solver  *smt.Lazy
	checked int
	failed  bool
}

func newRefuter(task *engine.Task, host engine.Host) refuter {
	return refuter{solver: smt.NewLazy(host, smt.Config{Vocabulary: task.Constraints, Cores: true})}
}

// refute reports the task infeasible, and returns true, if none does.
func (r *refuter) refute(ctx context.Context, host engine.Host, e *evidence) bool {
	if r.failed || len(e.instances) == r.checked {
		return false
	}
	r.checked = len(e.instances)
	core, err := r.core(ctx, e)
	if r.failed = err != nil; len(core) == 0 {
		return false
	}
	witness := engine.Witness{Reason: "no function at all meets these cases of the constraints", Certificate: certificate.Points(pointsOf(core))}
	for _, in := range core[:min(len(core), mostSteps)] {
		witness.Steps = append(witness.Steps, in.formula.String())
	}
	host.Infeasible(ctx, witness)
	return true
}

// core returns instances that contradict each other, or none.
func (r *refuter) core(ctx context.Context, e *evidence) ([]instance, error) {
	session, err := r.solver.Session(ctx)
	if err != nil {
		return nil, err
	}
	formulas := make([]*term.Term, len(e.instances))
	for i, in := range e.instances {
		formulas[i] = in.formula
	}
	if status, err := session.Check(ctx, refuteLimit, formulas...); status != smt.Unsat {
		return nil, err
	}
	core, err := session.Core(ctx)
	return slices.DeleteFunc(slices.Clone(e.instances), func(in instance) bool {
		return in.reading > 0 || !slices.Contains(core, in.formula)
	}), err
}

// askWhole gives each solver the quantified constraints, with the functions uninterpreted.
// Unsat proves that there is no answer, and a model is a candidate where no grammar binds it.
func askWhole(ctx context.Context, host engine.Host, task *engine.Task) error {
	var formulas []*term.Term
	for _, constraint := range task.Constraints {
		// A function variable stays free: if no choice of it will do, then not all will.
		variables := slices.DeleteFunc(formula.Symbols(term.Variable, constraint), formula.IsFunction)
		formulas = append(formulas, term.Bind(term.Forall, variables, constraint))
	}
	for _, family := range task.Solvers {
		session, err := host.Open(ctx, smt.Config{Prefer: family, Only: true, Vocabulary: formulas})
		if err != nil {
			continue
		}
		session.Assert(formulas...)
		// A fault costs only this attempt, and the tables' own solvers will report it.
		status, _ := session.Check(ctx, wholeLimit)
		switch status {
		case smt.Unsat:
			host.Infeasible(ctx, engine.Witness{Reason: session.Name() + " derives false from the constraints, whatever the functions are", Certificate: certificate.Formula{}})
		case smt.Sat:
			proposeModel(ctx, host, task, session)
		}
		if session.Close(); status != smt.Unknown {
			break
		}
	}
	return ctx.Err()
}

func proposeModel(ctx context.Context, host engine.Host, task *engine.Task, session smt.Session) {
	bodies := make([]*term.Term, len(task.Functions))
	for i, f := range task.Functions {
		if !f.Free {
			return
		}
		values, err := session.Values(ctx, f.Symbol.Term())
		if err != nil || !values[0].Known() {
			return
		}
		bodies[i] = formula.Reduce(values[0].Term(), formula.Terms(f.Params))
	}
	// A model may define one function by another.
	for range bodies {
		bodies = spec.WithBodies(task.Functions, bodies).RewriteAll(bodies)
	}
	host.Propose(ctx, bodies...)
}
