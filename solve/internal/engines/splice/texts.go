package splice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cost"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/regression"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A learner has some examples, with each character as one byte.
type learner struct {
	*vocabulary
	examples []normalize.Example
	stop     func() bool
	// foreign has the characters beyond ASCII, which are the bytes from 128 on.
	foreign []rune
	outputs []string
	texts   []*text
	steps   int // left

	numbers map[string][]regression.Formula
	fields  []piece // numerals in the inputs, once they are asked for
}

// A text is a string term that pieces are cut from.
type text struct {
	piece
	positions []*position
	oneShape  bool
}

// A piece is a string term with its value in each example.
type piece struct {
	term   *term.Term
	cost   float64
	values []string
}

func newLearner(v *vocabulary, examples []normalize.Example, stop func() bool) *learner {
	l := &learner{vocabulary: v, examples: examples, stop: stop, steps: mostSteps, numbers: map[string][]regression.Formula{}}
	l.outputs = lists.Map(examples, func(e normalize.Example) string { return l.bytes(e.Output) })
	for i, param := range v.Params {
		t := &text{piece: piece{param.Term(), 2, lists.Map(examples, func(e normalize.Example) string { return l.bytes(e.Inputs[i]) })}}
		if param.Result() == term.Int {
			t.term, t.cost = term.Make(term.StrFromInt, t.term), 6
		}
		if slices.ContainsFunc(t.values, func(value string) bool { return len(value) > longestText }) {
			return nil
		}
		if param.Result() == term.String || v.has(term.StrFromInt) {
			l.texts = append(l.texts, t)
		}
	}
	if len(l.foreign) > 128 {
		return nil
	}
	if len(l.texts) == 1 {
		l.texts = append(l.texts, l.bare(l.texts[0])...)
	}
	for _, t := range l.texts {
		t.oneShape = !slices.ContainsFunc(t.values, func(value string) bool { return shape(value) != shape(t.values[0]) })
		t.positions = l.positions(t)
	}
	return l
}

// bare returns a text without its punctuation, if each output is a part of that, and not of the text as it is.
func (l *learner) bare(t *text) []*text {
	const mostEach = 6
	hasOutputs := func(values []string) bool { return slices.EqualFunc(values, l.outputs, strings.Contains) }
	if l.Symbol.Result() != term.String || !l.has(term.StrReplace) || hasOutputs(t.values) {
		return nil
	}
	without := t.term
	if l.Free {
		marks := term.Make(term.ReDiff, term.Make(term.ReAllChar), term.Make(term.ReUnion, classes[0].regex, classes[3].regex))
		without = term.Make(term.StrReplaceReAll, without, marks, term.StringValue("").Term())
	} else {
		for _, d := range l.delimiters(t) {
			if mark := d.values[0]; len(mark) == 1 && !isLetter(mark[0]) {
				without = withoutFirst(min(mostEach, t.mostOf(mark)), d.term, without)
			}
		}
	}
	if bare := l.evaluated(without, t.cost+32); hasOutputs(bare.values) {
		return []*text{{piece: bare}}
	}
	return nil
}

// mostOf returns how often a mark occurs in the value that has it most.
func (t *text) mostOf(mark string) int {
	return slices.Max(lists.Map(t.values, func(value string) int { return strings.Count(value, mark) }))
}

// withoutFirst drops so many occurrences of a mark from a string, one at a time.
func withoutFirst(count int, mark, from *term.Term) *term.Term {
	for range count {
		from = term.Make(term.StrReplace, from, mark, term.StringValue("").Term())
	}
	return from
}

func (l *learner) bytes(v term.Value) string {
	if v.Sort() == term.Int {
		return eval.Apply(term.StrFromInt, nil, term.String, []term.Value{v}).Text()
	}
	var text []byte
	for _, c := range term.Chars(v.Text()) {
		if c >= 128 {
			if !slices.Contains(l.foreign, c) {
				l.foreign = append(l.foreign, c)
			}
			c = rune(128 + slices.Index(l.foreign, c))
		}
		text = append(text, byte(c))
	}
	return string(text)
}

// literal returns a constant as a piece. Its term is nil if the grammar cannot spell it.
func (l *learner) literal(text string) piece {
	value := term.Text(lists.Map([]byte(text), func(c byte) rune {
		if c >= 128 {
			return l.foreign[c-128]
		}
		return rune(c)
	}))
	p := piece{l.constant(value), 2 + cost.OfValue(term.StringValue(value)), slices.Repeat([]string{text}, len(l.examples))}
	if p.term != nil {
		p.cost += float64(formula.TreeSize(p.term)-1) / 2
	}
	return p
}

// evaluated returns any string term as a piece.
func (l *learner) evaluated(t *term.Term, length float64) piece {
	program := eval.Compile(l.Params, t)
	return piece{t, length, lists.Map(l.examples, func(e normalize.Example) string { return l.bytes(program.Run(e.Inputs)) })}
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c >= 128 }

