package reduce

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// An integer is taken for a program counter if it has from fewestValues to mostValues.
const fewestValues, mostValues = 3, 64

// A digit is a parameter that is a part of a program counter, with the values that it may have.
type digit struct {
	index  int
	values []*term.Term
}

// flags returns a predicate's Boolean parameters.
func flags(p *Predicate) (digits []digit) {
	for i, param := range p.Params {
		if param.Result() == term.Bool {
			digits = append(digits, digit{i, []*term.Term{term.False, term.True}})
		}
	}
	return digits
}

// counter returns the integer parameter with the most values among those that the rules only equate with literals.
func (r *reducer) counter(p *Predicate) (best []digit) {
	for i, param := range p.Params {
		if param.Result() != term.Int {
			continue
		}
		if values := r.valuesOf(p, i); len(values) >= fewestValues && len(values) <= mostValues && (best == nil || len(values) > len(best[0].values)) {
			best = []digit{{i, values}}
		}
	}
	return best
}

// valuesOf returns the literals that a parameter is given or tested for, or nil if a rule computes with it.
func (r *reducer) valuesOf(p *Predicate, index int) (values []*term.Term) {
	holders := map[*term.Term]bool{p.Params[index].Term(): true}
	var give func(t *term.Term) bool
	give = func(t *term.Term) bool {
		switch {
		case t.Value().Known():
			values = append(values, t)
		case !holders[t] && t.Op() == term.Ite:
			holders[t] = true
			return give(t.Args()[1]) && give(t.Args()[2])
		case !holders[t]:
			holders[t] = true
			return formula.IsVariable(t)
		}
		return true
	}
	var terms []*term.Term
	for _, rule := range r.Rules {
		if rule.Head == p && !give(rule.Args[index]) {
			return nil
		} else if rule.Head == p || rule.Uses(p) {
			terms = append(terms, rule.Terms()...)
		}
	}
	tested := 0
	for _, t := range formula.Subterms(terms...) {
		args := t.Args()
		switch {
		case holders[t] || !slices.ContainsFunc(args, func(arg *term.Term) bool { return holders[arg] }):
		case t.Op() != term.Eq || !give(args[0]) || !give(args[1]):
			return nil
		case slices.Contains(args, p.Params[index].Term()):
			tested++
		}
	}
	if tested < fewestValues-1 {
		return nil
	}
	slices.SortFunc(values, func(a, b *term.Term) int { return a.Value().Big().Cmp(b.Value().Big()) })
	return slices.Compact(values)
}

// takes returns, for each value of a digit, the condition that a term has it.
func (r *reducer) takes(t *term.Term, d digit) []*term.Term {
	if t.Sort() == term.Bool {
		return []*term.Term{r.normalizer.Not(t), t}
	}
	return lists.Map(d.values, func(value *term.Term) *term.Term { return r.normalizer.Normal(formula.Eq(t, value)) })
}

func withoutDigits[T any](items []T, digits []digit) []T {
	items = slices.Clone(items)
	for _, d := range slices.Backward(digits) {
		items = slices.Delete(items, d.index, d.index+1)
	}
	return items
}
