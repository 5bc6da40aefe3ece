package gate_test

import (
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/syntax/elab"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	free      = "(set-logic LIA) (synth-fun f ((x Int)) Int) (declare-var y Int) "
	recursive = "(set-feature :recursion true) (declare-datatype L ((nil) (cons (head Int) (tail L)))) "
	weighted  = "(set-feature :weights true) (synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (! (+ I I) :weight 2) (+ x 1))))) "
	steps     = free + "(define-fun-rec steps ((n Int)) Int (ite (<= n 0) 0 (+ 1 (steps (f n))))) (constraint (= (steps 3) 3)) "
	overList  = recursive + "(synth-fun f ((l L)) Int ((I Int) (T L)) ((I Int (0 1 (head T) (f T) (+ I I) (ite (= T T) I I) (ite (= I I) I I))) (T L (l nil (tail T))))) "
	overInt   = recursive + "(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 0 1 2 (f I) (+ I I) (- I I) (ite (<= I I) I I) (ite (= I I) I I))))) "
	// copied is a step that copies one more element, from a base.
	copied = `(set-logic ALIA) (synth-fun p ((a (Array Int Int)) (b (Array Int Int)) (m Int) (i Int)) Bool)
		(declare-var a (Array Int Int)) (declare-var b (Array Int Int)) (declare-var m Int) (declare-var i Int)
		(constraint (p a b m 0)) (constraint (=> (p a b m i) (p (store a (+ m i) (select b (- m i))) b m (+ i 1))))`
	onArrays = "(define-fun p ((a (Array Int Int)) (b (Array Int Int)) (m Int) (i Int)) Bool "
	onInt    = "(define-fun f ((x Int)) Int "
)

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		name, problem, answer string
		want                  engine.Outcome
		reason                string
	}{
		{"right", free + "(constraint (> (f y) y))", onInt + "(+ x 1))", engine.Accepted, ""},
		{"wrong at one point that no sample meets", free + "(constraint (distinct (f y) 0))", onInt + "(- x 918273645))", engine.Refuted, "do not hold"},
		{"nonlinear in a linear logic", free + "(constraint (>= (f y) 0))", onInt + "(* x x))", engine.Declined, "not linear"},
		{"quantified", free, onInt + "(ite (exists ((z Int)) (= x (* 2 z))) 1 0))", engine.Declined, "quantifier"},
		{"over elements", copied, onArrays + "(forall ((k Int)) (=> (< (- 1) k i) (= (select a (+ m k)) (select b (- m k))))))", engine.Accepted, ""},
		{"over the wrong elements", copied, onArrays + "(forall ((k Int)) (=> (< (- 1) k i) (= (select a (+ m k)) (select b (+ m k))))))", engine.Refuted, ""},
		{"over some element", copied, onArrays + "(exists ((k Int)) (and (<= 0 k i) (< (select a k) (select b k)))))", engine.Refuted, ""},
		{"leans on division by zero", free + "(constraint (= (f 1) 0))", onInt + "(div x 0))", engine.Refuted, ""},
		{"is right for any quotient", free + "(constraint (= (f y) 0))", onInt + "(- (div x 0) (div x 0)))", engine.Accepted, ""},
		{"outside the grammar", weighted, onInt + "(+ x 2))", engine.Declined, "does not derive 2"},
		{"by its heavier derivation", weighted + "(constraint (= (_ weight f) 2))", onInt + "(+ x 1))", engine.Accepted, ""},
		{"by its lighter derivation", weighted + "(constraint (= (_ weight f) 0))", onInt + "(+ x 1))", engine.Accepted, ""},
		{"by no derivation", weighted + "(constraint (= (_ weight f) 1))", onInt + "(+ x 1))", engine.Refuted, ""},
		{
			"wrong at the last point of a finite domain",
			"(synth-fun f ((a (_ BitVec 9)) (b (_ BitVec 9))) Bool) (declare-var a (_ BitVec 9)) (declare-var b (_ BitVec 9)) (constraint (f a b))",
			"(define-fun f ((a (_ BitVec 9)) (b (_ BitVec 9))) Bool (distinct (bvadd (concat a b) #b000000000000000000) #b110101011101101101))", engine.Refuted, "",
		},
		{
			"inside a definition of the problem's own",
			"(synth-fun f ((x Int)) Int) (define-fun-rec total ((n Int)) Int (ite (<= n 0) 0 (+ (f n) (total (- n 1))))) (constraint (= (total 3) 12))",
			onInt + "(* 2 x))", engine.Accepted, "",
		},
		{
			"recursion down a list", overList + "(constraint (= (f (cons 2 (cons 3 nil))) 5))",
			"(define-fun-rec f ((l L)) Int (ite (= l nil) 0 (+ (head l) (f (tail l)))))", engine.Accepted, "",
		},
		{
			"recursion past the end of a list", overList + "(constraint (= (f (cons 0 nil)) 0))",
			"(define-fun-rec f ((l L)) Int (ite (= (head l) 0) 0 (+ 1 (f (tail l)))))", engine.Declined, "not shown to end",
		},
		{
			"recursion down to a bound", overInt + "(constraint (= (f 4) 10))",
			"(define-fun-rec f ((x Int)) Int (ite (<= x 0) 0 (+ x (f (- x 1)))))", engine.Accepted, "",
		},
		{
			"recursion that misses its base below zero", overInt + "(constraint (= (f 4) 10))",
			"(define-fun-rec f ((x Int)) Int (ite (= x 0) 0 (+ x (f (- x 1)))))", engine.Declined, "not shown to end",
		},
		{
			"makes a definition of the problem's own loop", steps,
			onInt + "x)", engine.Declined, "steps: its recursion is not shown to end",
		},
		{"makes it end", steps + "(constraint (= (steps y) (ite (<= y 0) 0 (+ 1 (steps (- y 1))))))", onInt + "(- x 1))", engine.Accepted, ""},
		{
			"calls a later definition", free + "(define-fun-rec g ((n Int)) Int (ite (<= n 0) 0 (g (- n 1)))) (constraint (= (f y) (g y)))",
			onInt + "(g x))", engine.Declined, "unknown symbol g",
		},
		{
			"a quantifier that is passed to itself", `(set-logic HO_ALL) (synth-fun f () Bool)
			(define-fun every ((p (-> Bool Bool))) Bool (forall ((y Bool)) (p y)))
			(constraint (= f (every (lambda ((a Bool)) (every (lambda ((b Bool)) (= a b)))))))`,
			"(define-fun f () Bool false)", engine.Accepted, "",
		},
		{
			"right by induction", overInt + "(declare-var y Int) (constraint (=> (>= y 0) (= (f y) (* 2 y))))",
			"(define-fun-rec f ((x Int)) Int (ite (<= x 0) 0 (+ 2 (f (- x 1)))))", engine.Accepted, "",
		},
		{
			"recursion with no grammar, where it is on", recursive + "(synth-fun f ((x Int)) Int) (constraint (= (f 3) 0))",
			"(define-fun-rec f ((x Int)) Int (ite (<= x 0) 0 (f (- x 1))))", engine.Accepted, "",
		},
		{
			"recursion with no grammar, where it is off", free,
			"(define-fun-rec f ((x Int)) Int (ite (<= x 0) 0 (f (- x 1))))", engine.Declined, "may not call itself",
		},
		{
			"an inconsistent definition", overInt + "(constraint (= (f 3) 8))",
			"(define-fun-rec f ((x Int)) Int (+ (f x) 1))", engine.Declined, "not shown to end",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			problem := enginetest.Problem(t, c.problem+" (check-synth)")
			response, err := elab.ReadResponse(problem, "answer", []byte(c.answer))
			if err != nil {
				t.Fatal(err)
			}
			verdict, _ := enginetest.Portfolio(t, engine.Settings{}).Check(t.Context(), problem, gate.Proposal{Bodies: response.Bodies})
			if verdict.Outcome != c.want || !strings.Contains(verdict.Reason, c.reason) {
				t.Errorf("got outcome %d (%s), want %d (%s)", verdict.Outcome, verdict.Reason, c.want, c.reason)
			}
		})
	}
}

