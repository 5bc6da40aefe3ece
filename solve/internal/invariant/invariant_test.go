package invariant

import (
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const growth = `(synth-fun p ((i Int) (j Int)) Bool) (declare-var x Int) (declare-var y Int)
(constraint (p 0 0)) (constraint (=> (p x y) (p (+ x y) (+ y 1)))) (constraint (=> (p x y) (<= 0 x))) (check-synth)`

func TestTrimKeepsOnlyWhatTheProofNeeds(t *testing.T) {
	task := enginetest.Task(t, growth)
	clauses, _ := Recognize(task)
	prover := NewProver(enginetest.Host(t, task), reduce.Reduce(clauses))
	p := prover.System.Predicates[0]
	i, j := p.Params[0].Term(), p.Params[1].Term()
	atLeast := func(bound int64, t *term.Term) *term.Term { return term.Make(term.Le, formula.Int(bound), t) }
	model := reduce.Model{p: formula.And(atLeast(-5, j), atLeast(0, i), atLeast(0, term.Make(term.Add, i, j)), atLeast(0, j))}
	for _, guessing := range []bool{true, false} {
		got := formula.Conjuncts(prover.trim(t.Context(), model, time.Minute, guessing)[p])
		if len(got) != 2 || got[0] == got[1] || got[0] != atLeast(0, i) && got[0] != atLeast(0, j) || got[1] != atLeast(0, i) && got[1] != atLeast(0, j) {
			t.Errorf("guessing %t, it kept %v", guessing, got)
		}
		if safe, err := prover.Safe(t.Context(), reduce.Model{p: atLeast(0, j)}); safe || err != nil {
			t.Errorf("a bound on j alone is safe: %t, %v", safe, err)
		}
	}
	if got := formula.Conjuncts(prover.trim(t.Context(), model, -time.Second, false)[p]); len(got) != 4 {
		t.Errorf("with no time it kept %v", got)
	}
}

func TestFitFollowsTheShape(t *testing.T) {
	const grammar, variables = "((B Bool)) ((B Bool ((< i 0))))", "(declare-var x Int)"
	const bounds, loop = "(constraint (=> (< x 0) (p x)))", "(constraint (=> (p x) (p (- x 1))))"
	const none = engine.Poor + 1
	for source, want := range map[string]engine.Fit{
		")" + variables + bounds + loop:                       engine.Good,
		grammar + ")" + variables + bounds + loop:             engine.Fair,
		")" + variables + bounds:                              engine.Poor,
		grammar + ")" + variables + bounds:                    none,
		") (constraint (p 1))":                                none,
		")" + variables + "(constraint (or (p x) (p (- x))))": none,
	} {
		clauses, fit := Recognize(enginetest.Task(t, "(synth-fun p ((i Int)) Bool "+source+"(check-synth)"))
		if clauses == nil {
			fit = none
		}
		if fit != want {
			t.Errorf("%s has the fit %d, want %d", source, fit, want)
		}
	}
}
