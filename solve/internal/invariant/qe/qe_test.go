package qe

import (
	"context"
	"errors"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// setUp returns an eliminator, its session and the sides of an equation between formulas.
func setUp(t *testing.T, equation string) (*Eliminator, smt.Session, []*term.Term) {
	t.Helper()
	source := "(synth-fun p () Bool) (declare-var x Int) (declare-var y Int) (declare-var r Real) (constraint " + equation + ") (check-synth)"
	host := enginetest.Host(t, enginetest.Task(t, source))
	solver := simplex.NewSession(host, smt.Config{Prefer: smt.Z3, Cores: true})
	session, err := host.Open(t.Context(), smt.Config{Prefer: smt.Z3})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(session.Close)
	t.Cleanup(solver.Close)
	return &Eliminator{Solver: solver}, session, enginetest.Problem(t, source).Constraints[0].Args()
}

func TestEliminate(t *testing.T) {
	for _, equation := range []string{
		"(= (exists ((u Int)) (and (= u (+ x 1)) (< u y))) (< (+ x 1) y))",
		"(= (exists ((u Int)) (and (< x u) (< u y))) (< (+ x 1) y))",
		"(= (exists ((u Int)) (and (<= 0 u) (= x (* 3 u)))) (and (<= 0 x) (= (mod x 3) 0)))",
		"(= (exists ((u Real)) (< 0.0 u r)) (< 0.0 r))",
		"(= (exists ((u Int) (c Bool)) (and (<= 0 u 1) (= x (ite c u (+ u 5))))) (or (<= 0 x 1) (<= 5 x 6)))",
		"(= (forall ((u Int)) (=> (< x u) (exists ((v Int)) (< y v u)))) (< y x))",
	} {
		e, session, sides := setUp(t, equation)
		got := e.Eliminate(t.Context(), sides[0])
		status, err := session.Check(t.Context(), 0, formula.Not(formula.Eq(got, sides[1])))
		if err != nil || e.Err != nil || status != smt.Unsat || got.Has(term.Binders) {
			t.Errorf("%s: got %s (%v, %v)", equation, got, e.Err, err)
		}
	}
}

type failingOpener struct{ err error }

func (o failingOpener) Open(context.Context, smt.Config) (smt.Session, error) { return nil, o.err }

func (o failingOpener) Yield(context.Context) error { return o.err }

func TestAQuantifierStaysWhenTheSolverFails(t *testing.T) {
	e, _, sides := setUp(t, "(= (exists ((u Int)) (< x u y)) (< x y))")
	broken := errors.New("no solver")
	e.Solver = simplex.NewSession(failingOpener{broken}, smt.Config{})
	if got := e.Eliminate(t.Context(), sides[0]); !got.Has(term.Binders) || !errors.Is(e.Err, broken) {
		t.Errorf("got %s and %v", got, e.Err)
	}
}
