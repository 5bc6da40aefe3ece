package induct_test

import (
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/induct"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func TestASolverDecidesTheStep(t *testing.T) {
	const definitions = `(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-var a L) (declare-var b L) (declare-var n Int)
		(define-fun-rec len ((l L)) Int (ite ((_ is nil) l) 0 (+ 1 (len (tl l)))))
		(define-fun-rec app ((l L) (r L)) L (ite ((_ is nil) l) r (cons (hd l) (app (tl l) r))))
		(declare-var v (_ BitVec 4)) (define-fun-rec down ((w (_ BitVec 4))) (_ BitVec 4) (ite (= w #x0) w (down (bvsub w #x1))))
		(define-fun-rec twice ((k Int)) Int (ite (<= k 0) 0 (+ 2 (twice (- k 1)))))`
	for claim, want := range map[string]smt.Status{
		"(= (len (app a b)) (+ (len a) (len b)))": smt.Unsat,
		"(=> (>= n 0) (= (twice n) (* 2 n)))":     smt.Unsat,
		"(= (twice n) (* 2 n))":                   smt.Sat,
		"(= (down v) #x0)":                        smt.Unsat,
		"(= (down v) #x1)":                        smt.Sat,
		"(> (len a) 0)":                           smt.Sat,
		"(< (len a) 3)":                           smt.Sat,
		"(> (twice n) 0)":                         smt.Sat,
	} {
		task := enginetest.Task(t, definitions+"(constraint "+claim+") (check-synth)")
		step := induct.Step(task.Conjecture(), task.Variables)
		session, err := enginetest.Host(t, task).Open(t.Context(), smt.Config{Prefer: smt.Z3, Vocabulary: []*term.Term{step}})
		if err != nil {
			t.Fatal(err)
		}
		session.Assert(formula.Not(step))
		if got, err := session.Check(t.Context(), 0); got != want {
			t.Errorf("the negation of the step for %s is %v (%v), want %v", claim, got, err, want)
		}
		session.Close()
	}
}

func TestOnlyTrueClaimsAboutUnaryNumbersAreProvedOverTheIntegers(t *testing.T) {
	const definitions = `(declare-datatype N ((up (down N)) (o))) (declare-var a N) (declare-var b N) (declare-var c N)
		(define-fun-rec plus ((m N) (n N)) N (ite (= n o) m (up (plus m (down n)))))
		(define-fun-rec by ((m N) (n N)) N (match n ((o o) ((up k) (plus (by m k) m)))))
		(define-fun-rec under ((m N) (n N)) Bool (match n ((o false) ((up k) (or (= m k) (under m k))))))
		(define-fun-rec less ((m N) (n N)) N (ite (under n m) (up (less (down m) n)) o))
		(define-fun-rec power ((n N)) N (ite (= n o) (up o) (plus (power (down n)) (power (down n)))))
		(define-fun-rec loose ((n N)) N (ite (under n (up (up o))) n (down (loose (up n)))))`
	for claim, want := range map[string]bool{
		"(= (by a (plus b c)) (plus (by c a) (by a b)))":          true,
		"(=> (under b a) (= (plus b (less a b)) a))":              true,
		"(forall ((k N)) (exists ((j N)) (= (plus o j) k)))":      true,
		"(= (plus b (less a b)) a)":                               false,
		"(= (by a a) (plus a a))":                                 false,
		"(= (power a) (up a))":                                    false,
		"(= (loose a) a)":                                         false,
		"(= (plus (down o) a) a)":                                 false,
		"(exists ((j N)) (= (plus a j) b))":                       false,
		"(exists ((j N)) (forall ((k N)) (= (plus o j) k)))":      false,
		"(or (forall ((k N)) (under k a)) (= (plus a b) o))":      false,
		"(=> (forall ((k N)) (= (plus k o) k)) (under a b))":      false,
		"(exists ((j N)) (and (= (power j) a) (under j (up j))))": false,
	} {
		task := enginetest.Task(t, definitions+"(constraint "+claim+") (check-synth)")
		session, err := enginetest.Host(t, task).Open(t.Context(), smt.Config{Prefer: smt.Z3})
		if err != nil {
			t.Fatal(err)
		}
		valid := func(f *term.Term) bool {
			session.Push()
			defer session.Pop()
			session.Assert(polynomial.Simplify(formula.Not(f)))
			status, _ := session.Check(t.Context(), 5*time.Second)
			return status == smt.Unsat
		}
		if got := induct.Prove(task.Conjecture(), task.Variables, valid); got != want {
			t.Errorf("%s is proved: %t, want %t", claim, got, want)
		}
		session.Close()
	}
}
