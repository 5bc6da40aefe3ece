package spacer

import (
	"context"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/bmc"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func read(t *testing.T, source string) (*engine.Task, *chc.System) {
	t.Helper()
	task := enginetest.Task(t, source+"(check-synth)")
	clauses, err := chc.Recognize(task.Problem)
	if err != nil {
		t.Fatal(err)
	}
	return task, clauses
}

func TestTheModelExtendsTheLemmas(t *testing.T) {
	task, clauses := read(t, `(synth-fun p ((i Int)) Bool) (declare-var x Int)
		(constraint (p 0)) (constraint (=> (and (p x) (< x 10)) (p (+ x 1)))) (constraint (=> (p x) (<= x 10)))`)
	system := reduce.Reduce(clauses)
	p := system.Predicates[0]
	solver, err := Start(t.Context(), enginetest.Host(t, task), nil)
	if err != nil {
		t.Fatal(err)
	}
	status, model, err := solver.Solve(t.Context(), system, reduce.Model{p: term.Make(term.Le, formula.Int(0), p.Params[0].Term())}, 0)
	if err != nil || status != smt.Sat {
		t.Fatal(status, err)
	}
	for i := int64(-2); i < 13; i++ {
		if eval.Compile(p.Params, model[p]).Run([]term.Value{term.IntValue(i)}).Bool() != (0 <= i && i <= 10) {
			t.Errorf("%s is wrong at %d", model[p], i)
		}
	}
}

func TestATurnThatRunsOutIsNoError(t *testing.T) {
	task, clauses := read(t, `(synth-fun p ((x Int) (y Int)) Bool) (declare-var x Int) (declare-var y Int)
		(constraint (p 0 0)) (constraint (=> (p x y) (p (+ x 1) (+ y x)))) (constraint (=> (p 100000 y) (= y 4999950000)))`)
	solver, err := Start(t.Context(), enginetest.Host(t, task), nil)
	if err != nil {
		t.Fatal(err)
	}
	if status, _, err := solver.Solve(t.Context(), reduce.Reduce(clauses), nil, 50*time.Millisecond); status != smt.Unknown || err != nil {
		t.Errorf("got %v and %v, want unknown", status, err)
	}
}

func TestTheStatesOfAProofMakeADerivation(t *testing.T) {
	follower := engine.Engine{Name: "follow", Plan: func(task *engine.Task) []engine.Strategy {
		return []engine.Strategy{{Run: func(ctx context.Context, host engine.Host) error {
			clauses, _ := chc.Recognize(task.Problem)
			system := reduce.Reduce(clauses)
			solver, err := Start(ctx, host, Options{":produce-proofs true"})
			if err != nil {
				return err
			}
			return bmc.Follow(ctx, host, system, solver.proofStates(ctx, system, nil))
		}}}
	}}
	outcome := enginetest.Run(t, follower, `(synth-fun fib ((n Int) (f Int)) Bool) (declare-var n Int) (declare-var x Int) (declare-var y Int)
		(constraint (fib 0 (- 1))) (constraint (fib 1 (- 1))) (constraint (=> (and (fib n x) (fib (+ n 1) y)) (fib (+ n 2) (+ x y))))
		(constraint (=> (fib 6 x) (< (- 13) x))) (check-synth)`)
	if outcome.Witness == nil || len(outcome.Witness.Steps) != 7 || outcome.Witness.Steps[6] != "(fib 6 (- 13))" {
		t.Errorf("got %+v", outcome)
	}
}

func TestSuits(t *testing.T) {
	task, words := read(t, `(synth-fun p ((s String)) Bool) (constraint (p "a"))`)
	_, numbers := read(t, `(synth-fun p ((i Int)) Bool) (constraint (p 1))`)
	if Suits(task, words) || !Suits(task, numbers) {
		t.Error("Spacer has integers and no strings")
	}
	if task.Solvers = []smt.Family{smt.CVC5}; Suits(task, numbers) {
		t.Error("Spacer needs z3")
	}
}
