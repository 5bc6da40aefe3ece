package lemmas

import (
	"fmt"
	"testing"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
)

// loop is a problem about the states (x y z) of one sort.
func loop(logic, sort, start, step, safe string) string {
	return fmt.Sprintf(`(set-logic %s) (synth-fun p ((x %[2]s) (y %[2]s) (z %[2]s)) Bool)
		(declare-var x %[2]s) (declare-var y %[2]s) (declare-var z %[2]s) (declare-var u %[2]s)
		(constraint %s) (constraint (=> (p x y z) %s)) (constraint (=> (p x y z) %s)) (check-synth)`, logic, sort, start, step, safe)
}

// withoutSpacer only guesses, as it would if z3 were missing.
var withoutSpacer = engine.Engine{Name: "lemmas", Plan: func(task *engine.Task) []engine.Strategy {
	return plan(engine.NewTask(task.Problem, engine.Settings{Solvers: []smt.Family{smt.CVC5}}))[:1]
}}

func TestEachShapeOfLemmaNeedsNoSpacer(t *testing.T) {
	for name, source := range map[string]string{
		"stated":     loop("LIA", "Int", "(=> (< x y) (p x y 0))", "(p (+ x u) (+ y u) z)", "(distinct x y)"),
		"equality":   loop("LIA", "Int", "(p 1 2 4)", "(p (+ x 2) (+ y u) (+ z 10 (* 3 u)))", "(=> (and (= x 101) (= y 2)) (= z 504))"),
		"congruence": loop("LIA", "Int", "(p 1 0 0)", "(and (p (+ x 6) y z) (p (- x 9) y z))", "(distinct x 302)"),
		"bounds":     loop("LIA", "Int", "(p 0 1 0)", "(p (+ x y) (+ y 1) z)", "(distinct x (- 40))"),
		"pair":       loop("LIA", "Int", "(=> (<= x 200) (p x 0 0))", "(=> (< y 90) (p (+ x 1) (+ y 1) z))", "(<= x 290)"),
		"condition":  loop("LIA", "Int", "(p 0 300 0)", "(p (+ x 1) (ite (< x 300) y (+ y 1)) z)", "(=> (= x 700) (= y 700))"),
		"product":    loop("NIA", "Int", "(p 0 0 0)", "(p (+ x 1) (+ y x x 1) z)", "(=> (= x 100) (= y 10000))"),
		"reals":      loop("LRA", "Real", "(p 0.5 0.0 0.0)", "(p (+ x 0.25) (+ y 1.5) z)", "(=> (= x 100.5) (= y 600.0))"),
		"words":      loop("BV", "(_ BitVec 8)", "(p #x01 #x00 #x00)", "(p (bvadd x #x04) (bvadd y #x08) z)", "(distinct x y)"),
		"phases":     loop("LIA", "Int", "(p 0 0 0)", "(p (+ x 1) (+ y (ite (< x 300) 1 (ite (< x 500) 3 (ite (< x 800) 0 (- 2))))) z)", "(=> (= x 1250) (= y 0))"),
		"stride":     loop("LIA", "Int", "(p 0 21 0)", "(p (+ x y) y z)", "(distinct x 1000)"),
		"few states": loop("LIA", "Int", "(p 1 0 0)", "(p (mod (* 7 x) 100) y z)", "(distinct x 21 33 25)"),
		"cubes":      loop("NIA", "Int", "(p 0 0 0)", "(p (+ x 1) (+ y (* x x)) z)", "(=> (= x 10) (= y 285))"),
		"guarded":    loop("NIA", "Int", "(=> (<= x 1) (p x x 0))", "(=> (< 0 x) (p (+ x 1) (+ y x 1) z))", "(=> (= x 300) (= y 45150))"),
		"signed":     loop("BV", "(_ BitVec 16)", "(=> (bvule x #x0005) (p x #x0000 z))", "(p (bvadd x u) (bvadd y u) z)", "(=> (= y #x0100) (distinct x #x0109))"),
		"arrays": `(set-logic ALIA) (synth-fun p ((a (Array Int Int)) (i Int)) Bool) (declare-var a (Array Int Int)) (declare-var i Int)
			(constraint (=> (= (select a 7) 1) (p a 0))) (constraint (=> (p a i) (p (store a 7 (+ (select a 7) 2)) (+ i 1))))
			(constraint (=> (p a 400) (= (select a 7) 801))) (check-synth)`,
		"two premises": loop("LIA", "Int", "(p 2 6 0)", "(=> (p u z 0) (p (+ x u) (+ y z) 0))", "(=> (= x 100) (= y 300))"),
	} {
		t.Run(name, func(t *testing.T) {
			if outcome := enginetest.Run(t, withoutSpacer, source); outcome.Bodies == nil {
				t.Errorf("got %+v", outcome)
			}
		})
	}
}

func TestAPhaseHasItsOwnConservedSum(t *testing.T) {
	source := `(set-logic LIA) (synth-fun p ((x Int) (y Int) (z Int) (d Int)) Bool) (declare-var x Int) (declare-var y Int) (declare-var z Int) (declare-var d Int)
		(constraint (=> (< 0 z (- y 9)) (p 0 y z 0))) (constraint (=> (p x y z d) (p (+ x 7) (+ y 4) (+ z 1) (+ d (ite (< x z) 1 (- 1))))))
		(constraint (=> (and (p x y z d) (< y x)) (<= d 0))) (check-synth)`
	if outcome := enginetest.Run(t, withoutSpacer, source); outcome.Bodies == nil {
		t.Errorf("got %+v", outcome)
	}
}

func TestSpacerFinishesFromTheLemmas(t *testing.T) {
	// Spacer does not find y = 3x, and no stage has the values that z takes.
	source := loop("LIA", "Int", "(p 0 0 1)", "(p (+ x 1) (+ y 3) (ite (< z 1000) (+ z z z z z 1) z))", "(and (=> (= x 900) (= y 2700)) (distinct z 151))")
	if outcome := enginetest.Run(t, Engine, source); outcome.Bodies == nil {
		t.Errorf("got %+v", outcome)
	}
}

func TestGuessingStartsWithAGlanceForShallowFaults(t *testing.T) {
	outcome := enginetest.Run(t, withoutSpacer, loop("LIA", "Int", "(p 0 1 0)", "(p y (+ x y) z)", "(< x 1)"))
	if outcome.Witness == nil || fmt.Sprint(outcome.Witness.Steps) != "[(p 0 1 0) (p 1 1 0)]" {
		t.Errorf("got %+v", outcome)
	}
}

func TestUnsafeLoopsGetATrace(t *testing.T) {
	outcome := enginetest.Run(t, Engine, loop("LIA", "Int", "(p 0 1 0)", "(p y (+ x y) z)", "(< y 3)"))
	if outcome.Witness == nil || fmt.Sprint(outcome.Witness.Steps) != "[(p 0 1 0) (p 1 1 0) (p 1 2 0) (p 2 3 0)]" {
		t.Errorf("got %+v", outcome)
	}
}
