package encode

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sygus2smt/sygus2smt/translate"
)

func hornScriptOf(t *testing.T, p *translate.Problem) string {
	t.Helper()
	var out strings.Builder
	if _, err := Convert(&out, p, Options{Format: Horn}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestGoldenHornScript(t *testing.T) {
	text := hornScriptOf(t, readSource(t, contents(t, "horn", "stock.sl")))
	if *updateScripts {
		if err := os.WriteFile(filepath.Join("testdata", "horn", "stock.smt2"), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(contents(t, "horn", "stock.smt2"), text); diff != "" {
		t.Errorf("the script has changed (-golden +got); -update-scripts accepts that:\n%s", diff)
	}
}

// The replies in testdata/horn are never rewritten: every release must decode them.
// The first line of each is a comment with what it means.
func TestStoredHornRepliesKeepTheirMeaning(t *testing.T) {
	p := readSource(t, contents(t, "horn", "stock.sl"))
	for _, name := range []string{"stock.z3", "stock.bare", "stock.partial"} {
		stored := contents(t, "horn", name)
		want, _, _ := strings.Cut(stored, "\n")
		reply, err := Decode(p, []byte(stored))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := fmt.Sprint("; ", reply.Bodies); got != want || reply.Format != Horn || reply.Status != Sat {
			t.Errorf("%s is decoded as\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestZ3RunsHornScripts(t *testing.T) {
	const counter = "(synth-fun p ((i Int) (j Int)) Bool) (declare-var x Int) (constraint (p 0 0)) (constraint (=> (p x x) (p (+ x 1) (+ x 1))))"
	for source, want := range map[string]Status{
		counter:                                Sat,
		counter + "(constraint (not (p 2 2)))": Unsat,
		counter + "(constraint (not (p (- 1) x)))": Sat,
		`(declare-datatype Light ((off) (on (level Int)))) (synth-fun p ((l Light)) Bool) (declare-var l Light)
			(constraint (p (on 1))) (constraint (=> (p l) (not ((_ is off) l))))`: Sat,
	} {
		p := readSource(t, source+"(check-synth)")
		reply, err := Decode(p, outputOf(t, tableSolvers["z3"], hornScriptOf(t, p)))
		if err != nil || reply.Status != want || reply.Format != Horn || (len(reply.Bodies) == 1) != (want == Sat) {
			t.Errorf("%s: got %+v, %v", source, reply, err)
		}
	}
}

func TestOtherProblemsAreRefusedAsHorn(t *testing.T) {
	var out strings.Builder
	p := readSource(t, "(synth-fun p ((i Int)) Bool) (constraint (p 0)) (constraint (or (p 1) (p 2))) (check-synth)")
	if _, err := Convert(&out, p, Options{Format: Horn}); err == nil || !strings.Contains(err.Error(), "(or (p 1) (p 2))") || out.Len() > 0 {
		t.Errorf("got %v after writing %q", err, out.String())
	}
}

func TestDamagedHornRepliesAreExplained(t *testing.T) {
	p := readSource(t, contents(t, "horn", "stock.sl"))
	for reply, want := range map[string]string{
		"sat":                         "no model",
		`sat (error "out of memory")`: "out of memory",
		"sat 7":                       "where a model was due",
		"sat ((define-fun p1_ ((a Int)) Bool true))":            "definition of shopping does not fit",
		"sat ((define-fun p2_ ((a Int)) Bool (< a b)))":         "definition of |at till| does not fit",
		"sat ((define-fun p2_ ((a Int)) Bool p3_closed_))":      "not a formula over the predicate's parameters",
		"sat ((define-fun inv ((a Int) (b Int)) Bool (< a b)))": "another script",
	} {
		if _, err := Decode(p, []byte(reply)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", reply, err, want)
		}
	}
}
