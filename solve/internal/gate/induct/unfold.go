package induct

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	deepestUnfolding = 3
	mostWitnesses    = 128 // for one quantifier
	mostTerms        = 20_000
)

// Prove tries a claim about unary numbers or with quantifiers, where a solver's own unfolding of [Step] gets lost.
// It asks valid about formulas that have no recursive function, and that imply the claim.
func Prove(claim *term.Term, variables []*term.Symbol, valid func(*term.Term) bool) bool {
	terms := []*term.Term{claim}
	for _, s := range formula.Reachable(term.Recursive, claim) {
		_, body := s.Definition()
		terms = append(terms, formula.Expand(body))
	}
	terms = formula.Subterms(terms...)
	if slices.ContainsFunc(terms, func(t *term.Term) bool { return t.Sort().Kind() == term.KindFunction }) ||
		!slices.ContainsFunc(terms, func(t *term.Term) bool { return t.Bound() != nil || isNatural(t.Sort()) }) {
		return false
	}
	u := unfolder{reader: newReader(valid), unfolded: map[*term.Term]bool{}}
	for _, v := range formula.Terms(variables) {
		u.parts = append(u.parts, u.read(v))
		for _, constructor := range v.Sort().Constructors() {
			u.parts = append(u.parts, lists.Map(constructor.Selectors(), func(s *term.Symbol) *term.Term { return u.read(s.Call(v)) })...)
		}
	}
	if plain := u.read(claim); len(u.unfoldings(plain)) == 0 && !plain.Has(term.Binders) {
		return u.refutes(formula.Not(plain)) // closed forms have left nothing to induct on
	}
	clear(u.unfolded)
	breach := u.instantiate(formula.Not(u.read(Step(claim, variables))))
	for depth := 0; depth < deepestUnfolding && len(formula.Subterms(breach)) < mostTerms; depth++ {
		unfoldings := u.unfoldings(breach)
		if depth > 0 && len(unfoldings) == 0 {
			break
		}
		if breach = formula.And(breach, u.instantiate(formula.And(unfoldings...))); u.refutes(breach) {
			return true
		}
	}
	return false
}

func (r *reader) refutes(f *term.Term) bool { return r.valid(formula.Not(r.withFacts(f))) }

// An unfolder gathers consequences of a breach of the claim, as Leon does (Suter, Köksal and Kuncak, SAS 2011).
type unfolder struct {
	*reader
	unfolded map[*term.Term]bool
	// parts are the claim's variables and their fields, and skolems are the witnesses that hypotheses have given.
	parts, skolems []*term.Term
}

// unfoldings returns the definition of each call in f that has not had one.
func (u *unfolder) unfoldings(f *term.Term) (all []*term.Term) {
	for _, call := range groundTerms(f) {
		origin := u.origins[call.Symbol()]
		if origin == nil || origin.Symbol().Kind() != term.Recursive || u.unfolded[call] {
			continue
		}
		u.unfolded[call] = true
		params, body := origin.Symbol().Definition()
		images := lists.Map(params, func(p *term.Symbol) *term.Symbol { return u.read(p.Term()).Symbol() })
		value := formula.Substitute(u.read(formula.Expand(body)), images, call.Args())
		same := formula.Eq(call, value)
		if value.Sort() == term.Bool && value.Has(term.Binders) { // so that each quantifier has a polarity
			same = formula.And(formula.Implies(call, value), formula.Implies(value, call))
		}
		all = append(all, formula.Implies(inRange(formula.Sorts(params), call.Args()), same))
	}
	return all
}

// instantiate returns a formula that is satisfiable if f is, with instances in place of most quantifiers.
func (u *unfolder) instantiate(f *term.Term) *term.Term {
	for range deepestUnfolding {
		skolemized, skolems := formula.Skolemize(f)
		u.skolems = append(u.skolems, skolems...)
		f = formula.MapOutermost(skolemized, func(q *term.Term, universal bool) *term.Term {
			isLinear := !polynomial.Nonlinear(q.Body()) && !slices.ContainsFunc(formula.Subterms(q), func(t *term.Term) bool { return t.Symbol() != nil && len(t.Args()) > 0 })
			if !universal || isLinear {
				return q
			}
			return formula.Instances(q, lists.Map(q.Bound(), u.witnesses), mostWitnesses)
		})
	}
	return f
}

// witnesses returns the likely values of a bound variable: a part of the input, a constant, or the witness that
// a hypothesis has for the same variable, with at most one constructor around it.
func (u *unfolder) witnesses(v *term.Symbol) []*term.Term {
	sort := v.Result()
	partsOf := func(s *term.Sort) []*term.Term {
		return lists.Filter(u.parts, func(t *term.Term) bool { return t.Sort() == s })
	}
	earlier := lists.Filter(u.skolems, func(t *term.Term) bool { return t.Sort() == sort && t.Symbol().Name() == v.Name() })
	values := slices.Concat(earlier, partsOf(sort))
	if sort == term.Int {
		return slices.Concat(values, []*term.Term{formula.Int(0)}, lists.Map(earlier, func(t *term.Term) *term.Term { return term.Make(term.Add, t, formula.Int(1)) }))
	}
	for _, constructor := range sort.Constructors() {
		fields := lists.Map(constructor.Selectors(), func(selector *term.Symbol) []*term.Term {
			if selector.Result() == sort {
				return earlier
			}
			return lists.Map(partsOf(sort), func(whole *term.Term) *term.Term { return selector.Call(whole) })[:min(1, len(partsOf(sort)))]
		})
		values = append(values, lists.Map(lists.Product(fields, mostWitnesses), func(args []*term.Term) *term.Term { return constructor.Call(args...) })...)
	}
	return values
}
