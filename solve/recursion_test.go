package solve_test

import (
	"strings"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/solve"
)

const overLists = `(set-logic ALL) (set-feature :recursion true)
	(declare-datatype N ((o) (up (down N)))) (declare-datatype L ((nil) (cons (hd N) (tl L))))
	(declare-var n N) (declare-var a L) (declare-var b L)
	(define-fun-rec plus ((x N) (y N)) N (ite (= x o) y (up (plus (down x) y))))
	(define-fun-rec size ((x L)) N (ite (= x nil) o (up (size (tl x)))))`

func TestRecursionFromARelation(t *testing.T) {
	for name, c := range map[string]struct{ source, says string }{
		"no quantifier is written out, and no call is repeated": {`(define-fun upto ((x N) (y N)) Bool (exists ((k N)) (= (plus k x) y)))
			(define-fun-rec has ((x L) (y N)) Bool (and (distinct x nil) (or (= y (hd x)) (has (tl x) y))))
			(synth-fun f ((x L)) N) (constraint (ite (= a nil) (= (f a) o) (has a (f a)))) (constraint (=> (has a n) (upto n (f a))))`, "(let ((result (f "},
		"two steps at a time": {`(define-fun-rec even ((x N)) Bool (ite (= x o) true (not (even (down x)))))
			(synth-fun f ((x N)) N) (constraint (=> (even n) (= n (plus (f n) (f n)))))`, "(f (down (down x)))"},
		"an assumption defines a function": {`(declare-var join (-> L L L))
			(assume (forall ((x L) (y L)) (= (join x y) (match x ((nil y) ((cons h r) (cons h (join r y))))))))
			(synth-fun f ((x L) (y L)) L) (constraint (= (f a b) (join a b)))`, "(cons (hd x) (f (tl x) y))"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := solveText(t, overLists+c.source+"(check-synth)", solve.Options{}).Response(); !strings.Contains(got, c.says) || strings.Contains(got, "exists") {
				t.Errorf("got %s, want a body with %s", got, c.says)
			}
		})
	}
}

func TestOnlyAStructuralRecursionDefinesAFunction(t *testing.T) {
	for body, correct := range map[string]bool{
		"(match x ((nil o) ((cons h r) (g r))))": true,
		"(ite ((_ is cons) x) (g (tl x)) o)":     true,
		"(ite ((_ is cons) x) (g x) o)":          false,
		"(ite ((_ is nil) x) (g (tl x)) o)":      false,
		"(match x ((nil n) ((cons h r) (g r))))": false,
		"(ite ((_ is cons) x) (g (tl b)) o)":     false,
	} {
		problem := readText(t, overLists+"(declare-var g (-> L N)) (assume (forall ((x L)) (= (g x) "+body+")))"+
			"(synth-fun f () N) (constraint (= f (g a))) (check-synth)")
		verdict, err := solve.Verify(t.Context(), problem, "answer", []byte("((define-fun f () N o))"), solve.Options{Timeout: map[bool]time.Duration{true: time.Minute, false: 300 * time.Millisecond}[correct]})
		if err != nil || (verdict.Outcome == solve.Correct) != correct {
			t.Errorf("with g as %s, the verdict is %+v (%v)", body, verdict, err)
		}
	}
}
