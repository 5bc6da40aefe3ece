package unroll

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
)

const list = "(declare-datatype List ((nil) (cons (head Int) (tail List))))"

// The gate vouches for every answer. A case also names a part of the answer where only one will do.
func TestSolves(t *testing.T) {
	for name, c := range map[string]struct{ source, part string }{
		"constant": {`(synth-fun f ((x Int)) Int ((N Int)) ((N Int (x (Constant Int) (+ N N)))))
			(declare-var x Int) (constraint (= (f x) (- x 48271)))`, "(- 48271)"},
		"nested calls": {`(synth-fun f ((x Int)) Int ((N Int)) ((N Int (x 1 (+ N N)))))
			(declare-var x Int) (constraint (= (f (f x)) (+ x 2)))`, "1"},
		"two functions": {`(synth-fun f ((x Int)) Int ((N Int)) ((N Int (1 (+ N N))))) (synth-fun g ((x Int)) Int ((N Int)) ((N Int (x (- N)))))
			(declare-var x Int) (constraint (= (+ (f x) (g x)) (- 2 x)))`, "(+ 1 1) (- x)"},
		"costly operator": {`(define-sort W () (_ BitVec 16)) (synth-fun f ((x W)) W ((N W)) ((N W (x (bvnot N) (bvmul N N)))))
			(declare-var x W) (constraint (= (f x) (bvmul x x)))`, "(bvmul x x)"},
		"function variable": {`(synth-fun f ((x Int)) Int ((N Int)) ((N Int (x 0 (- N)))))
			(declare-var g (-> Int Int)) (declare-var x Int) (constraint (= (g (f (- x))) (g x)))`, "(- x)"},
		"quantifier": {`(synth-fun f ((x Int)) Bool ((B Bool) (N Int)) ((B Bool ((< N N))) (N Int (x 0 1))))
			(declare-var x Int) (constraint (= (f x) (exists ((y Int)) (< 0 y x))))`, "(< 1 x)"},
		"selector": {list + `(synth-fun f ((l List)) Int ((N Int)) ((N Int ((head l) 1 (ite ((_ is nil) l) N N)))))
			(constraint (= (f nil) 1)) (constraint (= (f (cons 4 nil)) 4))`, "(ite ((_ is nil) l) 1 (head l))"},
		"sets": {`(define-sort S () (Set Int)) (synth-fun f ((a S) (b S)) S ((N S)) ((N S (a b (set.union N N) (set.minus N N)))))
			(declare-var a S) (declare-var b S) (constraint (= (set.union (f a b) (set.inter a b)) b))
			(constraint (= (set.inter (f a b) a) (as set.empty S)))`, "set.minus"},
		"weight": {`(set-feature :weights true) (declare-weight steps)
			(synth-fun f ((x Int)) Int ((N Int)) ((N Int (x (! (- N) :steps 1)))))
			(declare-var x Int) (constraint (= (f x) x)) (constraint (< 0 (_ steps f) 3))`, "(- (- x))"},
		"earlier function": {`(set-feature :fwd-decls true) (synth-fun f ((x Int)) Int ((N Int)) ((N Int (x 1 (+ N N)))))
			(synth-fun g ((x Int)) Int ((N Int)) ((N Int ((f (f x)))))) (declare-var x Int) (constraint (= (g x) (* 4 x)))`, "(+ x x)"},
		"recursion": {list + `(set-feature :recursion true)
			(synth-fun f ((l List)) Int ((S Int) (N Int)) ((S Int ((ite ((_ is nil) l) N N))) (N Int (0 1 (+ N N) (f l) (f (tail l))))))
			(constraint (= (f nil) 0)) (constraint (= (f (cons 7 (cons 7 (cons 7 nil)))) 3)) (constraint (= (f (cons 7 nil)) 1))`, "(f (tail l))"},
	} {
		t.Run(name, func(t *testing.T) {
			if outcome := enginetest.Run(t, Engine, c.source); !strings.Contains(fmt.Sprint(outcome.Bodies), c.part) {
				t.Errorf("got %+v, want an answer with %s", outcome, c.part)
			}
		})
	}
}

// only returns the engine with just one of its strategies.
func only(name string) engine.Engine {
	e := Engine
	e.Plan = func(task *engine.Task) []engine.Strategy {
		for _, strategy := range plan(task) {
			if strategy.Name == name {
				return []engine.Strategy{strategy}
			}
		}
		return nil
	}
	return e
}

