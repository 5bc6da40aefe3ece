package splice

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cegis"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	mostItems, mostLoops = 16, 8
	// spareItems is how many more items a loop has room for than any example has.
	spareItems = 2
)

// A loop cuts a list into items at a delimiter, maps each by one program, and joins the results by a separator.
type loop struct {
	list                 *term.Term
	delimiter, separator string
	// items are examples of the program, and explained counts the task's examples that they come from.
	items     []normalize.Example
	explained int
	longest   int
}

// iterate returns an unrolled loop that fits the examples of a function of one string, or nil.
func iterate(ctx context.Context, host engine.Host, v *vocabulary, examples []normalize.Example) *term.Term {
	loops := likelyLoops(v, examples)
	for _, l := range loops[:min(len(loops), mostLoops)] {
		for _, program := range cegis.OnExamples(ctx, v.Params, l.items, firstExamples, mostExamples, func(shown []normalize.Example) []*term.Term {
			return learn(v, shown, func() bool { return host.Yield(ctx) != nil })
		}) {
			// A program that reads only the start of its item needs no end to it, which is far shorter to say.
			for _, open := range []bool{true, false} {
				body := l.unroll(v, program, open)
				run := eval.Compile(v.Params, body)
				if !slices.ContainsFunc(examples, func(e normalize.Example) bool { return !run.Run(e.Inputs).Equal(e.Output) }) {
					return v.spell(body)
				}
			}
		}
	}
	return nil
}

// likelyLoops returns the ways to read the inputs as lists of several lengths, first those that explain most examples.
func likelyLoops(v *vocabulary, examples []normalize.Example) (loops []*loop) {
	input := v.Params[0].Term()
	delimiters := punctuation(v, lists.Map(examples, func(e normalize.Example) string { return e.Inputs[0].Text() }))
	separators := append(punctuation(v, lists.Map(examples, func(e normalize.Example) string { return e.Output.Text() })), "")
	sources := []*term.Term{input}
	for _, end := range delimiters {
		if !slices.ContainsFunc(examples, func(e normalize.Example) bool { return !strings.Contains(e.Inputs[0].Text(), end) }) {
			sources = append(sources, term.Make(term.StrSubstr, input, formula.Int(0), term.Make(term.StrIndexOf, input, v.constant(end), formula.Int(0))))
		}
	}
	for _, list := range sources {
		program := eval.Compile(v.Params, list)
		texts := lists.Map(examples, func(e normalize.Example) string { return program.Run(e.Inputs).Text() })
		for _, delimiter := range delimiters {
			for _, separator := range separators {
				if l := (&loop{list: list, delimiter: delimiter, separator: separator}); l.align(texts, examples) {
					loops = append(loops, l)
				}
			}
		}
	}
	slices.SortStableFunc(loops, func(a, b *loop) int { return cmp.Compare(b.explained, a.explained) })
	return loops
}

// punctuation returns the marks in some texts that the grammar can spell. One with a space after it comes before the bare one.
func punctuation(v *vocabulary, texts []string) (marks []string) {
	const most = 12
	all := strings.Join(texts, "")
	for _, c := range slices.Compact(slices.Sorted(slices.Values([]rune(all)))) {
		if c < unicode.MaxASCII && !unicode.IsLetter(c) && !unicode.IsDigit(c) {
			marks = append(marks, string(c)+" ", string(c))
		}
	}
	marks = lists.Filter(marks, func(mark string) bool { return strings.Contains(all, mark) && v.constant(mark) != nil })
	return marks[:min(len(marks), most)]
}

// align pairs items with their results where an example shows which is whose, and reports whether the loop is plausible.
// With no separator, that is where a list has one item, or where every output has a character for each.
func (l *loop) align(texts []string, examples []normalize.Example) bool {
	items := lists.Map(texts, func(text string) []string { return strings.Split(text, l.delimiter) })
	results := lists.Map(examples, func(e normalize.Example) []string { return strings.Split(e.Output.Text(), l.separator) })
	paired := slices.EqualFunc(items, results, func(a, b []string) bool { return len(a) == len(b) })
	if !paired && l.separator != "" {
		return false
	}
	known, shortest := map[string]string{}, mostItems
	for i, own := range items {
		l.longest, shortest = max(l.longest, len(own)), min(shortest, len(own))
		if !paired && len(own) > 1 {
			continue
		} else if !paired {
			results[i] = []string{examples[i].Output.Text()}
		}
		for j, item := range own {
			if result, seen := known[item]; seen && result != results[i][j] {
				return false
			} else if !seen {
				known[item] = results[i][j]
				l.items = append(l.items, normalize.Example{Inputs: []term.Value{term.StringValue(item)}, Output: term.StringValue(results[i][j])})
			}
		}
		l.explained++
	}
	return len(l.items) > 2 && shortest < l.longest && l.longest <= mostItems
}

// unroll writes the program out for each item. An open item runs to the end of the list.
func (l *loop) unroll(v *vocabulary, program *term.Term, open bool) *term.Term {
	delimiter, empty := v.constant(l.delimiter), term.StringValue("").Term()
	ended := term.Make(term.StrConcat, l.list, delimiter)
	var from func(start *term.Term, count int) *term.Term
	from = func(start *term.Term, count int) *term.Term {
		end := term.Make(term.StrIndexOf, ended, delimiter, start)
		length := end
		if open {
			length = term.Make(term.StrLen, v.Params[0].Term())
		} else if count > 0 {
			length = term.Make(term.Sub, end, start)
		}
		pieces := []*term.Term{onItem(v, program, l.list, start, length)}
		if count > 0 && l.separator != "" {
			pieces = slices.Insert(pieces, 0, v.constant(l.separator))
		}
		if count+1 < l.longest+spareItems {
			pieces = append(pieces, from(plus(end, len(l.delimiter)), count+1))
		}
		rest := concatenation(pieces)
		if count == 0 {
			return rest
		}
		return term.Make(term.Ite, term.Make(term.Eq, end, formula.Int(-1)), empty, rest)
	}
	return from(formula.Int(0), 0)
}

// onItem applies a program to a slice of the list.
func onItem(v *vocabulary, program, list, start, length *term.Term) *term.Term {
	if args := program.Args(); program.Op() == term.StrAt && args[0] == v.Params[0].Term() && args[1] == formula.Int(0) {
		return term.Make(term.StrAt, list, start)
	}
	return formula.Substitute(program, v.Params, []*term.Term{term.Make(term.StrSubstr, list, start, length)})
}
