package splice

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cost"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A position is a place in each value of a text: an offset from a base, or from the start if that is nil.
type position struct {
	base   *term.Term
	offset int
	cost   float64
	at     []int
	// rest, if set, is the text from here on, where that is shorter to say than the position.
	rest *term.Term
}

func plus(t *term.Term, n int) *term.Term {
	switch {
	case t == nil:
		return formula.Int(int64(n))
	case n > 0:
		return term.Make(term.Add, t, formula.Int(int64(n)))
	case n < 0:
		return term.Make(term.Sub, t, formula.Int(int64(-n)))
	}
	return t
}

func (p *position) term() *term.Term { return plus(p.base, p.offset) }

// to returns the distance to a later position.
func (p *position) to(end *position) *term.Term {
	switch p.base {
	case end.base:
		return formula.Int(int64(end.offset - p.offset))
	case nil:
		return plus(end.base, end.offset-p.offset)
	}
	return term.Make(term.Sub, end.term(), p.term())
}

func (p *position) moved(by int, more float64) *position {
	return &position{base: p.base, offset: p.offset + by, cost: p.cost + more, at: lists.Map(p.at, func(at int) int { return at + by })}
}

func countCost(n int) float64 { return 2 + cost.OfInteger(int64(n)) }

// Costs, in bits.
const (
	searchCost  = 4  // of str.indexof, besides its delimiter
	laterCost   = 5  // of each further occurrence
	missingCost = 10 // of a delimiter that some example lacks
	shapeCost   = 12 // of a count, in texts of several shapes
	splitCost   = 7  // of an end inside a word
)

// positions returns the cheapest way to say each list of places in a text.
func (l *learner) positions(t *text) []*position {
	const farthest, most = 40, 1500
	start := &position{at: make([]int, len(t.values))}
	end := &position{base: term.Make(term.StrLen, t.term), at: lists.Map(t.values, func(value string) int { return len(value) })}
	all, doubt := []*position{start, end}, float64(shapeCost)
	if t.oneShape {
		doubt = 0
	}
	for n := 1; n <= min(farthest, slices.Max(end.at)); n++ {
		near := doubt * min(1, float64(n)/5)
		all = append(all, start.moved(n, countCost(n)+near), end.moved(-n, countCost(n)+near/2+3))
	}
	for i, param := range l.Params {
		if param.Result() == term.Int {
			given := &position{base: param.Term(), cost: 2, at: lists.Map(l.examples, func(e normalize.Example) int {
				n, _ := e.Inputs[i].Int64()
				return int(min(max(n, -longestText), longestText))
			})}
			back := &position{base: term.Make(term.Sub, end.base, given.base), cost: 8, at: slices.Clone(end.at)}
			for row := range back.at {
				back.at[row] -= given.at[row]
			}
			all = append(all, given, given.moved(-1, 4), given.moved(1, 4), back)
		}
	}
	if l.has(term.StrIndexOf) {
		all = append(all, l.searches(t, start, end)...)
	}
	slices.SortStableFunc(all, func(a, b *position) int { return cmp.Compare(a.cost, b.cost) })
	all = lists.Unique(slices.DeleteFunc(all, func(p *position) bool { return slices.Max(p.at) < 0 }), func(p *position) string { return key(p.at) })
	return all[:min(len(all), most)]
}

func key(numbers []int) string {
	var text []byte
	for _, n := range numbers {
		text = append(strconv.AppendInt(text, int64(n), 36), ' ')
	}
	return string(text)
}

// A mark is a delimiter, to be looked for in a text or in a copy of it that has one character for a whole class.
type mark struct {
	within, delimiter piece
}

// find returns the first place of a mark from a position on, or nil if it is nowhere. If orEnd is set, the text's end counts as one.
func (l *learner) find(m mark, from *position, orEnd bool) *position {
	d, within := m.delimiter.values[0], m.within.term
	found := &position{cost: from.cost + searchCost + m.delimiter.cost + m.within.cost - 2, at: make([]int, len(from.at))}
	missing := 0
	for i, value := range m.within.values {
		if found.at[i] = -1; from.at[i] >= 0 && from.at[i] <= len(value) {
			if at := strings.Index(value[from.at[i]:], d); at >= 0 {
				found.at[i] = from.at[i] + at
				continue
			} else if orEnd {
				found.at[i] = len(value)
			}
		}
		missing++
	}
	if missing == len(from.at) || orEnd && (missing == 0 || !l.has(term.StrConcat)) {
		return nil
	}
	if missing > 0 {
		found.cost += missingCost
	}
	if orEnd {
		within = term.Make(term.StrConcat, within, m.delimiter.term)
	}
	found.base = term.Make(term.StrIndexOf, within, m.delimiter.term, from.term())
	return found
}

