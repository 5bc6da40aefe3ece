package induct

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const mostParams = 4

// A closedForm gives a recursive function's value at some integers, with no recursion.
type closedForm func(args []*term.Term) *term.Term

// closedForm returns one that is proved of a function of unary numbers, or nil.
func (r *reader) closedForm(f *term.Symbol) closedForm {
	if form, known := r.forms[f]; known {
		return form
	}
	r.forms[f] = nil
	if params := f.Params(); len(params) == 0 || len(params) > mostParams || slices.ContainsFunc(params, func(s *term.Sort) bool { return !isNatural(s) }) {
		return nil
	}
	for _, form := range guesses(f) {
		for at := range f.Params() {
			if r.satisfies(f, form, at) {
				r.forms[f] = form
				return form
			}
		}
	}
	return nil
}

// satisfies proves a closed form by induction on one parameter: only a call on a smaller value is taken to have it.
func (r *reader) satisfies(f *term.Symbol, form closedForm, at int) bool {
	params, body := f.Definition()
	// The images are kept apart, since they call f's stand-in.
	step := newReader(r.valid)
	step.forms = r.forms
	outer, self := lists.Map(formula.Terms(params), step.read), step.standIn(f.Term(), f.Params(), f.Result())
	hypothesis := formula.Rewriter{After: func(t *term.Term) *term.Term {
		if t.Symbol() != self {
			return t
		}
		return formula.Ite(formula.And(inRange(f.Params(), t.Args()), term.Make(term.Lt, t.Args()[at], outer[at])), form(t.Args()), t)
	}}
	return step.refutes(formula.Not(formula.Eq(hypothesis.Rewrite(step.read(formula.Expand(body))), form(outer))))
}

// guesses returns the comparisons of two parameters for a predicate, and otherwise the multilinear polynomial
// that has the function's values where each parameter is 0 or 1.
func guesses(f *term.Symbol) (forms []closedForm) {
	count := len(f.Params())
	if f.Result() == term.Bool && count == 2 {
		return lists.Map([]term.Op{term.Le, term.Lt, term.Ge, term.Gt, term.Eq}, func(op term.Op) closedForm {
			return func(args []*term.Term) *term.Term { return term.Make(op, args...) }
		})
	} else if !isNatural(f.Result()) {
		return nil
	}
	coefficients := make([]int64, 1<<count) // by the set of parameters in the monomial
	for set := range coefficients {
		corner := lists.Map(f.Params(), zero)
		for i := range corner {
			if set>>i&1 == 1 {
				corner[i] = successor(corner[i].Sort()).Call(corner[i])
			}
		}
		value := eval.Compile(nil, f.Call(corner...)).Run(nil)
		if !value.Known() {
			return nil
		}
		coefficients[set] = int64(formula.TreeSize(value.Term()) - 1)
		for subset := range set {
			if subset&^set == 0 {
				coefficients[set] -= coefficients[subset]
			}
		}
	}
	return []closedForm{func(args []*term.Term) *term.Term {
		sum := formula.Int(coefficients[0])
		for set := 1; set < len(coefficients); set++ {
			monomial := formula.Int(coefficients[set])
			for i, arg := range args {
				if set>>i&1 == 1 {
					monomial = term.Make(term.Mul, monomial, arg)
				}
			}
			if coefficients[set] != 0 {
				sum = term.Make(term.Add, sum, monomial)
			}
		}
		return sum
	}}
}
