package simplex

import (
	"context"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Finder finds values for variables. It tries in process first, and starts a solver only when that fails.
type Finder struct {
	Solver
	// Limit, if positive, is how long the process may take over one question.
	Limit time.Duration

	host    Host
	process *smt.Lazy
	sent    int // how many facts the process has
}

// NewFinder returns a finder whose process, if it needs one, has this configuration.
func NewFinder(host Host, config smt.Config) *Finder {
	return &Finder{host: host, process: smt.NewLazy(host, config)}
}

// Guess is [Finder.Find] with no process.
func (f *Finder) Guess(variables []*term.Symbol, formulas ...*term.Term) ([]term.Value, smt.Status) {
	if status := f.Check(formulas...); status != smt.Sat {
		return nil, status
	}
	if values, ok := f.Model(variables, formulas...); ok {
		return values, smt.Sat
	}
	return nil, smt.Unknown
}

// Find returns values that satisfy the formulas. Its Unsat may be that of [Solver.Check], which is no proof.
func (f *Finder) Find(ctx context.Context, variables []*term.Symbol, formulas ...*term.Term) ([]term.Value, smt.Status, error) {
	if err := f.host.Yield(ctx); err != nil {
		return nil, smt.Unknown, err
	}
	// Once the process runs, it has proved the better tool for these formulas.
	if f.process.Running() == nil {
		if values, status := f.Guess(variables, formulas...); status != smt.Unknown {
			return values, status, nil
		}
	}
	return f.Solve(ctx, variables, formulas...)
}

// Solve is [Finder.Find] with the process alone, so that Unsat is a proof. Sat comes with Known values.
func (f *Finder) Solve(ctx context.Context, variables []*term.Symbol, formulas ...*term.Term) ([]term.Value, smt.Status, error) {
	fresh := f.process.Running() == nil
	session, err := f.process.Session(ctx)
	if err != nil {
		return nil, smt.Unknown, err
	}
	if fresh {
		session.Push() // for Reset to pop
	}
	session.Assert(f.facts[f.sent:]...)
	f.sent = len(f.facts)
	status, err := session.Check(ctx, f.Limit, formulas...)
	if err != nil || status != smt.Sat || len(variables) == 0 {
		return nil, status, err
	}
	values, err := session.Values(ctx, formula.Terms(variables)...)
	if err != nil || !eval.AllKnown(values) {
		return nil, smt.Unknown, err
	}
	return values, smt.Sat, nil
}

// Reset takes back every fact.
func (f *Finder) Reset() {
	if session := f.process.Running(); session != nil {
		session.Pop()
		session.Push()
	}
	f.Solver, f.sent = Solver{}, 0
}
