package splice

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cost"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const branchCost = 22

// A test is a condition on the inputs, with the examples that pass it and those that do not.
type test struct {
	term        *term.Term
	cost        float64
	pass, other []int
}

// tests returns the cheapest test for each way to part some examples.
func (l *learner) tests(rows []int) (tests []test) {
	add := func(t *text, condition *term.Term, length float64, holds func(value string) bool) {
		if !l.has(condition.Op()) && condition.Op() != term.Le {
			return
		}
		tests = append(tests, test{condition, length,
			lists.Filter(rows, func(row int) bool { return holds(t.values[row]) }), lists.Filter(rows, func(row int) bool { return !holds(t.values[row]) })})
	}
	for _, t := range l.texts {
		for _, other := range l.texts {
			for op, holds := range map[term.Op]func(a, b string) bool{
				term.StrContains: strings.Contains, term.Eq: func(a, b string) bool { return a == b },
				term.StrPrefixOf: func(a, b string) bool { return strings.HasPrefix(b, a) }, term.StrSuffixOf: func(a, b string) bool { return strings.HasSuffix(b, a) },
			} {
				if passes := func(row int) bool { return holds(t.values[row], other.values[row]) }; t != other && l.has(op) {
					tests = append(tests, test{term.Make(op, t.term, other.term), 8 + float64(op)/1000,
						lists.Filter(rows, passes), lists.Filter(rows, func(row int) bool { return !passes(row) })})
				}
			}
		}
		if l.has(term.Eq) && l.Free {
			add(t, term.Make(term.Eq, t.term, term.StringValue("").Term()), 7, func(v string) bool { return v == "" })
		}
		var words []string
		for _, row := range rows {
			value := t.values[row]
			for from := 0; from < len(value); from++ {
				for to := from + 1; to <= min(len(value), from+8) && !splitsWord(value, from); to++ {
					if !splitsWord(value, to) && (to == from+1 || !isDigit(value[from])) {
						words = append(words, value[from:to])
					}
				}
			}
			size := term.Make(term.StrLen, t.term)
			add(t, term.Make(term.Eq, size, formula.Int(int64(len(value)))), 8+2*cost.OfInteger(int64(len(value))), func(v string) bool { return len(v) == len(value) })
			if l.has(term.Le) {
				add(t, term.Make(term.Le, size, formula.Int(int64(len(value)))), 11+2*cost.OfInteger(int64(len(value))), func(v string) bool { return len(v) <= len(value) })
			}
		}
		slices.Sort(words)
		for _, word := range slices.Compact(words) {
			if p := l.literal(word); p.term != nil {
				add(t, term.Make(term.StrContains, t.term, p.term), p.cost+4, func(v string) bool { return strings.Contains(v, word) })
				add(t, term.Make(term.StrPrefixOf, p.term, t.term), p.cost+3.5, func(v string) bool { return strings.HasPrefix(v, word) })
				add(t, term.Make(term.StrSuffixOf, p.term, t.term), p.cost+3.5, func(v string) bool { return strings.HasSuffix(v, word) })
			}
		}
	}
	slices.SortStableFunc(tests, func(a, b test) int { return cmp.Compare(a.cost, b.cost) })
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(tests, func(t test) bool {
		defer func() { seen[key(t.pass)], seen[key(t.other)] = true, true }()
		return seen[key(t.pass)] || seen[key(t.other)]
	})
}

// wholes returns the pieces that are not slices: each text, what one or two rewritings make of it, and the quantities.
func (l *learner) wholes() (wholes []piece) {
	const mostTwice = 6
	for _, t := range l.texts {
		delimiters := l.delimiters(t)
		once := l.rewritings(t.piece, delimiters)
		wholes = slices.Concat(wholes, []piece{t.piece}, once, l.paddings(t))
		// A second rewriting is tried where the first drops a mark that no output has.
		dropping := lists.Filter(once, func(p piece) bool {
			if p.term.Op() == term.StrReplaceReAll || p.term.Args()[0] != t.term {
				return false
			}
			d := eval.Closed(p.term.Args()[1])
			return eval.Length(d.Text()) == 1 && !strings.Contains(strings.Join(l.outputs, "\n"), l.bytes(d))
		})
		for _, p := range dropping[:min(len(dropping), mostTwice)] {
			wholes = append(wholes, l.rewritings(p, delimiters[:min(len(delimiters), mostTwice)])...)
		}
	}
	return append(wholes, l.quantities()...)
}

