package encode

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func scriptWith(t testing.TB, p *translate.Problem, o Options) string {
	t.Helper()
	var out strings.Builder
	if _, err := Convert(&out, p, o); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// firstModel returns the first reply that is Sat, or else the last, and stops the solver there.
func firstModel(t *testing.T, command []string, p *translate.Problem, o Options) (last *Reply) {
	t.Helper()
	solver := exec.CommandContext(t.Context(), command[0], command[1:]...)
	solver.Stdin = strings.NewReader(scriptWith(t, p, o))
	output, err := solver.StdoutPipe()
	if err == nil {
		err = solver.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = solver.Process.Kill(), solver.Wait() }()
	for last, err = range Replies(p, output) {
		if err != nil {
			t.Fatalf("%s, %+v: %v", command[0], o, err)
		} else if last.Status == Sat {
			break
		}
	}
	return last
}

// termsOf returns what n derives in exactly size rule applications.
func termsOf(n *spec.NonTerminal, size int) (all []*term.Term) {
	for _, rule := range n.Rules {
		var fill func(operands []*term.Term, left int)
		fill = func(operands []*term.Term, left int) {
			if len(operands) == len(rule.Holes) && left == 0 {
				all = append(all, rule.Fill(operands...))
			}
			for part := 1; part <= left && len(operands) < len(rule.Holes); part++ {
				for _, operand := range termsOf(rule.Children[len(operands)], part) {
					fill(append(slices.Clip(operands), operand), left-part)
				}
			}
		}
		fill(nil, size-1)
	}
	return all
}

func valuesAt(f *spec.Function, body *term.Term, inputs []term.Value) (values []string) {
	for _, input := range inputs {
		values = append(values, eval.Closed(formula.Substitute(body, f.Params, []*term.Term{input.Term()})).String())
	}
	return values
}

// Each problem asks for a random term's values, which brute force shows that no smaller term has.
func TestEveryFormCoversExactlyItsSize(t *testing.T) {
	var words []term.Value
	for i := range uint64(64) {
		words = append(words, term.WordValue(6, i))
	}
	for name, c := range map[string]struct {
		function string
		inputs   []term.Value
	}{
		"words": {`(synth-fun f ((x (_ BitVec 6))) (_ BitVec 6) ((W (_ BitVec 6))) ((W (_ BitVec 6) (x #b000001 (bvnot W) (bvadd W W) (bvand W W)))))`, words},
		"numbers": {`(synth-fun f ((x Int)) Int ((N Int) (B Bool)) ((N Int (x 1 (- N N) (* N N) (ite B N N))) (B Bool ((< x 0)))))`,
			[]term.Value{term.IntValue(-3), term.IntValue(2), term.IntValue(5)}},
		"strings": {`(synth-fun f ((x String)) String ((S String) (I Int)) ((S String (x "-" (str.++ S S) (str.at S I))) (I Int (1 (str.len S)))))`,
			[]term.Value{term.StringValue("a-c"), term.StringValue("de")}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, random := spec.Unwrap(readSource(t, c.function)).Functions[0], rand.New(rand.NewPCG(1, 2))
			smaller := map[string]bool{}
			for size := 1; size <= 5; size++ {
				terms := termsOf(f.Grammar.Start(), size)
				fresh := slices.DeleteFunc(slices.Clone(terms), func(body *term.Term) bool { return smaller[fmt.Sprint(valuesAt(f, body, c.inputs))] })
				for _, body := range terms {
					smaller[fmt.Sprint(valuesAt(f, body, c.inputs))] = true
				}
				if size == 3 || size == 5 {
					checkForms(t, c.function, c.inputs, fresh[random.IntN(len(fresh))], size)
				}
			}
		})
	}
}

func checkForms(t *testing.T, source string, inputs []term.Value, target *term.Term, size int) {
	t.Helper()
	sort, points := target.Sort(), new(bytes.Buffer)
	if sort.Width() > 0 {
		source += fmt.Sprintf("(declare-var x %s) (constraint (= (f x) %s))", sort, target)
	}
	for _, input := range inputs {
		if sort.Width() > 0 {
			fmt.Fprintf(points, "(point (x %s))", input)
		} else {
			source += fmt.Sprintf("(constraint (= (f %s) (let ((x %[1]s)) %s)))", input, target)
		}
	}
	p := readSource(t, source)
	f := spec.Unwrap(p).Functions[0]
	want := valuesAt(&spec.Function{Params: formula.Symbols(term.Variable, target)}, target, inputs)
	for _, o := range []Options{{}, {Choices: Bits}, {Deepen: true}, {Points: &Points{Text: points.Bytes()}}} {
		o.Size = size - 1
		if reply := firstModel(t, tableSolvers["z3"], p, o); reply.Status != Unsat {
			t.Errorf("%v with %+v gives %+v", target, o, reply)
		}
		o.Size = size
		if reply := firstModel(t, tableSolvers["z3"], p, o); reply.Status != Sat || !slices.Equal(valuesAt(f, reply.Bodies[0], inputs), want) {
			t.Errorf("%v with %+v gives %+v", target, o, reply)
		}
	}
}

