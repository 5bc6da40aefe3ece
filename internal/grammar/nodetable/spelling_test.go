package nodetable

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// bodies returns every term that z3 can put in the table under a condition.
func bodies(t *testing.T, z3 *backends.Session, table *Table, condition *term.Term) (all []*term.Term) {
	t.Helper()
	var writer smtlib.Writer
	assert := func(f *term.Term) {
		text := writer.Term(formula.Expand(f))
		z3.Send(writer.Declarations() + "(assert " + text + ")")
	}
	z3.Send("(push 1)")
	defer z3.Send("(pop 1)")
	assert(formula.And(append(table.Structure(), table.Derived(), condition)...))
	for {
		if status, err := z3.Check(t.Context(), "(check-sat)", 0); status == backends.Unsat {
			return all
		} else if status != backends.Sat {
			t.Fatalf("z3 says %v, %v", status, err)
		}
		reply, err := z3.Ask(t.Context(), "(get-value ("+strings.Join(lists.Map(table.Unknowns(), writer.Term), " ")+"))")
		if err != nil {
			t.Fatal(err)
		}
		nodes, _ := sexpr.Parse(reply)
		model := map[*term.Term]term.Value{}
		for i, flag := range table.Unknowns() {
			model[flag] = smtlib.Literal(&nodes[0].Items[i].Items[1], term.Bool)
		}
		body, choices := table.Body(model)
		all = append(all, body)
		assert(formula.Not(choices))
	}
}

func setUp(t *testing.T, source string) (*spec.Problem, *backends.Session) {
	handle, err := translate.Read("test.sl", []byte(source), translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	solver, err := backends.Named("z3")
	if err != nil {
		t.Fatal(err)
	}
	z3, err := solver.Start(t.Context(), backends.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(z3.Close)
	return spec.Unwrap(handle), z3
}

func TestSpansAdmitExactlyTheTermsThatGiveTheOutput(t *testing.T) {
	p, z3 := setUp(t, `(synth-fun f ((s String)) String ((S String) (I Int) (B Bool))
		((S String (s "1" (str.++ S S) (str.substr S I I) (str.at S I) (str.from_int I) (str.replace S "1" "") (ite B S S)))
		 (I Int (0 2 (- I I) (str.len S) (str.indexof S "1" I))) (B Bool ((str.prefixof "1" S)))))`)
	input := []term.Value{term.StringValue("21é2")}
	table := Slices(p, p.Functions[0], nil).Shared(2)
	table.Choose(Flags{})
	byOutput := map[string][]string{"absent": nil}
	for _, body := range bodies(t, z3, table, term.True) {
		output := eval.Closed(formula.Substitute(body, p.Functions[0].Params, formula.Literals(input))).Text()
		// A node has only one span, so it cannot fill two that differ.
		if args := body.Args(); body.Op() != term.StrConcat || args[0] != args[1] || len(args[0].Args()) == 0 || output == "" {
			byOutput[output] = append(byOutput[output], body.String())
		}
	}
	if len(byOutput) < 20 {
		t.Fatalf("the table gives only %d outputs", len(byOutput))
	}
	for output, want := range byOutput {
		got := lists.Map(bodies(t, z3, table, table.Meets(normalize.Example{Inputs: input, Output: term.StringValue(output)}, "")), (*term.Term).String)
		if diff := cmp.Diff(strings.Join(slices.Sorted(slices.Values(want)), "\n"), strings.Join(slices.Sorted(slices.Values(got)), "\n")); diff != "" {
			t.Errorf("for %q (-evaluation +spans):\n%s", output, diff)
		}
	}
}