// decide returns the cheapest program with at most two tests.
func (l *learner) decide() piece {
	wholes, done := l.wholes(), map[string]piece{}
	var solve func(rows []int, depth int, bound float64) piece
	solve = func(rows []int, depth int, bound float64) piece {
		best, known := done[key(rows)]
		if !known {
			best = l.concatenate(rows, wholes, 400)
			done[key(rows)] = best
		}
		if best.term != nil {
			bound = min(bound, best.cost)
		}
		if depth == 0 || len(rows) < 2 || !l.has(term.Ite) {
			return best
		}
		const mostTests = 12
		tests := l.tests(rows)
		for _, t := range tests[:min(len(tests), mostTests)] {
			fixed := branchCost + t.cost
			if fixed+8 >= bound || l.steps <= 0 {
				break
			}
			then := solve(t.pass, 0, bound)
			if then.term == nil || fixed+then.cost+2 >= bound {
				continue
			}
			if otherwise := solve(t.other, depth-1, bound-fixed-then.cost); otherwise.term != nil && fixed+then.cost+otherwise.cost < bound {
				best = piece{term: term.Make(term.Ite, t.term, then.term, otherwise.term), cost: fixed + then.cost + otherwise.cost}
				bound = best.cost
			}
		}
		return best
	}
	return solve(l.rows(), min(2, len(l.examples)/3), math.Inf(1))
}

func (l *learner) rows() (rows []int) {
	for i := range l.examples {
		rows = append(rows, i)
	}
	return rows
}

// predicates returns the cheapest test that gives the outputs, or else the cheapest two that do together.
func (l *learner) predicates() []*term.Term {
	const mostTests = 60
	// one returns a test, or its negation, that holds of the rows whose output is true, and of no others.
	one := func(rows []int) (*term.Term, float64) {
		wanted := lists.Filter(rows, func(row int) bool { return l.examples[row].Output.Bool() })
		for _, t := range l.tests(rows) {
			if slices.Equal(t.pass, wanted) {
				return t.term, t.cost
			} else if slices.Equal(t.other, wanted) {
				return formula.Not(t.term), t.cost
			}
		}
		return nil, math.Inf(1)
	}
	best, least := one(l.rows())
	tests := l.tests(l.rows())
	for _, t := range tests[:min(len(tests), mostTests)] {
		for _, t := range []test{t, {formula.Not(t.term), t.cost, t.other, t.pass}} {
			output := l.examples[t.pass[0]].Output
			if t.cost+pieceCost >= least || slices.ContainsFunc(t.pass, func(row int) bool { return !l.examples[row].Output.Equal(output) }) {
				continue
			}
			if rest, length := one(t.other); t.cost+pieceCost+length < least {
				if best, least = formula.And(formula.Not(t.term), rest), t.cost+pieceCost+length; output.Bool() {
					best = formula.Or(t.term, rest)
				}
			}
		}
	}
	return lists.Filter([]*term.Term{best}, func(t *term.Term) bool { return t != nil })
}

// paddings returns runs of one character that fill a text up to the outputs' length, if they all have one.
func (l *learner) paddings(t *text) (pieces []piece) {
	width := len(l.outputs[0])
	if width == 0 || slices.ContainsFunc(l.outputs, func(output string) bool { return len(output) != width }) || !l.has(term.StrSubstr, term.StrLen) {
		return nil
	}
	shortest := slices.Index(t.values, slices.MinFunc(t.values, func(a, b string) int { return len(a) - len(b) }))
	for _, filler := range []byte{l.outputs[shortest][0], l.outputs[shortest][width-1]} {
		if run := l.literal(strings.Repeat(string([]byte{filler}), width)); run.term != nil {
			missing := term.Make(term.Sub, formula.Int(int64(width)), term.Make(term.StrLen, t.term))
			pieces = append(pieces, l.evaluated(term.Make(term.StrSubstr, run.term, formula.Int(0), missing), t.cost+14))
		}
	}
	return pieces
}
