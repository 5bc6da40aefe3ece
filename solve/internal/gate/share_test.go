package gate

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/spec/spectest"
	"github.com/sygus2smt/sygus2smt/internal/syntax/elab"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func recursiveBody(t *testing.T, body string) (*spec.Function, *term.Term) {
	t.Helper()
	problem := spectest.Read(t, "(set-feature :recursion true) (synth-fun f ((x Int) (p Bool) (q Bool)) Int) (check-synth)")
	response, err := elab.ReadResponse(problem, "answer", []byte("(define-fun-rec f ((x Int) (p Bool) (q Bool)) Int "+body+")"))
	if err != nil {
		t.Fatal(err)
	}
	return problem.Functions[0], response.Bodies[0]
}

func TestARepeatedCallIsBoundWhereItIsSureToBeMade(t *testing.T) {
	for body, want := range map[string]string{
		"(ite p (+ CALL CALL) 0)":                 "(ite p (let ((result CALL)) (+ result result)) 0)",
		"(ite (and p (< x CALL)) CALL x)":         "(ite p (let ((result CALL)) (ite (< x result) result x)) x)",
		"(ite (or p (< CALL x)) x CALL)":          "(ite p x (let ((result CALL)) (ite (< result x) x result)))",
		"(+ (f CALL p q) (f CALL p q) CALL)":      "(let ((result CALL)) (let ((result2 (f result p q))) (+ result2 result2 result)))",
		"(ite (and true true) (+ CALL CALL) 0)":   "(let ((result CALL)) (ite (and true true) (+ result result) 0))",
		"(ite p CALL (ite q (+ CALL 1) 0))":       "(ite p CALL (ite q (+ CALL 1) 0))",
		"(+ (ite false CALL 0) (ite q CALL 1))":   "(+ (ite false CALL 0) (ite q CALL 1))",
		"(+ (ite p CALL 0) (ite (not p) CALL 1))": "(ite p (+ CALL 1) (+ 0 CALL))",
	} {
		spelled := strings.NewReplacer("CALL", "(f (- x 1) p q)").Replace
		if got := shareCalls(recursiveBody(t, spelled(body))).String(); got != spelled(want) {
			t.Errorf("%s became %s, want %s", body, got, want)
		}
	}
}

var bodyRules = spectest.Rules{
	"I": {"x", "(f 1 p q)", "(f 2 p q)", "(+ I I )", "(ite B I I )", "(ite B I I )", "(f (+ 9 (f 1 p q)) p q)"},
	"B": {"p", "q", "(< x 1)", "(< I I )", "(and B B )", "(or B B )", "(=> B B )", "(not B )"},
}

// run evaluates a closed term as a program would, with f as its first argument, and lists the arguments of its calls.
func run(t *term.Term, f *term.Symbol, calls *[]*term.Term) *term.Term {
	args := t.Args()
	switch op := t.Op(); {
	case op == term.Let:
		return run(formula.Substitute(t.Body(), t.Bound(), []*term.Term{run(args[1], f, calls)}), f, calls)
	case op == term.Ite && run(args[0], f, calls) == term.True:
		return run(args[1], f, calls)
	case op == term.Ite:
		return run(args[2], f, calls)
	case t.Symbol() == f:
		first := run(args[0], f, calls)
		*calls = append(*calls, first)
		return first
	}
	values := slices.Clone(args)
	for i := range args {
		values[i] = run(args[i], f, calls)
		if t.Op() == term.Or && values[i] == term.True || t.Op() == term.And && values[i] == term.False {
			return values[i]
		}
		if t.Op() == term.Implies && values[0] == term.False {
			return term.True
		}
	}
	return eval.Simplify(t.WithArgs(values))
}

func TestSharingKeepsTheValueAndMakesEachCallOnce(t *testing.T) {
	random, saved := rand.New(rand.NewPCG(1, 2)), 0
	for range 500 {
		f, body := recursiveBody(t, bodyRules.Draw(random, "I", 3))
		shared := shareCalls(f, body)
		for point := range int64(8) {
			inputs := []*term.Term{formula.Int(point / 4 * 2), formula.Bool(point&1 == 0), formula.Bool(point&2 == 0)}
			var before, after []*term.Term
			want := run(formula.Substitute(body, f.Params, inputs), f.Symbol, &before)
			got := run(formula.Substitute(shared, f.Params, inputs), f.Symbol, &after)
			for i, call := range after {
				if !slices.Contains(before, call) || slices.Contains(after[:i], call) {
					t.Fatalf("at %v, %s calls f on %v, and %s on %v", inputs, body, before, shared, after)
				}
			}
			if got != want {
				t.Fatalf("at %v, %s is %s, and %s is %s", inputs, body, want, shared, got)
			}
			saved += len(before) - len(after)
		}
	}
	if saved == 0 {
		t.Error("no body repeated a call")
	}
}
