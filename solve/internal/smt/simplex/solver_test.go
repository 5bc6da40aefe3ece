package simplex_test

import (
	"slices"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear/lineartest"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// judge returns a host, and z3's verdict on formulas.
func judge(t *testing.T) (simplex.Host, func(...*term.Term) smt.Status) {
	t.Helper()
	host := enginetest.Host(t, enginetest.Task(t, "(synth-fun p () Bool) (check-synth)"))
	z3, err := host.Open(t.Context(), smt.Config{Prefer: smt.Z3})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(z3.Close)
	return host, func(formulas ...*term.Term) smt.Status {
		z3.Push()
		defer z3.Pop()
		z3.Assert(formulas...)
		status, err := z3.Check(t.Context(), 0)
		if err != nil {
			t.Fatal(err)
		}
		return status
	}
}

func TestVerdictsAgreeWithZ3(t *testing.T) {
	for _, sort := range []*term.Sort{term.Int, term.Real, term.BitVec(4), term.BitVec(8)} {
		_, z3 := judge(t)
		source := lineartest.New(3, sort)
		source.Division = true
		counts := map[smt.Status]int{}
		for range rounds {
			var s simplex.Solver
			fact := source.Formula(1)
			s.Assert(fact)
			for range 5 {
				formulas := lists.Map([]int{0, 0, 1, 1, 2}, source.Formula)
				status := s.Check(formulas...)
				switch counts[status]++; status {
				case smt.Sat:
					if _, ok := s.Model(source.Variables, formulas...); !ok && sort != term.Real {
						t.Fatalf("the model of %s and %v is none", fact, formulas)
					}
				case smt.Unsat:
					core := lists.Filter(formulas, func(f *term.Term) bool { return s.Needed(slices.Index(formulas, f)) })
					if z3(append(core, fact)...) != smt.Unsat {
						t.Fatalf("%s and the core %v have a model", fact, core)
					}
				}
			}
		}
		if counts[smt.Sat] < rounds/2 || counts[smt.Unsat] < rounds/2 || counts[smt.Unknown] > rounds/3 {
			t.Errorf("%s: too few answers: %v", sort, counts)
		}
	}
}

const rounds = 40

func TestRefutationsAgreeWithZ3(t *testing.T) {
	for _, sort := range []*term.Sort{term.Int, term.BitVec(5)} {
		_, z3 := judge(t)
		source := lineartest.New(4, sort)
		source.Division = true
		counts := map[smt.Status]int{}
		for range 3 * rounds {
			formulas := lists.Map([]int{1, 2}, func(depth int) *term.Term {
				return formula.And(lists.Map([]int{0, 0, 0, 0, 1, depth}, source.Formula)...)
			})
			status, _ := simplex.Refute(source.Variables, formulas, 1_000_000, nil)
			if counts[status]++; status != smt.Unknown && status != z3(formula.Or(formulas...)) {
				t.Fatalf("%v is wrong for %v", status, formulas)
			}
		}
		if counts[smt.Sat] < rounds/2 || counts[smt.Unsat] < rounds/2 || counts[smt.Unknown] > rounds/5 {
			t.Errorf("%s: too few answers: %v", sort, counts)
		}
	}
}

func TestRefute(t *testing.T) {
	for text, want := range map[string]smt.Status{
		"(= (* 2 x) (+ 1 (* 4 y)))":                                                 smt.Unsat,
		"(and (= (mod x 2) 0) (= y (+ x 2)) (= (mod y 2) 1))":                       smt.Unsat,
		"(and (= x (- 7)) (distinct (div x (- 2)) 4))":                              smt.Unsat,
		"(and (> (* x y) 0) (< (* x y) 0))":                                         smt.Unsat,
		"(= (* x x) 2)":                                                             smt.Unknown,
		"(and (= y 0) (= (div x y) 1))":                                             smt.Unknown,
		"(and (= x (* 1000000000000 y)) (= y 1000000000000) (< x 0))":               smt.Unknown,
		"(and (bvsgt u #x00000000) (bvslt (bvadd u #x00000001) u))":                 smt.Sat,
		"(and (bvult u #x80000000) (bvugt (bvudiv u #x00000003) #x2aaaaaaa))":       smt.Unsat,
		"(and (= u #xffffffff) (distinct (bvurem u #x00000007) #x00000003))":        smt.Unsat,
		"(and (= u #xfffffff0) (distinct ((_ extract 7 3) (bvnot u)) #b00001))":     smt.Unsat,
		"(and (= u #xfffffff0) (distinct ((_ extract 31 3) u) (_ bv536870910 29)))": smt.Unsat,
		"(and (< 0.0 r) (< (* 1000000.0 r) 1.0))":                                   smt.Unknown,
	} {
		p := enginetest.Problem(t, `(synth-fun p () Bool) (declare-var x Int) (declare-var y Int) (declare-var r Real)
			(declare-var u (_ BitVec 32)) (constraint `+text+") (check-synth)")
		if got, _ := simplex.Refute(p.Variables, p.Constraints, 1_000_000, nil); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestASessionKeepsItsFramesWhenItTurnsToAProcess(t *testing.T) {
	host, _ := judge(t)
	x := term.NewVariable("x", term.Int).Term()
	square := formula.Eq(term.Make(term.Mul, x, x), formula.Int(49))
	s := simplex.NewSession(host, smt.Config{})
	defer s.Close()
	for _, root := range []int64{7, -7} {
		s.Push()
		s.Assert(term.Make(term.Gt, term.Make(term.Mul, formula.Int(root), x), formula.Int(0)))
		s.Push()
		s.Assert(square)
		if status, err := s.Check(t.Context(), 0); status != smt.Sat {
			t.Fatalf("got %v, %v", status, err)
		}
		if values, err := s.Values(t.Context(), x); err != nil || values[0].Term() != formula.Int(root) {
			t.Errorf("got %v, %v, want %d", values, err, root)
		}
		s.Pop()
		s.Pop()
	}
}

func TestImplicantTakesOneSideOfADisjunction(t *testing.T) {
	x := term.NewVariable("x", term.Int).Term()
	var z linear.Normalizer
	low, high := z.Normal(term.Make(term.Lt, x, formula.Int(0))), z.Normal(term.Make(term.Gt, x, formula.Int(9)))
	var p simplex.Solver
	if status := p.Check(z.Or(low, high), z.Not(low)); status != smt.Sat {
		t.Fatalf("status %v", status)
	}
	if got := p.Implicant(&z, z.Or(low, high)); len(got) != 1 || got[0] != high {
		t.Errorf("implicant %v, want %s", got, high)
	}
}
