package solve_test

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/encode"
	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate"
)

func TestALoopOverPointsLeavesOutTheStagesThatAreSpent(t *testing.T) {
	p, err := translate.Read("max.sl", []byte(`(set-logic LIA) (synth-fun f ((x Int) (y Int)) Int) (declare-var x Int) (declare-var y Int)
		(constraint (= (f x y) (ite (< x (+ y 40)) y x)))`), translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	at := &encode.Points{Name: "max.points"}
	for range 60 {
		var script bytes.Buffer
		if _, err := encode.Convert(&script, p, encode.Options{Points: at}); err != nil {
			t.Fatal(err)
		}
		if spent := strings.Contains(string(at.Text), "(skip "); spent == strings.Contains(script.String(), "a sum with small coefficients") {
			t.Fatalf("the script's first stage does not go with these points:\n%s", at.Text)
		}
		z3 := exec.CommandContext(t.Context(), "z3", "-in")
		z3.Stdin = &script
		reply, _ := z3.Output() // DecodeStream explains a bad one
		result, err := solve.DecodeStream(t.Context(), p, bytes.NewReader(reply), at, solve.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if result.Status == solve.Solved {
			if !strings.Contains(string(at.Text), "(skip ") {
				t.Errorf("no stage is recorded as spent:\n%s", at.Text)
			}
			return
		}
	}
	t.Errorf("no answer after these points:\n%s", at.Text)
}