// class is the same for all digits, and for all letters.
func class(c byte) byte {
	switch {
	case isDigit(c):
		return '0'
	case isLetter(c):
		return 'a'
	}
	return c
}

func shape(s string) string {
	return string(lists.Map([]byte(s), func(c byte) byte {
		if isDigit(c) {
			return 'a'
		}
		return class(c)
	}))
}

// splitsWord reports whether a place is between two letters or two digits.
func splitsWord(s string, at int) bool {
	return at > 0 && at < len(s) && class(s[at-1]) == class(s[at]) && (isDigit(s[at]) || isLetter(s[at]))
}

// delimiters returns a text's punctuation, and the short runs of tokens that all its values have.
func (l *learner) delimiters(t *text) (delimiters []piece) {
	const longest, most = 12, 40
	var found []string
	inAll := func(d string) bool {
		return !slices.ContainsFunc(t.values, func(value string) bool { return !strings.Contains(value, d) })
	}
	for _, value := range t.values {
		for i := range len(value) {
			if !isDigit(value[i]) && !isLetter(value[i]) {
				found = append(found, value[i:i+1])
			}
		}
	}
	for first, from := t.values[0], 0; from < len(first) && len(t.values) > 1; from++ {
		for to := from + 1; to <= min(len(first), from+longest) && !splitsWord(first, from) && inAll(first[from:to]); to++ {
			if !splitsWord(first, to) && !isDigit(first[from]) && !isDigit(first[to-1]) {
				found = append(found, first[from:to])
			}
		}
	}
	slices.Sort(found)
	delimiters = lists.Filter(lists.Map(slices.Compact(found), l.literal), func(d piece) bool { return d.term != nil })
	slices.SortStableFunc(delimiters, func(a, b piece) int { return cmp.Compare(a.cost, b.cost) })
	return delimiters[:min(len(delimiters), most)]
}

func between(from, to string) *term.Term {
	return term.Make(term.ReRange, term.StringValue(from).Term(), term.StringValue(to).Term())
}

// classes are the kinds of character that a function with no grammar may look for, each with a member.
var classes = []struct {
	member string
	regex  *term.Term
}{
	{"0", between("0", "9")},
	{"_", term.Make(term.ReDiff, term.Make(term.ReAllChar), between("0", "9"))},
	{"A", between("A", "Z")},
	{"a", term.Make(term.ReUnion, between("a", "z"), between("A", "Z"))},
}

// rewritings returns a text with a delimiter replaced, and with no grammar, with a class of characters kept or dropped.
func (l *learner) rewritings(t piece, delimiters []piece) (pieces []piece) {
	var replacements []piece
	for _, c := range slices.Compact(slices.Sorted(slices.Values([]byte(strings.Join(l.outputs, ""))))) {
		if !isDigit(c) && !isLetter(c) && len(replacements) < 6 {
			replacements = append(replacements, l.literal(string([]byte{c})))
		}
	}
	for _, d := range delimiters {
		for _, with := range append(replacements, l.literal("")) {
			if with.term == nil || with.term == d.term {
				continue
			}
			replaced := func(count int) []string {
				return lists.Map(t.values, func(value string) string { return strings.Replace(value, d.values[0], with.values[0], count) })
			}
			length, once := t.cost+d.cost+with.cost+8, t.term
			if mark := d.values[0]; len(mark) == 1 && !slices.ContainsFunc(t.values, func(value string) bool { return strings.Contains(strings.Trim(value, mark), mark) }) {
				length += 12 // a mark that is only ever at the ends was likelier trimmed
			}
			// Where each example has one, people mean all of a mark, and the first of a word.
			if l.has(term.StrReplaceAll) {
				pieces = append(pieces, piece{term.Make(term.StrReplaceAll, t.term, d.term, with.term), length + float64(len(d.values[0])) - 1.5, replaced(-1)})
			}
			for count := 1; count <= 8 && l.has(term.StrReplace) && (count == 1 || !slices.Equal(replaced(count), replaced(count-1))); count++ {
				once = term.Make(term.StrReplace, once, d.term, with.term)
				pieces = append(pieces, piece{once, length + 6*float64(count-1), replaced(count)})
			}
		}
	}
	for _, c := range classes {
		for _, dropped := range []*term.Term{c.regex, term.Make(term.ReDiff, term.Make(term.ReAllChar), c.regex)} {
			if l.Free && (c.member != "_" || dropped == c.regex) && (c.member != "0" || dropped == c.regex) {
				pieces = append(pieces, l.evaluated(term.Make(term.StrReplaceReAll, t.term, dropped, term.StringValue("").Term()), t.cost+32))
			}
		}
	}
	return lists.Filter(pieces, func(p piece) bool { return !slices.Equal(p.values, t.values) })
}
