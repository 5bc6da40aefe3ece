package nodetable

import (
	"slices"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func TestEachWayToAValueAdmitsExactlyTheTermsThatHaveIt(t *testing.T) {
	for name, source := range map[string]string{
		"ties": `(define-sort W () (_ BitVec 3)) (synth-fun f ((x W)) W ((N W) (B Bool))
			((N W (x #b001 (bvnot N) (bvsub N N) (ite B x N))) (B Bool ((bvult N N)))))`,
		"enumerated": `(synth-fun f ((x Int)) Int ((S Int) (T Int) (K Int) (B Bool))
			((S Int ((+ T K) (ite B K x))) (T Int ((* K x) (div x K))) (K Int (1 (- 2) 3)) (B Bool ((< K x)))))`,
	} {
		p, z3 := setUp(t, source)
		f := p.Functions[0]
		table, args := NewAlphabet(p, f, nil).Shared(2), []*term.Term{eval.Boundaries(f.Params[0].Result())[3].Term()}
		table.Choose(Flags{})
		byValue := map[*term.Term][]*term.Term{}
		for _, body := range bodies(t, z3, table, term.True) {
			value := eval.Simplify(formula.Substitute(body, f.Params, args))
			byValue[value] = append(byValue[value], body)
		}
		if len(byValue) < 5 {
			t.Fatalf("%s: the table has only %d values", name, len(byValue))
		}
		value, ties := table.TiedValue(args, eval.Simplify)
		for wanted, want := range byValue {
			got := bodies(t, z3, table, formula.And(formula.And(ties...), formula.Eq(value, wanted)))
			if len(got) != len(want) || slices.ContainsFunc(got, func(body *term.Term) bool { return !slices.Contains(want, body) }) {
				t.Errorf("%s: %v are admitted for %v, want %v", name, got, wanted, want)
			}
		}
	}
}

func TestLeanTablesHaveFewerTermsForTheSameFunctions(t *testing.T) {
	p, z3 := setUp(t, `(synth-fun f ((x Bool) (y Bool)) Bool ((B Bool)) ((B Bool (x y true (not B) (and B B)))))`)
	f := p.Functions[0]
	table := NewAlphabet(p, f, nil).Shared(fewestLean)
	table.Choose(Flags{})
	truthTable := func(body *term.Term) (rows [4]bool) {
		for i := range rows {
			rows[i] = eval.Compile(f.Params, body).Run([]term.Value{term.BoolValue(i&1 != 0), term.BoolValue(i&2 != 0)}).Bool()
		}
		return rows
	}
	all := bodies(t, z3, table, formula.And(table.Symmetries()...))
	lean := bodies(t, z3, table, formula.And(append(table.Symmetries(), table.Lean()...)...))
	kept := lists.Set(lists.Map(lean, truthTable))
	for _, body := range all {
		if r := truthTable(body); !kept[r] && (r[0] != r[1] || r[2] != r[3]) && (r[0] != r[2] || r[1] != r[3]) {
			t.Errorf("%v depends on both parameters, and no lean term equals it", body)
		}
	}
	if 4*len(lean) > len(all) {
		t.Errorf("%d of %d terms are lean", len(lean), len(all))
	}
}