// searches returns the places around each occurrence of each delimiter, and around the first of one after another.
func (l *learner) searches(t *text, start, end *position) (all []*position) {
	const occurrences, mostAnchors = 10, 60
	marks := lists.Map(l.delimiters(t), func(d piece) mark { return mark{t.piece, d} })
	plain := len(marks)
	for _, c := range classes {
		if member := l.literal(c.member); l.Free {
			masked := l.evaluated(term.Make(term.StrReplaceReAll, t.term, c.regex, member.term), t.cost+10)
			marks = append(marks, mark{masked, member})
		}
	}
	// around adds the places near a mark, and returns the one after it.
	around := func(p *position, m mark) *position {
		length := len(m.delimiter.values[0])
		after := p.moved(length, 1)
		all = append(all, p, after)
		for n := 1; n <= 4; n++ {
			all = append(all, p.moved(-n, 4+countCost(n)), after.moved(n, 3+countCost(n)))
		}
		return after
	}
	var anchors []*position
	for i, m := range marks {
		from := start
		for n := 0; n < occurrences && (n < 2 || i < plain); n++ {
			if p := l.find(m, from, true); p != nil {
				p.cost = searchCost + m.delimiter.cost + m.within.cost + float64(n)*laterCost + missingCost - 4
				around(p, m)
			}
			p := l.find(m, from, false)
			if p == nil {
				break
			}
			if n > 0 {
				p.cost = from.cost + laterCost - 1
			}
			if from = around(p, m); slices.Min(p.at) < 0 {
				break
			}
			anchors = append(anchors, from)
		}
		if i < plain {
			for _, last := range l.lasts(t, m, end) {
				around(last.moved(-len(m.delimiter.values[0]), 0), m)
				all, anchors = append(all, last), append(anchors, last)
			}
		}
	}
	slices.SortStableFunc(anchors, func(a, b *position) int { return cmp.Compare(a.cost, b.cost) })
	for _, from := range anchors[:min(len(anchors), mostAnchors)] {
		for i, m := range marks {
			for _, orEnd := range []bool{false, true} {
				if p := l.find(m, from, orEnd); p != nil && (len(m.delimiter.values[0]) <= 2 || i >= plain) {
					all = append(all, p, p.moved(len(m.delimiter.values[0]), 1))
				}
			}
		}
	}
	return all
}

// lasts returns the place after the last of a delimiter, if that is not the same occurrence in all examples.
// SMT-LIB has no such search. With a grammar, the text up to the first is dropped as often as any example needs.
func (l *learner) lasts(t *text, m mark, end *position) []*position {
	const mostDropped = 5
	d := m.delimiter.values[0]
	most := t.mostOf(d)
	if most < 2 || !l.Free && (most > mostDropped || len(d) > 1 || !l.has(term.StrSubstr, term.StrLen)) {
		return nil
	}
	rest := term.Make(term.StrReplaceReAll, t.term, term.Make(term.ReConcat, term.Make(term.ReAll), term.Make(term.StrToRe, m.delimiter.term)), term.StringValue("").Term())
	length := 2*searchCost + laterCost + m.delimiter.cost
	if !l.Free {
		rest, length = t.term, length+8
		for range most {
			rest = term.Make(term.StrSubstr, rest, plus(term.Make(term.StrIndexOf, rest, m.delimiter.term, formula.Int(0)), 1), end.base)
		}
	}
	last := &position{base: term.Make(term.Sub, end.base, term.Make(term.StrLen, rest)), cost: length, rest: rest}
	for i, value := range l.evaluated(rest, 0).values {
		last.at = append(last.at, end.at[i]-len(value))
	}
	return []*position{last}
}

// slice returns the term for the text between two positions.
func (l *learner) slice(t *text, from, to *position) *term.Term {
	toEnd := to.base != nil && to.base.Op() == term.StrLen && to.offset == 0
	length := from.to(to)
	switch {
	case toEnd && from.base == nil && from.offset == 0:
		return t.term
	case toEnd && from.rest != nil:
		return from.rest
	case length == formula.Int(1) && l.has(term.StrAt):
		return term.Make(term.StrAt, t.term, from.term())
	case toEnd && !length.Value().Known():
		length = to.base
	}
	return term.Make(term.StrSubstr, t.term, from.term(), length)
}
