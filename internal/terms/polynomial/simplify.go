package polynomial

import (
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const mostSplits, mostSubterms = 48, 2000

// Nonlinear reports whether a term multiplies or divides by anything but a literal.
func Nonlinear(t *term.Term) bool {
	return slices.ContainsFunc(formula.Subterms(t), smtlib.IsNonlinear)
}

// Simplify returns a formula that is equivalent to f. It splits f into cases, and in each reduces the comparisons
// modulo the equations, which often leaves false. Where algebra has nothing to add it returns f itself.
func Simplify(f *term.Term) *term.Term {
	if f.Has(term.Binders) {
		return f
	}
	subterms := formula.Subterms(f)
	if len(subterms) > mostSubterms || !slices.ContainsFunc(subterms, smtlib.IsNonlinear) || slices.ContainsFunc(subterms, unreadable) {
		return f
	}
	s := &simplifier{}
	if simple := s.cases(s.Normal(f)); s.helped && !s.spent() {
		return simple
	}
	return f
}

// unreadable reports whether a term mixes integers with reals, or has a definition that substitution would miss.
func unreadable(t *term.Term) bool {
	if symbol := t.Symbol(); symbol != nil {
		if _, body := symbol.Definition(); body != nil {
			return true
		}
	}
	has := func(sort *term.Sort) bool {
		return slices.ContainsFunc(t.Args(), func(arg *term.Term) bool { return arg.Sort() == sort })
	}
	return has(term.Int) && (has(term.Real) || t.Sort() == term.Real)
}

type simplifier struct {
	linear.Normalizer
	ring
	splits int
	helped bool
}

// cases takes and returns a normal formula.
func (s *simplifier) cases(f *term.Term) *term.Term {
	definitions, f := s.substitute(f)
	f = s.reduce(s.Normal((&formula.Rewriter{After: s.dropMultiples}).Rewrite(f)))
	if s.splits < mostSplits && !s.spent() {
		if cases := s.split(f); cases != nil {
			s.splits++
			f = s.Or(lists.Map(cases, s.cases)...)
		}
	}
	return s.And(append(definitions, f)...)
}

// substitute takes the definitions of variables out of a conjunction, and applies them to the rest.
func (s *simplifier) substitute(f *term.Term) (definitions []*term.Term, rest *term.Term) {
	for _, conjunct := range formula.Conjuncts(f) {
		if conjunct.Op() != term.Eq || !linear.Ordered(conjunct.Body().Sort()) {
			continue
		}
		for _, v := range formula.Symbols(term.Variable, conjunct) {
			if value := linear.Definition(conjunct, v.Term()); value != nil {
				others := slices.DeleteFunc(formula.Conjuncts(f), func(t *term.Term) bool { return t == conjunct })
				definitions, rest = s.substitute(s.Substitute(formula.And(others...), []*term.Symbol{v}, []*term.Term{value}))
				return append(definitions, conjunct), rest
			}
		}
	}
	return nil, f
}

// dropMultiples rewrites (mod (+ a (* k b)) b) as (mod a b), which is the same even where b is 0.
func (s *simplifier) dropMultiples(t *term.Term) *term.Term {
	if t.Op() != term.Mod || t.Body().Value().Known() {
		return t
	}
	dividend, divisor := s.ofSum(linear.Of(t.Args()[0])), s.ofSum(linear.Of(t.Body()))
	if len(divisor) == 0 || !linear.IsUnit(divisor[divisor.lead()]) {
		return t
	}
	rest := s.remainder(dividend, []polynomial{divisor})
	s.helped = s.helped || len(rest) < len(dividend)
	return term.Make(term.Mod, s.sum(term.Int, rest).Term(), t.Body())
}

// split returns cases whose disjunction is f, if they may bring an equation to light.
func (s *simplifier) split(f *term.Term) []*term.Term {
	conjuncts := formula.Conjuncts(f)
	hasEquation := func(t *term.Term) bool {
		return slices.ContainsFunc(formula.Subterms(t), func(t *term.Term) bool { return t.Op() == term.Eq })
	}
	// The splits are few, so those on products come first.
	for _, wanted := range []func(*term.Term) bool{Nonlinear, hasEquation} {
		if i := slices.IndexFunc(conjuncts, func(t *term.Term) bool { return t.Op() == term.Or && hasEquation(t) && wanted(t) }); i >= 0 {
			return lists.Map(conjuncts[i].Args(), func(disjunct *term.Term) *term.Term {
				return s.And(slices.Replace(slices.Clone(conjuncts), i, i+1, disjunct)...)
			})
		}
	}
	for _, t := range formula.Subterms(f) {
		if t.Op() == term.Ite {
			branch := func(condition, value *term.Term) *term.Term {
				return s.And(condition, s.Normal(formula.Replacer(map[*term.Term]*term.Term{t: value}).Rewrite(f)))
			}
			return []*term.Term{branch(t.Args()[0], t.Args()[1]), branch(s.Not(t.Args()[0]), t.Args()[2])}
		}
	}
	return nil
}

// reduce replaces each comparison in a conjunction by its remainder, where that has a lower degree.
func (s *simplifier) reduce(f *term.Term) *term.Term {
	conjuncts := formula.Conjuncts(f)
	equations, sources := s.equations(conjuncts)
	basis := s.basis(equations)
	for i, conjunct := range conjuncts {
		atom, ok := linear.AtomOf(conjunct)
		if !ok || sources[conjunct] {
			continue
		}
		p := s.ofSum(atom.Sum)
		if rest := s.remainder(p, basis); len(rest.lead()) < len(p.lead()) || rest.lead() == "" {
			conjuncts[i], s.helped = s.Normal(linear.NewAtom(s.sum(atom.Sum.Sort, rest), atom.Relation).Term()), true
		}
	}
	return s.And(conjuncts...)
}

// equations returns polynomials that are zero where the conjuncts hold, and the conjuncts which say so.
func (s *simplifier) equations(conjuncts []*term.Term) (equations []polynomial, sources map[*term.Term]bool) {
	sources = map[*term.Term]bool{}
	stated := lists.Set(conjuncts)
	for _, conjunct := range conjuncts {
		atom, ok := linear.AtomOf(conjunct)
		if !ok {
			continue
		}
		sum := atom.Sum
		switch {
		case atom.Relation == linear.Equal:
		case atom.Relation == linear.AtMost && stated[s.Atom(linear.NewAtom(sum.Negate(), linear.AtMost))]:
		case atom.Relation == linear.Unequal && isParity(sum):
			// The remainder is not c, so it is 1 - c.
			sum = linear.Single(sum.Parts[0].Factor).Shift(big.NewRat(-1-sum.Constant.Num().Int64(), 1))
		default:
			continue
		}
		equations, sources[conjunct] = append(equations, s.ofSum(sum)), true
	}
	for _, t := range formula.Subterms(conjuncts...) {
		if args := t.Args(); t.Op() == term.IntDiv && len(args) == 2 && !smtlib.IsNonlinear(t) {
			multiple, rest := linear.Single(t).Times(args[1].Value().Rat()), linear.Of(s.Normal(term.Make(term.Mod, args...)))
			equations = append(equations, s.ofSum(multiple.Plus(rest).Minus(linear.Of(args[0]))))
		}
	}
	return equations, sources
}

// isParity reports whether a sum is a remainder modulo 2, less 0 or 1.
func isParity(sum linear.Sum) bool {
	if len(sum.Parts) != 1 || sum.Parts[0].Coefficient.Cmp(one) != 0 {
		return false
	}
	t := sum.Parts[0].Factor
	return t.Op() == term.Mod && t.Body() == formula.Int(2) && (sum.Constant.Sign() == 0 || sum.Constant.Cmp(big.NewRat(-1, 1)) == 0)
}
