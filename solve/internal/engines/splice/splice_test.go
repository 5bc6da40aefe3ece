package splice

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const poorGrammar = `((S String) (I Int) (B Bool)) ((S String (s "a-z" (str.++ S S) (str.at S I) (str.substr S I I) (str.from_int I) (str.replace S S S) (ite B S S)))
	(I Int (0 1 (- 1) (+ I I) (- I I) (str.len S) (str.to_int S) (str.indexof S S I))) (B Bool ((= I I) (str.prefixof S S) (str.contains S S))))`

// The last pair of each is not shown.
func TestProgramsGeneralise(t *testing.T) {
	for _, c := range []struct{ grammar, pairs string }{
		{"", "a/b/c.txt>c.txt usr/x.go>x.go p/q/r/s/tt.c>tt.c 1/2/3/4/5/6/seven>seven"},
		{"", "ab12cd>12 x7>7 hello345y>345 zz90q>90"},
		{"", "añb:ü>ü ç:étè>étè xy:z>z éé:àà>àà"},
		{"", "bob>bob@x.org al@y.com>al@y.com eve>eve@x.org jo@zz.net>jo@zz.net mallory>mallory@x.org"},
		{poorGrammar, "one-two>twozone x-yy>yyzx abc-d>dzabc left-right>rightzleft"},
		{poorGrammar, "a1990-2010>20 bc1853-1890x>37 1475-1564>89 def1904-1989>85 x1606-1669>63"},
		{poorGrammar, "a>0 b-c>1 dd-e-f-g>3 h-ii-j>2 k-l-m-n-o>4"},
		{poorGrammar, "1-23-45>2345 6-7-8-9-0>7890 -1122-3>1223 9-876-5>8765 54-3-21>4321"},
		{poorGrammar, "149>100 151>200 1260>1300 3049>3000 777>800 50>100 98765>98800"},
	} {
		source, pairs := "(set-logic ALL) (synth-fun f ((s String)) String "+c.grammar+")", strings.Fields(c.pairs)
		for _, pair := range pairs[:len(pairs)-1] {
			input, output, _ := strings.Cut(pair, ">")
			source += fmt.Sprintf("(constraint (= (f %s) %s))", term.StringValue(input), term.StringValue(output))
		}
		outcome := enginetest.Run(t, Engine, source)
		if outcome.Bodies == nil {
			t.Errorf("%s: %s", c.pairs, outcome.Reason)
			continue
		}
		input, output, _ := strings.Cut(pairs[len(pairs)-1], ">")
		body := outcome.Bodies[0]
		if got := eval.Compile(formula.Symbols(term.Variable, body), body).Run([]term.Value{term.StringValue(input)}); got.Text() != output {
			t.Errorf("%s gives %s for %s", body, got, pairs[len(pairs)-1])
		}
	}
}

func TestALoopHasRoomForALongerList(t *testing.T) {
	for _, c := range []struct {
		grammar, delimiter, separator string
		result                        func(item string) string
	}{
		{"", ", ", "", func(item string) string { return item[:1] }},
		{"", ";", " ", func(item string) string { return item[len(item)-2:] }},
		{poorGrammar, "-", "-", func(item string) string { return item[1:] }},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		example := func(count int) (input, output string) {
			items := make([]string, count)
			for i := range items {
				items[i] = strconv.FormatInt(1296+random.Int64N(36<<(5*(2+i%3))), 36)
			}
			return strings.Join(items, c.delimiter), strings.Join(lists.Map(items, c.result), c.separator)
		}
		source := "(set-logic ALL) (synth-fun f ((s String)) String " + c.grammar + ")"
		for i := range 24 {
			input, output := example(1 + i%6)
			source += fmt.Sprintf("(constraint (= (f %q) %q))", input, output)
		}
		looping := Engine
		looping.Plan = func(task *engine.Task) []engine.Strategy { return plan(task)[1:2] }
		outcome := enginetest.Run(t, looping, source)
		if outcome.Bodies == nil {
			t.Errorf("with %q: %s", c.delimiter, outcome.Reason)
			continue
		}
		input, output := example(8)
		body := outcome.Bodies[0]
		if got := eval.Compile(formula.Symbols(term.Variable, body), body).Run([]term.Value{term.StringValue(input)}); got.Text() != output {
			t.Errorf("%s gives %s, not %s", input, got, output)
		}
	}
}

func TestATableIsTheLastResort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	source := "(set-logic ALL) (synth-fun f ((s String)) String " + poorGrammar + ")"
	for i := range 30 {
		input := []byte(fmt.Sprint("bcdefg"[:2+i%4], 100+i))
		output := slices.Clone(input)
		random.Shuffle(len(output), func(i, j int) { output[i], output[j] = output[j], output[i] })
		source += fmt.Sprintf("(constraint (= (f %q) %q))", input, output)
	}
	if outcome := enginetest.Run(t, Engine, source); outcome.Bodies == nil || outcome.Bodies[0].Op() != term.Ite {
		t.Errorf("got %v: %s", outcome.Bodies, outcome.Reason)
	}
}
