package induct_test

import (
	"flag"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/spec/spectest"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/induct"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

var claims = flag.Int("claims", 60, "how many random claims to try")

const listFunctions = `(declare-datatype N ((o) (up (down N)))) (declare-datatype L ((nil) (cons (hd N) (tl L))))
	(declare-var a N) (declare-var b N) (declare-var l L) (declare-var m L)
	(define-fun-rec plus ((x N) (y N)) N (match y ((o x) ((up k) (up (plus x k))))))
	(define-fun-rec half ((x N)) N (ite (or (= x o) (= (down x) o)) o (up (half (down (down x))))))
	(define-fun upto ((x N) (y N)) Bool (exists ((k N)) (= (plus x k) y)))
	(define-fun-rec len ((x L)) N (match x ((nil o) ((cons h r) (up (len r))))))
	(define-fun-rec top ((x L)) N (match x ((nil o) ((cons h r) (ite (upto h (top r)) (top r) h)))))
	(define-fun-rec has ((y N) (x L)) Bool (match x ((nil false) ((cons h r) (or (= y h) (has y r))))))
	(define-fun-rec app ((x L) (y L)) L (match x ((nil y) ((cons h r) (cons h (app r y))))))`

// The quantifiers hide variables, so that every claim is closed by the same four.
var claimRules = spectest.Rules{
	"N": {"a", "b", "o", "(up N )", "(down N )", "(plus N N )", "(half N )", "(len L )", "(top L )", "(hd L )"},
	"L": {"l", "m", "nil", "(cons N L )", "(tl L )", "(app L L )"},
	"B": {"(= N N )", "(upto N N )", "(has N L )", "(= L L )", "(=> B B )", "(or B B )", "(not B )", "(= B B )",
		"(exists ((a N)) B )", "(forall ((b N)) B )", "(exists ((m L)) B )"},
}

func TestNoProvedClaimFailsAtAPoint(t *testing.T) {
	random, proved := rand.New(rand.NewPCG(1, 2)), 0
	host := enginetest.Host(t, enginetest.Task(t, "(check-synth)"))
	for range *claims {
		claim := claimRules.Draw(random, "B", 3)
		task := enginetest.Task(t, listFunctions+"(constraint "+claim+") (check-synth)")
		session, err := host.Open(t.Context(), smt.Config{Prefer: smt.Z3})
		if err != nil {
			t.Fatal(err)
		}
		holds := induct.Prove(task.Conjecture(), task.Variables, func(f *term.Term) bool {
			session.Push()
			defer session.Pop()
			session.Assert(polynomial.Simplify(formula.Not(f)))
			status, _ := session.Check(t.Context(), 100*time.Millisecond)
			return status == smt.Unsat
		})
		if session.Close(); !holds {
			continue
		}
		proved++
		program, sampler := eval.Compile(task.Variables, task.Conjecture()), eval.NewSampler(1)
		for i := range 100 {
			point := sampler.Sized(formula.Sorts(task.Variables), 1+i/20)
			if program.Fails(point) {
				t.Fatalf("%s is proved, but fails at %v", claim, point)
			}
		}
	}
	if proved < *claims/20 {
		t.Errorf("only %d of %d claims are proved", proved, *claims)
	}
	t.Logf("%d of %d claims are proved", proved, *claims)
}