func TestDeclinesNamesThatAParameterHides(t *testing.T) {
	for _, grammar := range []string{"", "((S Side)) ((S Side (left (Constant Side))))"} {
		problem := enginetest.Problem(t, "(declare-datatype Side ((left) (right))) (synth-fun f ((left Side)) Side "+grammar+") (constraint (= (f left) (f right))) (check-synth)")
		for i, want := range []engine.Outcome{engine.Declined, engine.Accepted} {
			body := problem.Functions[0].Symbol.Result().Constructors()[i].Term()
			verdict, _ := enginetest.Portfolio(t, engine.Settings{}).Check(t.Context(), problem, gate.Proposal{Bodies: []*term.Term{body}})
			if verdict.Outcome != want {
				t.Errorf("%s under %q: got outcome %d (%s), want %d", body, grammar, verdict.Outcome, verdict.Reason, want)
			}
		}
	}
}

func TestAQuantifierWithoutArraysIsAllowedButNotSought(t *testing.T) {
	const rest = "(synth-fun f ((x Int)) Bool) (constraint (f 2)) "
	for source, allowed := range map[string]bool{
		"(set-logic ALL)" + rest:  true,
		"(set-logic HORN)" + rest: true,
		"(set-logic LIA)" + rest:  false,
		"(set-logic LIA)" + rest + "(constraint (not (exists ((y Int)) (and (f y) (< y 0)))))": true,
	} {
		problem := enginetest.Problem(t, source+"(check-synth)")
		response, err := elab.ReadResponse(problem, "answer", []byte("(define-fun f ((x Int)) Bool (exists ((z Int)) (< 0 z x)))"))
		if err != nil {
			t.Fatal(err)
		}
		portfolio := enginetest.Portfolio(t, engine.Settings{})
		given, _ := portfolio.Check(t.Context(), problem, gate.Proposal{Definitions: response.Definitions})
		found, _ := portfolio.Check(t.Context(), problem, gate.Proposal{Bodies: response.Bodies})
		if given.Accepted() != allowed || !found.Declined() {
			t.Errorf("%s: as text it has outcome %d (%s), and from an engine %d", source, given.Outcome, given.Reason, found.Outcome)
		}
	}
}
