package splice

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/regression"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// numeralFields returns the cheapest slices that are a numeral in every example, and do not split one unless the text has one shape.
func (l *learner) numeralFields() []piece {
	const most, longest = 8, 12
	if l.fields != nil || !l.has(term.StrToInt) {
		return l.fields
	}
	l.fields = []piece{}
	for _, t := range l.texts {
		for _, from := range t.positions[:min(len(t.positions), 300)] {
			var ends []int
			for row, value := range t.values {
				if at := from.at[row]; at >= 0 && at < len(value) && isDigit(value[at]) && (t.oneShape || !splitsWord(value, at)) {
					ends = append(ends, len(value)-len(strings.TrimLeft(value[at:], "0123456789")))
				}
			}
			if len(ends) < len(t.values) {
				continue
			}
			tos := lists.Filter(t.positions, func(to *position) bool { return slices.Equal(to.at, ends) })
			if t.oneShape && from.at[0]+2 < ends[0] {
				tos = append(tos, from.moved(2, 12-from.cost))
			}
			for _, to := range tos {
				if p := l.evaluated(l.slice(t, from, to), t.cost+from.cost+to.cost+sliceCost); !slices.ContainsFunc(p.values, func(v string) bool { return len(v) > longest }) {
					l.fields = append(l.fields, p)
				}
			}
		}
	}
	slices.SortStableFunc(l.fields, func(a, b piece) int { return cmp.Compare(a.cost, b.cost) })
	l.fields = l.fields[:min(len(l.fields), most)]
	return l.fields
}

func toInt(t *term.Term) *term.Term {
	if t.Op() == term.StrFromInt {
		return t.Body()
	}
	return term.Make(term.StrToInt, t)
}

func number(numeral string) term.Value {
	return eval.Apply(term.StrToInt, nil, term.Int, []term.Value{term.StringValue(numeral)})
}

// numerals returns pieces that compute the numerals with which the rests of some outputs start.
func (l *learner) numerals(rows []int, rests []string) (pieces []piece) {
	const mostFits = 30
	wanted := lists.Map(rests, func(rest string) string { return rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))] })
	if slices.Contains(wanted, "") || !l.has(term.StrFromInt, term.StrToInt) {
		return nil
	}
	padded := slices.ContainsFunc(wanted, func(w string) bool { return len(w) > 1 && w[0] == '0' })
	for i, field := range l.numeralFields() {
		table := regression.Table{Inputs: []*term.Term{standIn.Term()}, Outputs: lists.Map(wanted, number), Allowed: l.operators,
			Rows: lists.Map(rows, func(row int) []term.Value { return []term.Value{number(field.values[row])} })}
		question := fmt.Sprint(i, rows, wanted)
		formulas, known := l.numbers[question]
		switch {
		case slices.EqualFunc(table.Rows, table.Outputs, func(row []term.Value, y term.Value) bool { return row[0].Equal(y) }):
			formulas = []regression.Formula{{Term: table.Inputs[0]}}
		case !known && len(rows) > 2 && len(l.numbers) < mostFits*len(l.fields):
			formulas = regression.FitSimple(table)
			l.numbers[question] = formulas
		}
		if len(formulas) == 0 || !formulas[0].Term.Has(term.Variables) {
			continue
		}
		value := formula.Substitute(formulas[0].Term, []*term.Symbol{standIn}, []*term.Term{toInt(field.term)})
		numeral, length := term.Make(term.StrFromInt, value), field.cost+formulas[0].Cost+8
		if padded {
			numeral, length = l.pad(numeral, len(wanted[0])), length+8
		}
		if numeral != nil && l.spell(numeral) != nil {
			pieces = append(pieces, l.evaluated(numeral, length))
		}
	}
	return pieces
}

