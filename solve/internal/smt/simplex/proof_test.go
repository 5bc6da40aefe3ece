package simplex

import (
	"slices"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func TestTheCheckerRejectsAProofWithAFalseStep(t *testing.T) {
	x, y := term.NewVariable("x", term.Int).Term(), term.NewVariable("y", term.Int).Term()
	s := &Solver{compiler: newCompiler(new(proof))}
	low := term.Make(term.Lt, x, y)
	if s.Check(low, term.Make(term.Lt, y, formula.Int(0)), term.Make(term.Gt, x, formula.Int(0))) != smt.Unsat || !s.proof.valid(s.nodes, s.variables) {
		t.Fatal("no valid proof")
	}
	sum := s.proof.steps[slices.IndexFunc(s.proof.steps, func(s step) bool { return len(s.multipliers) == 3 })]
	for _, bad := range []step{
		{clause: []literal{s.literals[low].not()}},
		{clause: sum.clause[:2], multipliers: sum.multipliers[:2]},
		{clause: []literal{sum.clause[0].not(), sum.clause[1].not(), sum.clause[2].not()}, multipliers: sum.multipliers},
	} {
		if (&proof{append(slices.Clone(s.proof.steps), bad)}).valid(s.nodes, s.variables) {
			t.Errorf("%v passes", bad)
		}
	}
}
