package induct

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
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

func zero(sort *term.Sort) *term.Term {
	return sort.Constructors()[1-slices.Index(sort.Constructors(), successor(sort))].Term()
}

func integral(sort *term.Sort) *term.Sort {
	if isNatural(sort) {
		return term.Int
	}
	return sort
}

// A reader restates terms with integers in place of unary numbers, and uninterpreted functions in place of recursive
// ones. Where a list or a function holds a unary number, a pair of uninterpreted functions converts it.
type reader struct {
	valid  func(*term.Term) bool
	forms  map[*term.Symbol]closedForm
	images map[*term.Term]*term.Term
	// origins has what each new symbol stands for, and inverses pairs the conversions.
	origins     map[*term.Symbol]*term.Term
	inverses    map[*term.Symbol]*term.Symbol
	conversions map[*term.Sort]*term.Symbol // to the integers
}

func newReader(valid func(*term.Term) bool) *reader {
	return &reader{
		valid: valid, forms: map[*term.Symbol]closedForm{}, images: map[*term.Term]*term.Term{},
		origins: map[*term.Symbol]*term.Term{}, inverses: map[*term.Symbol]*term.Symbol{}, conversions: map[*term.Sort]*term.Symbol{},
	}
}

func nonNegative(t *term.Term) *term.Term { return term.Make(term.Le, formula.Int(0), t) }

// inRange says that the integers which stand for unary numbers are not negative.
func inRange(sorts []*term.Sort, images []*term.Term) *term.Term {
	var bounds []*term.Term
	for i, sort := range sorts {
		if isNatural(sort) {
			bounds = append(bounds, nonNegative(images[i]))
		}
	}
	return formula.And(bounds...)
}

// standIn returns the uninterpreted symbol for a variable, a constant or an unapplied function.
func (r *reader) standIn(t *term.Term, params []*term.Sort, result *term.Sort) *term.Symbol {
	if r.images[t] == nil {
		s := term.NewSymbol(term.Variable, t.Symbol().Name(), lists.Map(params, integral), integral(result))
		r.images[t], r.origins[s] = s.Term(), t
	}
	return r.images[t].Symbol()
}

func (r *reader) toInteger(sort *term.Sort) *term.Symbol {
	if r.conversions[sort] == nil {
		to, from := term.NewSymbol(term.Variable, "integer", []*term.Sort{sort}, term.Int), term.NewSymbol(term.Variable, "unary", []*term.Sort{term.Int}, sort)
		r.conversions[sort], r.inverses[to], r.inverses[from] = to, from, to
	}
	return r.conversions[sort]
}

func (r *reader) read(t *term.Term) *term.Term {
	if r.images[t] == nil {
		r.images[t] = r.restate(t)
	}
	return r.images[t]
}

func (r *reader) restate(t *term.Term) *term.Term {
	s, args := t.Symbol(), t.Args()
	switch {
	case t.Bound() != nil:
		return r.quantifier(t)
	case s == nil && len(args) > 0 && t.Op().Theory() == term.Core:
		return term.Make(t.Op(), lists.Map(args, r.read)...)
	case s == nil:
	case s.Kind() == term.Recursive && r.closedForm(s) != nil:
		return r.closedForm(s)(lists.Map(args, r.read))
	case s.Kind() == term.Recursive:
		return r.standIn(s.Term(), s.Params(), s.Result()).Call(lists.Map(args, r.read)...)
	case s.Kind() == term.Constructor && isNatural(t.Sort()) && len(args) == 0:
		return formula.Int(0)
	case s.Kind() == term.Constructor && isNatural(t.Sort()):
		return term.Make(term.Add, r.read(args[0]), formula.Int(1))
	case len(args) == 0 && isNatural(t.Sort()):
		return r.standIn(t, nil, t.Sort()).Term()
	case s.Kind() == term.Tester && isNatural(args[0].Sort()):
		return formula.Eq(formula.Bool(len(s.Owner().Params()) == 0), formula.Eq(r.read(args[0]), formula.Int(0)))
	case s.Kind() == term.Selector && isNatural(args[0].Sort()):
		n, ofZero := r.read(args[0]), r.standIn(s.Term(), nil, t.Sort()).Term()
		return formula.Ite(term.Make(term.Lt, formula.Int(0), n), term.Make(term.Sub, n, formula.Int(1)), ofZero)
	}
	image := t.WithArgs(lists.Map(args, func(arg *term.Term) *term.Term {
		if isNatural(arg.Sort()) {
			return r.inverses[r.toInteger(arg.Sort())].Call(r.read(arg))
		}
		return r.read(arg)
	}))
	if isNatural(t.Sort()) {
		return r.toInteger(t.Sort()).Call(image)
	}
	return image
}

// quantifier restates one, or eliminates it if it defines its variable: some k has x + k = y exactly if 0 <= y - x.
func (r *reader) quantifier(t *term.Term) *term.Term {
	images := lists.Map(formula.Terms(t.Bound()), r.read)
	bound, guard := lists.Map(images, (*term.Term).Symbol), inRange(formula.Sorts(t.Bound()), images)
	if t.Op() == term.Forall {
		return term.Bind(term.Forall, bound, formula.Implies(guard, r.read(t.Body())))
	}
	body := formula.And(guard, r.read(t.Body()))
	for _, part := range formula.Conjuncts(body) {
		if value := linear.Definition(part, images[0]); value != nil && len(bound) == 1 {
			return formula.Substitute(body, bound, []*term.Term{value})
		}
	}
	return term.Bind(term.Exists, bound, body)
}

// groundTerms returns the subterms that are under no quantifier.
func groundTerms(f *term.Term) (terms []*term.Term) {
	formula.Walk(func(t *term.Term) bool {
		terms = append(terms, t)
		return t.Bound() == nil
	}, f)
	return terms
}

// withFacts adds what is known of the stand-ins and conversions that a formula has.
func (r *reader) withFacts(f *term.Term) *term.Term {
	facts := []*term.Term{f}
	for _, s := range formula.Symbols(term.Variable, f) {
		if origin := r.origins[s]; origin != nil && len(s.Params()) == 0 && s.Result() == term.Int && isNatural(origin.Symbol().Result()) {
			facts = append(facts, nonNegative(s.Term()))
		}
	}
	for _, t := range groundTerms(f) {
		switch s := t.Symbol(); {
		case len(t.Args()) == 0:
		case r.origins[s] != nil && isNatural(r.origins[s].Symbol().Result()):
			facts = append(facts, nonNegative(t))
		case r.inverses[s] != nil && t.Sort() == term.Int:
			facts = append(facts, nonNegative(t), formula.Eq(r.inverses[s].Call(t), t.Args()[0]))
		case r.inverses[s] != nil:
			facts = append(facts, formula.Implies(nonNegative(t.Args()[0]), formula.Eq(r.inverses[s].Call(t), t.Args()[0])))
		}
	}
	return formula.And(facts...)
}
