package splice

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/terms/column"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/tree"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	mostLeaves = 250
	// mostFruitless bounds the programs that are learnt for one example alone.
	mostFruitless = 40
)

type label = tree.Label[*term.Term]

// A tabulator gives each kind of example a program of its own, and tells the kinds apart by a decision tree.
type tabulator struct {
	*vocabulary
	examples []normalize.Example
	stop     func() bool
	tests    []*label
	tried    map[*term.Term]bool
	seen     map[string]bool // the tests' points
}

// tabulate returns a program for all the examples, however many cases it takes, or nil.
func tabulate(ctx context.Context, host engine.Host, v *vocabulary, examples []normalize.Example) *term.Term {
	yield := func() error { return host.Yield(ctx) }
	t := &tabulator{vocabulary: v, examples: examples, stop: func() bool { return yield() != nil }, tried: map[*term.Term]bool{}, seen: map[string]bool{}}
	all, leaves := column.FullSet(len(examples)), t.leaves()
	if leaves == nil {
		return nil
	}
	t.addShapeTests()
	result, err := tree.Learn(all, leaves, t.tests, yield)
	if err == nil && len(result.Unseparated) > 0 {
		for _, points := range result.Unseparated {
			for i := range points.All() {
				t.addCharacterTests(examples[i])
			}
		}
		result, err = tree.Learn(all, leaves, t.tests, yield)
	}
	if err != nil || len(result.Unseparated) > 0 {
		return nil
	}
	return conditional(result.Root)
}

func conditional(node *tree.Tree[*term.Term]) *term.Term {
	if node.Yes == nil {
		return node.Value
	}
	return term.Make(term.Ite, node.Value, conditional(node.Yes), conditional(node.No))
}

// label returns a term with the examples at which its value passes a test.
func (t *tabulator) label(body *term.Term, passes func(term.Value, normalize.Example) bool) *label {
	l, program := &label{Points: column.NewSet(len(t.examples)), Size: formula.TreeSize(body), Value: body}, eval.Compile(t.Params, body)
	for i, e := range t.examples {
		l.Points.Put(i, passes(program.Run(e.Inputs), e))
	}
	return l
}

// skeleton is the punctuation of an example, which tends to be the same where the program is.
func skeleton(e normalize.Example) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return -1
		}
		return c
	}, strings.Join(lists.Map(append(slices.Clip(e.Inputs), e.Output), term.Value.Text), "\n"))
}

// leaves returns programs that together give every output, or nil.
func (t *tabulator) leaves() (leaves []*label) {
	skeletons, fruitless := lists.Map(t.examples, skeleton), 0
	for open := column.FullSet(len(t.examples)); !open.Empty(); {
		var alike []normalize.Example
		rest := slices.Collect(open.All())
		for _, i := range rest {
			if skeletons[i] == skeletons[rest[0]] && len(alike) < 3 {
				alike = append(alike, t.examples[i])
			}
		}
		var body *term.Term
		for ; body == nil && len(alike) > 0 && fruitless < mostFruitless; alike = alike[:len(alike)/2] {
			if l := newLearner(t.vocabulary, alike, t.stop); l != nil {
				l.steps /= 10
				body = l.concatenate(l.rows(), l.wholes(), 1000).term
			}
		}
		if body == nil {
			body = t.copied(t.examples[rest[0]])
		}
		if body == nil || t.spell(body) == nil || len(leaves) == mostLeaves || t.stop() {
			return nil
		}
		leaf := t.label(t.spell(body), func(v term.Value, e normalize.Example) bool { return v.Equal(e.Output) })
		if !leaf.Points.Has(rest[0]) {
			return nil
		} else if leaf.Points.Shared(open) == 1 {
			fruitless++
		}
		leaves = append(leaves, leaf)
		open.Remove(leaf.Points)
	}
	return leaves
}

// copied builds one output of the longest pieces that the inputs and the grammar have. It may return nil.
func (t *tabulator) copied(e normalize.Example) *term.Term {
	if whole := t.constant(e.Output.Text()); whole != nil && len(whole.Args()) == 0 {
		return whole
	}
	var pieces []*term.Term
	for rest := term.Chars(e.Output.Text()); len(rest) > 0; {
		best, longest := t.constant(term.Text(rest[:1])), 0
		for i, input := range e.Inputs {
			chars := term.Chars(input.Text())
			for from := range chars {
				n := 0
				for n < len(rest) && from+n < len(chars) && chars[from+n] == rest[n] {
					n++
				}
				if n > longest && (n > 1 || best == nil) {
					best, longest = term.Make(term.StrSubstr, t.Params[i].Term(), formula.Int(int64(from)), formula.Int(int64(n))), n
				}
			}
		}
		if best == nil {
			return nil
		}
		pieces, rest = append(pieces, best), rest[max(longest, 1):]
	}
	return concatenation(pieces)
}

func (t *tabulator) addTest(condition *term.Term) {
	if t.tried[condition] || t.stop() {
		return
	}
	t.tried[condition] = true
	test := t.label(condition, func(v term.Value, _ normalize.Example) bool { return v.Bool() })
	if key := fmt.Sprint(test.Points); !t.seen[key] {
		if test.Value = t.spell(condition); test.Value != nil {
			test.Size, t.seen[key], t.tests = formula.TreeSize(test.Value), true, append(t.tests, test)
		}
	}
}

// addValueTests adds a test for each value that an integer term has.
func (t *tabulator) addValueTests(measure *term.Term, examples ...normalize.Example) {
	program := eval.Compile(t.Params, measure)
	for _, e := range examples {
		t.addTest(term.Make(term.Eq, measure, program.Run(e.Inputs).Term()))
	}
}

// addShapeTests adds tests on lengths, and on the literals and delimiters that the inputs have.
func (t *tabulator) addShapeTests() {
	const occurrences = 6
	for i, param := range t.Params {
		s := param.Term()
		if param.Result() == term.Int {
			t.addValueTests(s, t.examples...)
			continue
		}
		marks := slices.Clone(t.literals)
		for _, e := range t.examples {
			marks = append(marks, strings.Split(strings.TrimSpace(skeleton(normalize.Example{Inputs: e.Inputs[i : i+1]}))+" ", "")...)
		}
		for _, text := range slices.Compact(slices.Sorted(slices.Values(marks))) {
			mark, rest := t.constant(text), s
			if mark == nil {
				continue
			}
			t.addTest(term.Make(term.StrPrefixOf, mark, s))
			t.addTest(term.Make(term.StrSuffixOf, mark, s))
			for range occurrences {
				t.addTest(term.Make(term.StrContains, rest, mark))
				rest = term.Make(term.StrReplace, rest, mark, term.StringValue("").Term())
			}
			t.addValueTests(term.Make(term.StrIndexOf, s, mark, formula.Int(0)), t.examples...)
		}
		t.addValueTests(term.Make(term.StrLen, s), t.examples...)
	}
}

// addCharacterTests adds tests on each character of an example: what it is, or else where it first occurs.
func (t *tabulator) addCharacterTests(e normalize.Example) {
	const farthest = 80
	for i, input := range e.Inputs {
		s, chars := t.Params[i].Term(), term.Chars(input.Text())
		for at, c := range chars[:min(len(chars), farthest)] {
			character := term.Make(term.StrAt, s, formula.Int(int64(at)))
			if constant := t.constant(term.Text([]rune{c})); constant != nil {
				t.addTest(term.Make(term.StrPrefixOf, constant, character))
			} else {
				t.addValueTests(term.Make(term.StrIndexOf, s, character, formula.Int(0)), e)
			}
		}
	}
}
