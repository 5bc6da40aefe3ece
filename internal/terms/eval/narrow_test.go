package eval_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec/spectest"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const peano = `(declare-datatype N ((z) (s (p N)))) (declare-datatype L ((nil) (cons (hd N) (tl L))))
	(define-fun-rec plus ((a N) (b N)) N (ite (= b z) a (s (plus a (p b)))))
	(define-fun-rec times ((a N) (b N)) N (match b ((z z) ((s c) (plus (times a c) a)))))
	(define-fun-rec has ((a N) (l L)) Bool (match l ((nil false) ((cons h rest) (or (= a h) (has a rest))))))
	(define-fun upto ((a N) (b N)) Bool (exists ((k N)) (= (plus a k) b)))
	(declare-var x N) (declare-var y N)`

// overPairs compiles a formula over x and y, and returns a way to write numbers in unary.
func overPairs(t *testing.T, formula string) (*eval.Program, func(int) term.Value) {
	problem := spectest.Read(t, peano+"(constraint (= true "+formula+")) (check-synth)")
	constructors := problem.Variables[0].Result().Constructors()
	return eval.Compile(problem.Variables, problem.Constraints[0]), func(n int) term.Value {
		v := term.DataValue(constructors[0])
		for range n {
			v = term.DataValue(constructors[1], v)
		}
		return v
	}
}

func TestNarrowingDecidesQuantifiersOverDatatypes(t *testing.T) {
	for formula, holds := range map[string]func(x, y int) bool{
		"(upto x y)":                             func(x, y int) bool { return x <= y },
		"(exists ((k N)) (= (times k (s x)) y))": func(x, y int) bool { return y%(x+1) == 0 },
		"(forall ((k N)) (=> (has k (cons x (cons (s z) nil))) (upto k y)))":           func(x, y int) bool { return max(x, 1) <= y },
		"(exists ((a N) (b N)) (and (= (plus a b) x) (= (plus b (s b)) y)))":           func(x, y int) bool { return y%2 == 1 && y/2 <= x },
		"(exists ((l L)) (and (has x l) (not (has y l)) (= (tl l) nil) (= (hd l) x)))": func(x, y int) bool { return x != y },
	} {
		program, unary := overPairs(t, formula)
		decided := 0
		for i := range 36 {
			x, y := i/6, i%6
			if got := program.Run([]term.Value{unary(x), unary(y)}); got.Known() && got.Bool() != holds(x, y) {
				t.Errorf("%s is %v at %d, %d", formula, got, x, y)
			} else if got.Known() {
				decided++
			}
		}
		if decided < 30 {
			t.Errorf("%s is decided at only %d points", formula, decided)
		}
	}
}

func TestNarrowingLeavesOpenWhatNeedsInduction(t *testing.T) {
	for _, formula := range []string{"(forall ((k N)) (= (plus x k) (plus k x)))", "(upto x (p z))"} {
		program, unary := overPairs(t, formula)
		if got := program.Run([]term.Value{unary(1), unary(1)}); got.Known() {
			t.Errorf("%s is %v", formula, got)
		}
	}
}

func TestSolutions(t *testing.T) {
	for formula, want := range map[string][]int{
		"(and (upto (times y y) x) (upto (s x) (times (s y) (s y))))": {2},
		"(upto y x)":       {0, 1, 2},
		"(= (plus y y) x)": {},
	} {
		program, unary := overPairs(t, formula)
		got := program.Solutions([]term.Value{unary(7)}, unary(0).Sort(), 3)
		if !slices.EqualFunc(got, lists.Map(want, unary), term.Value.Equal) {
			t.Errorf("%s has %s, want %v", formula, fmt.Sprint(got), want)
		}
	}
}
