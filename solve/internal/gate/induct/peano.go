package induct

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// successor returns the constructor that adds one, if a sort has the shape of the natural numbers in unary.
func successor(sort *term.Sort) *term.Symbol {
	if constructors := sort.Constructors(); len(constructors) == 2 {
		for i, c := range constructors {
			if slices.Equal(c.Params(), []*term.Sort{sort}) && len(constructors[1-i].Params()) == 0 {
				return c
			}
		}
	}
	return nil
}

func isNatural(sort *term.Sort) bool { return successor(sort) != nil }

func isReadable(t *term.Term) bool { return t.Sort() == term.Bool || isNatural(t.Sort()) }

func zero(sort *term.Sort) *term.Term {
	return sort.Constructors()[1-slices.Index(sort.Constructors(), successor(sort))].Term()
}

// OverIntegers returns a claim about integers that implies one about unary numbers, or nil if it has none of those.
// A recursive function gives way to its closed form, if valid can prove one. Any other is unfolded once, under [Step].
func OverIntegers(claim *term.Term, variables []*term.Symbol, valid func(*term.Term) bool) *term.Term {
	if !slices.ContainsFunc(formula.Subterms(claim), func(t *term.Term) bool { return isNatural(t.Sort()) }) {
		return nil
	}
	r := newReader(valid, map[*term.Symbol]closedForm{})
	var unfoldings []*term.Term
	step := Step(claim, variables)
	for _, t := range formula.Subterms(step) {
		if s := t.Symbol(); s != nil && s.Kind() == term.Recursive && len(t.Args()) > 0 && isReadable(t) && formula.OnlyOver(variables, t) && r.closedForm(s) == nil {
			params, body := s.Definition()
			unfoldings = append(unfoldings, formula.Eq(t, formula.Substitute(formula.Expand(body), params, t.Args())))
		}
	}
	if unfoldings != nil {
		claim = formula.Implies(formula.And(unfoldings...), step)
	}
	return r.close(r.approximate(claim, true))
}

// A reader restates formulas and unary numbers over the integers. What it cannot restate becomes a variable.
type reader struct {
	valid  func(*term.Term) bool
	forms  map[*term.Symbol]closedForm
	images map[*term.Term]*term.Term
	// opaque has the terms that became variables, and bounds says that those are not negative.
	opaque, bounds []*term.Term
}

func newReader(valid func(*term.Term) bool, forms map[*term.Symbol]closedForm) *reader {
	return &reader{valid: valid, forms: forms, images: map[*term.Term]*term.Term{}}
}

func (r *reader) close(claim *term.Term) *term.Term {
	return formula.Implies(formula.And(r.bounds...), claim)
}

func nonNegative(t *term.Term) *term.Term { return term.Make(term.Le, formula.Int(0), t) }

// variable returns a new one that stands for a term.
func (r *reader) variable(t *term.Term) *term.Term {
	if r.opaque = append(r.opaque, t); t.Sort() == term.Bool {
		return term.NewVariable("holds", term.Bool).Term()
	}
	v := term.NewVariable("n", term.Int).Term()
	r.bounds = append(r.bounds, nonNegative(v))
	return v
}

func (r *reader) exact(t *term.Term) *term.Term {
	if r.images[t] == nil {
		r.images[t] = r.restate(t)
	}
	return r.images[t]
}

func (r *reader) restate(t *term.Term) *term.Term {
	s, args := t.Symbol(), t.Args()
	switch {
	case t == term.True || t == term.False:
		return t
	case t.Bound() != nil || slices.ContainsFunc(args, func(arg *term.Term) bool { return !isReadable(arg) }):
	case s == nil && len(args) > 0 && t.Op().Theory() == term.Core:
		return term.Make(t.Op(), lists.Map(args, r.exact)...)
	case s == nil:
	case s.Kind() == term.Constructor && len(args) == 0:
		return formula.Int(0)
	case s.Kind() == term.Constructor:
		return term.Make(term.Add, r.exact(args[0]), formula.Int(1))
	case s.Kind() == term.Tester && len(s.Owner().Params()) == 0:
		return formula.Eq(r.exact(args[0]), formula.Int(0))
	case s.Kind() == term.Tester:
		return term.Make(term.Lt, formula.Int(0), r.exact(args[0]))
	case s.Kind() == term.Selector && args[0] != zero(t.Sort()):
		n := r.exact(args[0])
		return formula.Ite(term.Make(term.Lt, formula.Int(0), n), term.Make(term.Sub, n, formula.Int(1)), r.exact(s.Call(zero(t.Sort()))))
	case s.Kind() == term.Recursive && r.closedForm(s) != nil:
		return r.closedForm(s)(lists.Map(args, r.exact))
	}
	return r.variable(t)
}

// approximate returns a formula that, for all values of its new variables, is stronger than f, or else weaker.
func (r *reader) approximate(f *term.Term, stronger bool) *term.Term {
	op := f.Op()
	switch {
	case !f.Has(term.Binders):
	case op == term.And || op == term.Or || op == term.Not || op == term.Implies:
		args := slices.Clone(f.Args())
		for i, arg := range args {
			args[i] = r.approximate(arg, stronger != (op == term.Not || op == term.Implies && i < len(args)-1))
		}
		return term.Make(op, args...)
	case op == term.Forall && stronger, op == term.Exists && !stronger:
		return r.approximate(formula.Substitute(f.Body(), f.Bound(), formula.Terms(formula.Fresh(f.Bound()))), stronger)
	case op == term.Exists && len(f.Bound()) == 1 && isNatural(f.Bound()[0].Term().Sort()):
		witness, integer, known := formula.Fresh(f.Bound()), term.NewVariable("k", term.Int), len(r.opaque)
		r.images[witness[0].Term()] = integer.Term()
		// No variable may be freed in here, since the witness would then depend on it.
		body := r.exact(formula.Substitute(f.Body(), f.Bound(), formula.Terms(witness)))
		if !slices.Contains(formula.Symbols(term.Variable, r.opaque[known:]...), witness[0]) {
			return term.Bind(term.Exists, []*term.Symbol{integer}, formula.And(nonNegative(integer.Term()), body))
		}
	}
	return r.exact(f)
}
