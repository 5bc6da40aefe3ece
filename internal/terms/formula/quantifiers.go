package formula

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// MapOutermost replaces the quantifiers that lie under Boolean connectives alone, and so have a polarity.
// A quantifier is universal if it acts as forall does in f.
func MapOutermost(f *term.Term, replace func(q *term.Term, universal bool) *term.Term) *term.Term {
	done := map[bool]map[*term.Term]*term.Term{true: {}, false: {}}
	var visit func(*term.Term, bool) *term.Term
	visit = func(t *term.Term, positive bool) *term.Term {
		if !t.Has(term.Binders) {
			return t
		}
		if done[positive][t] != nil {
			return done[positive][t]
		}
		result := t
		switch op := t.Op(); op {
		case term.Forall, term.Exists:
			result = replace(t, positive == (op == term.Forall))
		case term.Not, term.And, term.Or, term.Implies:
			args := slices.Clone(t.Args())
			for i, arg := range args {
				negated := op == term.Not || op == term.Implies && i < len(args)-1
				args[i] = visit(arg, positive != negated)
			}
			result = t.WithArgs(args)
		}
		done[positive][t] = result
		return result
	}
	return visit(f, true)
}

// Skolemize puts new constants in place of the outermost quantifiers that act as existential ones.
// The result is satisfiable exactly if f is.
func Skolemize(f *term.Term) (result *term.Term, constants []*term.Term) {
	result = MapOutermost(f, func(q *term.Term, universal bool) *term.Term {
		if universal {
			return q
		}
		fresh := Terms(Fresh(q.Bound()))
		constants = append(constants, fresh...)
		return Substitute(q.Body(), q.Bound(), fresh)
	})
	return result, constants
}

// Instances joins the instances of a quantifier at some values for each variable. It returns q if they are none, or more than most.
func Instances(q *term.Term, choices [][]*term.Term, most int) *term.Term {
	bodies := lists.Map(lists.Product(choices, most), func(tuple []*term.Term) *term.Term { return Substitute(q.Body(), q.Bound(), tuple) })
	switch {
	case len(bodies) == 0:
		return q
	case q.Op() == term.Exists:
		return Or(bodies...)
	}
	return And(bodies...)
}
