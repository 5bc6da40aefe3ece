package cheapest

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/grammar/derive"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/translate/term"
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

// alone returns the engine with only one of its strategies.
func alone(name string) engine.Engine {
	e := Engine
	e.Plan = func(task *engine.Task) []engine.Strategy {
		return slices.DeleteFunc(plan(task), func(s engine.Strategy) bool { return s.Name != name })
	}
	return e
}

func TestStagesSpellCallsAsTheGrammarDoes(t *testing.T) {
	staged := alone("staged")
	staged.Plan = func(task *engine.Task) []engine.Strategy {
		if len(task.Functions) > 1 {
			return alone("staged").Plan(task)
		}
		return []engine.Strategy{{Run: func(ctx context.Context, host engine.Host) error { return searchAll(ctx, host, task) }}}
	}
	outcome := enginetest.Run(t, staged, `(declare-var x Int)
		(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x (+ I I))))) (define-fun next ((x Int)) Int (+ (f x) 1))
		(synth-fun g ((x Int)) Int ((I Int)) ((I Int (x (f I) (next I)))))
		(constraint (= (f x) (* 2 x))) (constraint (= (g x) (+ (* 2 (f x)) 1))) (check-synth)`)
	if got := fmt.Sprint(outcome.Bodies); got != "[(+ x x) (next (f x))]" {
		t.Errorf("got %s (%s)", got, outcome.Reason)
	}
}

func TestOnlyLinearGrammarsAreRefutedAsSums(t *testing.T) {
	for rules, infeasible := range map[string]bool{
		"(+ I I) (- I) (* 3 I) (* C I) (Constant Int)": true,
		"(+ I I) (ite None I I)":                       true,
		"(- I) (! (ite (<= x 0) I I) :weight 1)":       true,
		"(- I) (ite (<= x 0) I I)":                     false,
		"(* I I)":                                      false,
		"(* x I)":                                      false,
		"(abs I)":                                      false,
		"(div I 2)":                                    false,
	} {
		outcome := enginetest.Run(t, alone("affine"), `(declare-var x Int)
			(synth-fun f ((x Int)) Int ((I Int) (C Int) (None Bool)) ((I Int (x `+rules+`)) (C Int (2 (Constant Int)))))
			(constraint (= (f x) (abs x))) (constraint (= (_ weight f) 0)) (check-synth)`)
		if (outcome.Witness != nil) != infeasible {
			t.Errorf("with %s: got %+v", rules, outcome)
		}
	}
}

func TestACountedGrammarDerivesTheBodiesOfAllowedWeight(t *testing.T) {
	task := enginetest.Task(t, doubling+"(constraint (<= 2 (_ cost f) 4)) (check-synth)")
	f := task.Functions[0]
	grammar, x := countWeights(task, f), f.Params[0].Term()
	matcher, sum := derive.NewMatcher(grammar), x
	for additions := range 7 {
		if _, ok := matcher.Size(grammar.Start(), sum); ok != (additions >= 2 && additions <= 4) {
			t.Errorf("deriving %s: got %t", sum, ok)
		}
		sum = term.Make(term.Add, sum, x)
	}
}

func TestATheoryWithNoEvaluator(t *testing.T) {
	outcome := enginetest.Run(t, Engine, `(define-sort F () (_ FloatingPoint 24 4)) (declare-var x F)
		(synth-fun f ((x F)) F ((S F)) ((S F (x (fp.neg S) (fp.abs S)))))
		(constraint (= (f x) (fp.neg (fp.abs (fp.neg x))))) (check-synth)`)
	if got := fmt.Sprint(outcome.Bodies); got != "[(fp.neg (fp.abs x))]" {
		t.Errorf("got %s (%s)", got, outcome.Reason)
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

func TestRecursionWithinAWeightBound(t *testing.T) {
	outcome := enginetest.Run(t, Engine, `(set-feature :weights true) (declare-weight cost)
		(synth-fun f ((n Int)) Int ((I Int) (B Bool)) ((I Int (n 0 1 (- I I) (* I I) (! (f I) :cost 1) (ite B I I))) (B Bool ((<= I I)))))
		(constraint (and (= (f (- 1)) 1) (= (f 0) 1) (= (f 3) 6) (= (f 6) 720) (<= (_ cost f) 1))) (check-synth)`)
	if got := fmt.Sprint(outcome.Bodies); got != "[(ite (<= n 0) 1 (* n (f (- n 1))))]" {
		t.Errorf("got %s (%s)", got, outcome.Reason)
	}
}

func TestAFunctionWithNoGrammarMayRecurse(t *testing.T) {
	outcome := enginetest.Run(t, Engine, `(set-feature :recursion true) (declare-datatype N ((o) (up (down N)))) (declare-var a N)
		(synth-fun f ((n N)) N) (define-fun-rec twice ((n N)) N (ite (= n o) o (up (up (twice (down n))))))
		(constraint (= (f a) (twice a))) (check-synth)`)
	if got := fmt.Sprint(outcome.Bodies); !strings.Contains(got, "(up (up (f (down n))))") {
		t.Errorf("got %s (%s), want two steps up for each step down", got, outcome.Reason)
	}
}
