package normalform

import (
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/internal/grammar"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Each of these bounds something that multiplies the size of every instance.
const (
	mostForDifferences = 9 // parameters
	mostForSums        = 4
	mostMined          = 12 // terms from the constraints
	mostBounds         = 16
	mostCallsMined     = 4
	largestMined       = 24 // nodes
)

// A vocabulary is what a function's templates are made of.
type vocabulary struct {
	sort *term.Sort
	// numbers and flags are the parameters that are likely to matter.
	numbers, flags []*term.Term
	// An atom compares one of the forms with one of the bounds, which are in order.
	forms  []*term.Term
	bounds []term.Value
	// terms are what a decision tree may end in.
	terms []*term.Term
	// atoms are the likeliest comparisons, whole.
	atoms []*term.Term
	// safety is what the constraints say that a predicate implies, as far as that is short.
	safety *term.Term
}

func (v vocabulary) zero() term.Value { return eval.Default(v.sort) }

func offset(v term.Value, by int64) term.Value {
	return linear.Value(v.Sort(), new(big.Rat).Add(v.Rat(), big.NewRat(by, 1)))
}

// A survey is what the constraints say about all the functions.
type survey struct {
	calls    map[*term.Symbol][]*term.Term
	compared []*term.Term // the comparisons of numbers
	literals []term.Value
	// loose holds the parameters that a step of a Horn system may give any value, so that no invariant bounds them.
	loose map[*term.Symbol]bool
	// queries are the clauses of a Horn system that have one call and no head.
	queries []*chc.Clause
}

func newSurvey(p *spec.Problem) *survey {
	s := &survey{calls: map[*term.Symbol][]*term.Term{}, literals: grammar.Literals(p.Constraints...), loose: map[*term.Symbol]bool{}}
	for _, t := range formula.Subterms(p.Constraints...) {
		if symbol := t.Symbol(); symbol != nil && symbol.Kind() == term.Unknown {
			s.calls[symbol] = append(s.calls[symbol], t)
		} else if t.Sort() == term.Bool && symbol == nil && len(t.Args()) == 2 && linear.Ordered(t.Args()[0].Sort()) {
			s.compared = append(s.compared, t)
		}
	}
	if system, err := chc.Recognize(p); err == nil {
		for _, c := range system.Clauses {
			if c.Head != nil && slices.ContainsFunc(c.Body, func(call *term.Term) bool { return call.Symbol() == c.Head.Symbol() }) {
				s.findLoose(p.Function(c.Head.Symbol()), c)
			} else if c.Head == nil && len(c.Body) == 1 {
				s.queries = append(s.queries, c)
			}
		}
	}
	return s
}

func (s *survey) findLoose(f *spec.Function, c *chc.Clause) {
	mentioned := lists.Set(formula.Subterms(append(slices.Clone(c.Body), c.Guard)...))
	for i, arg := range c.Head.Args() {
		if formula.IsVariable(arg) && !mentioned[arg] {
			s.loose[f.Params[i]] = true
		}
	}
}

func (s *survey) vocabulary(f *spec.Function, sort *term.Sort) vocabulary {
	v := vocabulary{sort: sort}
	numbers := lists.Filter(f.Params, func(p *term.Symbol) bool { return p.Result() == sort })
	if tight := lists.Filter(numbers, func(p *term.Symbol) bool { return !s.loose[p] }); len(tight) > 0 {
		numbers = tight
	}
	v.numbers = formula.Terms(numbers)
	v.flags = formula.Terms(lists.Filter(f.Params, func(p *term.Symbol) bool { return p.Result() == term.Bool && !s.loose[p] }))
	v.forms, v.terms = slices.Clone(v.numbers), append(slices.Clone(v.numbers), v.zero().Term(), offset(v.zero(), 1).Term())
	for i, x := range v.numbers {
		for _, y := range v.numbers[i+1:] {
			if len(v.numbers) <= mostForDifferences {
				v.forms = append(v.forms, term.Make(term.Sub, x, y))
			}
			if len(v.numbers) <= mostForSums && len(v.flags) == 0 {
				v.forms = append(v.forms, term.Make(term.Add, x, y))
			}
		}
	}
	for _, x := range v.numbers {
		for _, op := range []term.Op{term.Ge, term.Gt, term.Le, term.Lt} {
			v.atoms = append(v.atoms, term.Make(op, x, v.zero().Term()))
		}
	}
	s.mine(f, numbers, &v)
	v.safety = s.safety(f)
	// The numbers that are compared come first, since the others may be too many.
	bounding := grammar.Literals(lists.Filter(s.compared, func(t *term.Term) bool { return t.Op() != term.Eq })...)
	for _, literal := range slices.Concat([]term.Value{v.zero(), offset(v.zero(), 1)}, bounding, s.literals) {
		if literal.Sort() == sort && len(v.bounds) < mostBounds {
			v.bounds = append(v.bounds, offset(literal, -1), literal, offset(literal, 1), linear.Value(sort, new(big.Rat).Neg(literal.Rat())))
			slices.SortFunc(v.bounds, func(a, b term.Value) int { return a.Rat().Cmp(b.Rat()) })
			v.bounds = slices.CompactFunc(v.bounds, term.Value.Equal)
		}
	}
	return v
}

// mine adds what the constraints compare, where that is a sum of the arguments of a call.
func (s *survey) mine(f *spec.Function, params []*term.Symbol, v *vocabulary) {
	mostForms, mostTerms, mostAtoms := len(v.forms)+mostMined, len(v.terms)+mostMined, len(v.atoms)+4*mostMined
	calls := s.calls[f.Symbol]
	for _, call := range calls[:min(len(calls), mostCallsMined)] {
		asParams := map[*term.Term]*term.Term{}
		for i, arg := range call.Args() {
			if formula.IsVariable(arg) && slices.Contains(params, f.Params[i]) {
				asParams[arg] = f.Params[i].Term()
			}
		}
		rename := formula.Replacer(asParams)
		for _, comparison := range s.compared {
			left, right := comparison.Args()[0], comparison.Args()[1]
			for i, side := range comparison.Args() {
				if comparison.Args()[1-i].Has(term.Unknowns) && side.Sort() == v.sort && isSumOf(asParams, side) {
					v.terms = addNew(v.terms, rename.Rewrite(side), mostTerms)
				}
			}
			if left.Sort() == v.sort && isSumOf(asParams, left) && isSumOf(asParams, right) {
				if comparison.Op() != term.Eq && comparison.Has(term.Variables) {
					for _, op := range []term.Op{term.Ge, term.Gt, term.Le, term.Lt} {
						v.atoms = addNew(v.atoms, rename.Rewrite(term.Make(op, left, right)), mostAtoms)
					}
				}
				// With three parameters or more, it is no octagonal form.
				if form := rename.Rewrite(term.Make(term.Sub, left, right)); len(formula.Symbols(term.Variable, form)) > 2 || isScaled(form) {
					v.forms = addNew(v.forms, form, mostForms)
				}
			}
		}
	}
}

func addNew(terms []*term.Term, t *term.Term, most int) []*term.Term {
	if len(terms) >= most || slices.Contains(terms, t) {
		return terms
	}
	return append(terms, t)
}

func isScaled(t *term.Term) bool {
	return slices.ContainsFunc(formula.Subterms(t), func(t *term.Term) bool { return t.Op() == term.Mul })
}

// isSumOf reports whether t is a short linear term over the keys.
func isSumOf(variables map[*term.Term]*term.Term, t *term.Term) bool {
	fuel := largestMined
	var isSum func(*term.Term) bool
	isSum = func(t *term.Term) bool {
		if fuel--; t.Value().Known() || variables[t] != nil {
			return fuel >= 0
		}
		linearOp := t.Op() == term.Add || t.Op() == term.Sub || t.Op() == term.Neg || t.Op() == term.Mul && !smtlib.IsNonlinear(t)
		return linearOp && fuel >= 0 && !slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return !isSum(arg) })
	}
	return isSum(t)
}
