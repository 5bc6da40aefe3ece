package pdr

import (
	"context"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

var searcher = engine.Engine{Name: "pdr", Plan: func(task *engine.Task) []engine.Strategy {
	return []engine.Strategy{{Run: func(ctx context.Context, host engine.Host) error {
		clauses, _ := invariant.Recognize(task)
		system := reduce.Reduce(clauses)
		p := system.Predicates[0]
		atoms := lists.Map(p.Params, func(v *term.Symbol) *term.Term { return formula.Eq(v.Term(), formula.Int(0)) })
		return Search(ctx, invariant.NewProver(host, system), Hints{map[*reduce.Predicate][]*term.Term{p: atoms}, func() reduce.Model { return nil }})
	}}}
}}

const header = "(synth-fun p ((i Int) (j Int)) Bool) (declare-var x Int) (declare-var y Int) (declare-var z Int) "

func TestInvariants(t *testing.T) {
	for name, source := range map[string]string{
		"two bounds":    "(constraint (p 0 0)) (constraint (=> (p x y) (p (+ x y) (+ y 1)))) (constraint (=> (p x y) (<= 0 x)))",
		"a relation":    "(constraint (p 0 0)) (constraint (=> (p x y) (p (+ x 1) (+ y 1)))) (constraint (=> (p 20 y) (= y 20)))",
		"a product":     "(constraint (p 1 2)) (constraint (=> (p x y) (p (* x y) (+ y x)))) (constraint (=> (p x y) (< 0 x)))",
		"a local input": "(constraint (p 0 0)) (constraint (=> (and (p x y) (< x z)) (p z x))) (constraint (=> (p x y) (<= 0 y)))",
	} {
		t.Run(name, func(t *testing.T) {
			if outcome := enginetest.Run(t, searcher, header+source+"(check-synth)"); outcome.Bodies == nil {
				t.Errorf("no invariant: %s", outcome.Reason)
			}
		})
	}
}

func TestAChainOfObligationsIsRunOnConcreteStates(t *testing.T) {
	outcome := enginetest.Run(t, searcher, header+"(constraint (p 0 1)) (constraint (=> (p x y) (p y (+ x y)))) (constraint (not (p 5 y))) (check-synth)")
	if outcome.Witness == nil {
		t.Fatalf("no derivation: %s", outcome.Reason)
	}
	if got, want := strings.Join(outcome.Witness.Steps, " "), "(p 0 1) (p 1 1) (p 1 2) (p 2 3) (p 3 5) (p 5 8)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
