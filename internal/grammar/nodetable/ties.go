package nodetable

import (
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// TiedValue is as [Table.Value], but gives each node and operand an unknown for its value, if that is a few bits.
// The ties say, bit by bit, that the chosen option has that value. A SAT solver propagates those both ways,
// where a chain of ite goes only from the choices to the value. No argument may hold a bound variable.
func (t *Table) TiedValue(args []*term.Term, rewrite func(*term.Term) *term.Term) (value *term.Term, ties []*term.Term) {
	value = t.valueBy(args, rewrite, func(options, values []*term.Term) *term.Term {
		sort := values[0].Sort()
		if sort != term.Bool && (sort.Kind() != term.KindBitVec || sort.Width() > widestCheap) {
			return chain(options, values)
		}
		if options, values = merge(options, values); len(values) == 1 {
			return values[0]
		}
		unknown := term.NewVariable("value", sort).Term()
		own := bitsOf(unknown)
		for i, option := range options {
			for k, bit := range bitsOf(values[i]) {
				ties = append(ties, formula.Or(formula.Not(option), own[k], formula.Not(bit)), formula.Or(formula.Not(option), bit, formula.Not(own[k])))
			}
		}
		return unknown
	})
	return value, ties
}

func bitsOf(t *term.Term) []*term.Term {
	if t.Sort() == term.Bool {
		return []*term.Term{t}
	}
	bits := make([]*term.Term, t.Sort().Width())
	for i := range bits {
		bit, _ := term.Apply(term.Extract, []int{i, i}, nil, t) // it is within the width
		if bits[i] = formula.Eq(bit, term.WordValue(1, 1).Term()); t.Value().Known() {
			bits[i] = eval.Simplify(bits[i])
		}
	}
	return bits
}