// quantities returns the numerals of how often a delimiter occurs, and of the sums and differences of two fields.
func (l *learner) quantities() (pieces []piece) {
	const mostPaired, mostCounted = 5, 16
	if !l.has(term.StrFromInt, term.Sub) || !slices.ContainsFunc(l.outputs, func(output string) bool { return strings.ContainsAny(output, "0123456789") }) {
		return nil
	}
	add := func(op term.Op, a, b *term.Term, length float64) {
		pieces = append(pieces, l.evaluated(term.Make(term.StrFromInt, term.Make(op, a, b)), length+16))
	}
	fields := l.numeralFields()
	fields = fields[:min(len(fields), mostPaired)]
	for i, a := range fields {
		for j, b := range fields {
			if add(term.Sub, toInt(a.term), toInt(b.term), a.cost+b.cost); i < j && l.has(term.Add) {
				add(term.Add, toInt(a.term), toInt(b.term), a.cost+b.cost)
			}
		}
	}
	for _, t := range l.texts {
		for _, d := range l.delimiters(t) {
			most := t.mostOf(d.values[0])
			if len(d.values[0]) > 1 || most < 2 || most > mostCounted || !l.has(term.StrLen, term.StrReplace) {
				continue
			}
			without := term.Make(term.StrReplaceAll, t.term, d.term, term.StringValue("").Term())
			if !l.has(term.StrReplaceAll) {
				without = withoutFirst(most+spareItems, d.term, t.term)
			}
			add(term.Sub, term.Make(term.StrLen, t.term), term.Make(term.StrLen, without), t.cost+d.cost+16)
		}
	}
	return pieces
}

// standIn is a numeral's value, in the formulas that are remembered.
var standIn = term.NewVariable("numeral", term.Int)

// pad returns a numeral with zeros before it up to a width, or nil.
func (l *learner) pad(numeral *term.Term, width int) *term.Term {
	zeros := l.constant(strings.Repeat("0", max(1, width-1)))
	if zeros == nil {
		return nil
	}
	missing := term.Make(term.Sub, formula.Int(int64(width)), term.Make(term.StrLen, numeral))
	return term.Make(term.StrConcat, term.Make(term.StrSubstr, zeros, formula.Int(0), missing), numeral)
}

// integers returns formulas over the inputs' numerals, lengths and delimiters' places.
func (l *learner) integers() (bodies []*term.Term) {
	var features []*term.Term
	for _, field := range l.numeralFields() {
		features = append(features, toInt(field.term))
	}
	numerals := slices.Clone(features[:min(len(features), 3)])
	for _, t := range l.texts {
		for _, p := range lists.Filter(t.positions, func(p *position) bool { return p.base != nil && p.offset == 0 && p.cost < 20 }) {
			features = append(features, p.base)
		}
		for _, p := range l.rewritings(t.piece, l.delimiters(t)) {
			if p.term.Op() != term.StrReplace && p.term.Body().Value().Text() == "" { // counts what is dropped, or what is left
				left := term.Make(term.StrLen, p.term)
				features = append(features, left, term.Make(term.Sub, term.Make(term.StrLen, t.term), left), term.Make(term.StrToInt, p.term))
			}
		}
	}
	var formulas []regression.Formula
	fit := func(inputs []*term.Term, method func(regression.Table) []regression.Formula) {
		program := eval.Compile(l.Params, inputs...)
		formulas = append(formulas, method(regression.Table{Inputs: inputs, Allowed: l.operators,
			Rows:    lists.Map(l.examples, func(e normalize.Example) []term.Value { return slices.Clone(program.RunAll(e.Inputs)) }),
			Outputs: lists.Map(l.examples, func(e normalize.Example) term.Value { return e.Output })})...)
	}
	for _, feature := range features[:min(len(features), 40)] {
		fit([]*term.Term{feature}, regression.FitSimple)
	}
	if len(numerals) > 1 && len(l.examples) > 2 {
		joint := func(t regression.Table) []regression.Formula { return regression.Fit(t, l.stop) }
		for i, a := range numerals {
			for _, b := range numerals[:i] {
				fit([]*term.Term{b, a}, joint)
			}
		}
		fit(numerals, regression.FitSimple)
	}
	slices.SortStableFunc(formulas, func(a, b regression.Formula) int { return cmp.Compare(a.Cost, b.Cost) })
	return lists.Map(formulas[:min(len(formulas), 3)], func(f regression.Formula) *term.Term { return f.Term })
}
