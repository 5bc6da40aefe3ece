// Package finite holds what the engines for small finite domains share. When every
// input can be listed, a term is a column of values and a specification is the set of
// values allowed at each point, so synthesis needs no solver.
//
// A [Grammar] is read by meaning: each rule becomes a [Gate] with a table. A [Bank]
// lists the smallest term for each column, bottom-up. A [Search] works top-down from a
// goal through the gates' preimages until it meets the bank. How columns and goals are
// packed is left to each engine's [Algebra].
package finite

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/eval"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Points numbers every assignment to some variables. The first variable varies fastest.
type Points struct {
	Variables []*term.Symbol
	Count     int
	domains   [][]term.Value
}

// NewPoints returns the assignments to the variables, or nil if there are more than limit.
func NewPoints(variables []*term.Symbol, limit int) *Points {
	p := &Points{Variables: variables, Count: 1}
	for _, v := range variables {
		domain := Domain(v.Term().Sort(), limit/p.Count)
		if domain == nil {
			return nil
		}
		p.domains = append(p.domains, domain)
		p.Count *= len(domain)
	}
	return p
}

// Domain returns the values of a sort, or nil if there are more than limit. Columns
// and tables hold positions in this list; false is at 0 and true at 1.
func Domain(sort *term.Sort, limit int) []term.Value {
	switch {
	case sort == term.Bool && limit >= 2:
		return []term.Value{term.BoolValue(false), term.BoolValue(true)}
	case sort.Kind() == term.KindBitVec || sort.Kind() == term.KindDatatype:
		return eval.Domain(sort, limit)
	}
	return nil
}

// Assign writes the variables' values at one point.
func (p *Points) Assign(values []term.Value, point int) {
	for i, domain := range p.domains {
		values[i] = domain[point%len(domain)]
		point /= len(domain)
	}
}

// tabulate returns the position in domain of t's value at each point, or nil if some value is unspecified.
func (p *Points) tabulate(t *term.Term, domain []term.Value) []uint8 {
	program := eval.Compile(p.Variables, t)
	values := make([]term.Value, len(p.Variables))
	table := make([]uint8, p.Count)
	for point := range table {
		p.Assign(values, point)
		value := program.Run(values)
		position := int(value.Word())
		if position < 0 || position >= len(domain) || !domain[position].Equal(value) {
			position = slices.IndexFunc(domain, value.Equal)
		}
		if position < 0 {
			return nil
		}
		table[point] = uint8(position)
	}
	return table
}