func TestAModelMayDefineOneFunctionByAnother(t *testing.T) {
	source := `(define-sort W () (_ BitVec 32)) (synth-fun f ((x W) (y W)) W) (synth-fun g ((x W) (y W)) W) (declare-var x W) (declare-var y W)
		(constraint (= (bvadd (f x y) (g y x)) (bvadd x (bvmul #x00000007 y))))`
	if outcome := enginetest.Run(t, only("whole"), source); len(outcome.Bodies) != 2 {
		t.Errorf("got %+v, want an answer", outcome)
	}
}

const finite = `(synth-fun f ((x Int)) Int ((S Int) (T Int) (L Int)) ((S Int ((+ T T))) (T Int (L (+ L L))) (L Int (x 1))))
	(declare-var x Int)`

func TestProvesInfeasible(t *testing.T) {
	for _, c := range []struct{ strategy, source, reason string }{
		{"table", finite + "(constraint (= (f x) (* 5 x)))", "the grammar is finite"},
		{"tree", finite + "(constraint (= (f x) (* 5 x)))", "the grammar is finite"},
		{"table", "(synth-fun f ((x Int)) Int) (declare-var x Int) (constraint (< x (f x) (+ x 1)))", "no function at all"},
		{"whole", "(synth-fun f ((x Int)) Int) (declare-var x Int) (declare-var y Int) (constraint (< (f x) (f y)))", "derives false"},
		// Every term fails for some value of the quotient.
		{"table", "(synth-fun f () Int ((N Int)) ((N Int (0 977 (div 1 0))))) (constraint (= f (mod 1 0)))", "the grammar is finite"},
	} {
		if outcome := enginetest.Run(t, only(c.strategy), c.source); outcome.Witness == nil || !strings.Contains(outcome.Witness.Reason, c.reason) {
			t.Errorf("%s on %s gives %+v, want a witness with %q", c.strategy, c.source, outcome, c.reason)
		}
	}
}

func TestTheLargestTermOfAFiniteGrammarIsFound(t *testing.T) {
	for _, strategy := range []string{"table", "tree"} {
		if outcome := enginetest.Run(t, only(strategy), finite+"(constraint (= (f x) (* 4 x)))"); outcome.Bodies == nil {
			t.Errorf("%s gives %+v", strategy, outcome)
		}
	}
}

func TestAnIncompleteSearchProvesNothing(t *testing.T) {
	for name, c := range map[string]struct {
		source  string
		maxSize int
	}{
		"size bound": {finite + "(constraint (= (f x) (* 4 x)))", 6},
		"rule put off": {`(define-sort W () (_ BitVec 16)) (synth-fun f ((x W)) W ((S W) (L W)) ((S W (L (bvmul L L))) (L W (x))))
			(declare-var x W) (constraint (= (f x) (bvmul x x)))`, 0},
		"recursion by a longer step": {`(set-feature :recursion true)
			(synth-fun f ((x Int)) Int ((N Int)) ((N Int ((ite (< x 1) 0 (+ 1 (f (- x 5)))))))) (constraint (= (f 10) 2))`, 0},
	} {
		outcome := enginetest.RunWith(t, engine.Settings{MaxSize: c.maxSize}, c.source, only("table"))
		if outcome.Witness != nil || outcome.Bodies != nil {
			t.Errorf("%s: got %+v, want neither an answer nor a witness", name, outcome)
		}
	}
}

func TestASolversModelAnswersAProblemWithNoGrammar(t *testing.T) {
	source := "(synth-fun f ((x Int)) Int) (constraint (= (f 1) 40)) (constraint (= (f 2) 17)) (constraint (= (f 3) 93))"
	if outcome := enginetest.Run(t, only("whole"), source); outcome.Bodies == nil {
		t.Errorf("got %+v", outcome)
	}
}

func TestTheLikelyTablesSolveAlone(t *testing.T) {
	for name, source := range map[string]string{
		"template": `(synth-fun f ((x Int) (y Int)) Int) (declare-var x Int) (declare-var y Int) (constraint (= (f x y) (ite (< x (+ y 2)) x y)))`,
		"grafts": `(define-sort W () (_ BitVec 4)) (synth-fun f ((x W) (y W)) W ((N W)) ((N W (x y (bvnot N) (bvadd N N) (bvand N N)))))
			(declare-var x W) (declare-var y W) (constraint (= (f x y) (bvand (bvadd x y) (bvnot y))))`,
		"slices": `(synth-fun f ((s String)) String ((S String) (I Int)) ((S String (s "=" (str.++ S S) (str.substr S I I))) (I Int (0 1 (str.indexof S S I)))))
			(constraint (= (f "depth=12") "=depth")) (constraint (= (f "n=3") "=n"))`,
	} {
		if outcome := enginetest.Run(t, only("likely"), source); outcome.Bodies == nil {
			t.Errorf("%s: got %+v", name, outcome)
		}
	}
}
