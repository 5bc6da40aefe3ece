package cheapest

import (
	"fmt"
	"testing"

	"github.com/sygus2smt/sygus2smt/solve/internal/enginetest"
)

const doubling = `(set-feature :weights true) (declare-var x Int) (declare-weight cost)
	(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x (! (+ I I) :cost 1) (! (* 3 I) :cost 4) (* 1 I)))))
	(constraint (= (f x) (* 3 x)))`

func TestWeights(t *testing.T) {
	for constraint, want := range map[string]string{
		"(< (_ cost f) 4)":                          "[(+ x (+ x x))]",
		"(> (_ cost f) 3)":                          "[(* 3 x)]",
		"(not (>= (* 2 (_ cost f)) 4))":             "infeasible",
		"(or (= (_ cost f) 3) (<= 0 (_ cost f) 1))": "infeasible",
	} {
		outcome := enginetest.Run(t, Engine, doubling+"(constraint "+constraint+") (check-synth)")
		got := fmt.Sprint(outcome.Bodies)
		if outcome.Witness != nil {
			got = "infeasible"
		}
		if got != want {
			t.Errorf("with %s: got %s (%s), want %s", constraint, got, outcome.Reason, want)
		}
	}
}

func TestANegativeWeightCanPayForAHeavyRule(t *testing.T) {
	outcome := enginetest.Run(t, Engine, `(set-feature :weights true) (declare-weight cost :default (- 1))
		(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x (+ 0 I) (! (* 3 I) :cost 3)))))
		(constraint (= (f 1) 3)) (constraint (<= (_ cost f) 0)) (check-synth)`)
	if outcome.Bodies == nil {
		t.Errorf("got %+v, want an answer", outcome)
	}
}

func TestRecursion(t *testing.T) {
	outcome := enginetest.Run(t, Engine, `(set-feature :recursion true)
		(synth-fun f ((n Int)) Int ((I Int) (B Bool))
		  ((I Int (n 1 (- I I) (+ I I) (* I I) (f I) (ite B I I))) (B Bool ((<= I I)))))
		(constraint (and (= (f 0) 1) (= (f 1) 1) (= (f 2) 2) (= (f 3) 6) (= (f 4) 24) (= (f 5) 120) (= (f 6) 720)))
		(check-synth)`)
	if outcome.Bodies == nil {
		t.Errorf("got %+v, want the factorial", outcome)
	}
}

func TestAnEarlierFunctionThatNoConstraintMentions(t *testing.T) {
	outcome := enginetest.Run(t, Engine, `(set-feature :fwd-decls true)
		(synth-fun half ((x Int)) Int ((I Int)) ((I Int (1 x (+ I I)))))
		(synth-fun whole ((x Int)) Int ((S Int)) ((S Int ((+ (half x) (half x))))))
		(declare-var x Int) (constraint (= (whole x) (+ (* 2 x) 2))) (check-synth)`)
	if got := fmt.Sprint(outcome.Bodies); got != "[(+ 1 x) (+ (half x) (half x))]" {
		t.Errorf("got %s (%s)", got, outcome.Reason)
	}
}