func TestBothSolversAnswerEverydayProblemsWithNoSizeGiven(t *testing.T) {
	for name, c := range map[string]struct{ source, probe, want string }{
		"line":      {`(synth-fun f ((x Int)) Int) (declare-var x Int) (constraint (= (f (- x 2)) (+ (f x) 14))) (constraint (= (f 1) 30))`, "(f 10)", "(- 33)"},
		"minimum":   {`(synth-fun f ((x Int) (y Int)) Int) (declare-var x Int) (declare-var y Int) (constraint (= (f x y) (ite (< x y) x y)))`, "(f 8 5)", "5"},
		"invariant": {`(synth-fun f ((x Int)) Bool) (declare-var x Int) (constraint (f 9)) (constraint (=> (and (f x) (> x 0)) (f (- x 1)))) (constraint (=> (f x) (distinct x (- 1))))`, "(f 4)", "true"},
		"slice": {`(synth-fun f ((s String)) String ((S String) (I Int)) ((S String (s ":" (str.++ S S) (str.substr S I I))) (I Int (0 1 (str.indexof S S I)))))
			(constraint (= (f "key:value") "key")) (constraint (= (f "width:3") "width"))`, `(f "ab:c")`, `"ab"`},
	} {
		for solver, command := range tableSolvers {
			t.Run(name+"/"+solver, func(t *testing.T) {
				t.Parallel()
				p := readSource(t, c.source)
				reply := firstModel(t, command, p, Options{Deepen: true})
				if reply.Status != Sat {
					t.Fatalf("the reply is %+v", reply)
				}
				probed := spec.Unwrap(readSource(t, c.source+"(constraint (= "+c.probe+" "+c.want+"))"))
				probe, f := probed.Constraints[len(probed.Constraints)-1], spec.Unwrap(p).Functions[0]
				if holds := eval.Closed(formula.Substitute(probe, []*term.Symbol{probed.Functions[0].Symbol}, []*term.Term{f.Lambda(reply.Bodies[0])})); holds.String() != "true" {
					t.Errorf("with %v, %s is not %s", reply.Bodies, c.probe, c.want)
				}
			})
		}
	}
}

func TestBitsKeepToTheProblemsLogic(t *testing.T) {
	p := readSource(t, `(synth-fun f ((x (_ BitVec 8))) (_ BitVec 8)) (constraint (= (f #x03) #xfc)) (constraint (= (f #x55) #xaa))`)
	if text := scriptWith(t, p, Options{Choices: Bits}); !strings.Contains(text, "(set-logic QF_BV)") {
		t.Errorf("the script is not in QF_BV:\n%.800s", text)
	}
	if reply := firstModel(t, tableSolvers["cvc5"], p, Options{Choices: Bits, Size: 2}); fmt.Sprint(reply.Bodies) != "[(bvnot x)]" {
		t.Errorf("cvc5 replies %+v", reply)
	}
}

func TestASymbolThatAGrammarMentionsIsUniversal(t *testing.T) {
	const function = `(declare-fun c () Int) (synth-fun f ((x Int)) Int ((N Int)) ((N Int (x c (+ N N))))) (declare-var x Int)`
	for constraint, want := range map[string]Status{"(= (f x) (+ c x))": Sat, "(= (f x) 4)": Unsat} {
		if reply := firstModel(t, tableSolvers["z3"], readSource(t, function+"(constraint "+constraint+")"), Options{Size: 3}); reply.Status != want {
			t.Errorf("for %s the reply is %+v", constraint, reply)
		}
	}
}

func TestAValueThatTheSolverMayChooseIsNoted(t *testing.T) {
	text, notes := scriptOf(t, readSource(t, `(synth-fun f ((x Int)) Int ((N Int)) ((N Int ((div x 0))))) (constraint (= (f 1) 5))`), 1)
	if len(notes) != 1 || !strings.Contains(notes[0], "div by zero") || strings.Contains(text, "A model is an answer") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestEveryFormGrowsLinearlyWithTheFile(t *testing.T) {
	assumed := func(count int) string {
		source := "(synth-fun f ((x Int)) Int) (declare-var x Int)"
		for i := range count {
			source += fmt.Sprintf("(assume (distinct x %d)) (constraint (distinct (f x) %[1]d))", i)
		}
		return source
	}
	for _, source := range []func(int) string{examples, assumed} {
		for _, o := range []Options{{Size: 4}, {Size: 4, Choices: Bits}, {Size: 4, Deepen: true}, {Size: 4, Points: &Points{}}} {
			small, large := scriptWith(t, readSource(t, source(100)), o), scriptWith(t, readSource(t, source(1000)), o)
			if len(large) > 11*len(small) {
				t.Errorf("with %+v, ten times the file takes %d bytes, from %d", o, len(large), len(small))
			}
		}
	}
}
