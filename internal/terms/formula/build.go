package formula

import (
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Bool returns true or false.
func Bool(b bool) *term.Term {
	if b {
		return term.True
	}
	return term.False
}

// Int returns an integer literal.
func Int(n int64) *term.Term { return term.IntValue(n).Term() }

// Not negates t, folding literals and double negation.
func Not(t *term.Term) *term.Term {
	switch {
	case t.Op() == term.Literal:
		return Bool(t == term.False)
	case t.Op() == term.Not:
		return t.Args()[0]
	}
	return term.Make(term.Not, t)
}

// And conjoins any number of terms, folding literals and dropping repeats.
func And(ts ...*term.Term) *term.Term { return junction(term.And, term.True, ts) }

// Or disjoins any number of terms, folding literals and dropping repeats.
func Or(ts ...*term.Term) *term.Term { return junction(term.Or, term.False, ts) }

func junction(op term.Op, unit *term.Term, ts []*term.Term) *term.Term {
	kept := make([]*term.Term, 0, len(ts))
	seen := make(map[*term.Term]bool)
	for _, t := range ts {
		switch {
		case t == unit || seen[t]:
		case t.Op() == term.Literal:
			return t
		default:
			seen[t] = true
			kept = append(kept, t)
		}
	}
	switch len(kept) {
	case 0:
		return unit
	case 1:
		return kept[0]
	}
	return term.Make(op, kept...)
}

// Implies returns a => b, folding literals.
func Implies(a, b *term.Term) *term.Term {
	if a.Op() == term.Literal || b.Op() == term.Literal {
		return Or(Not(a), b)
	}
	return term.Make(term.Implies, a, b)
}

// Eq returns a = b, folding identical operands and Boolean literals.
func Eq(a, b *term.Term) *term.Term {
	if a == term.True || a == term.False {
		a, b = b, a
	}
	switch b {
	case a:
		return term.True
	case term.True:
		return a
	case term.False:
		return Not(a)
	}
	return term.Make(term.Eq, a, b)
}

// AllEqual returns the conjunction of as[i] = bs[i].
func AllEqual(as, bs []*term.Term) *term.Term {
	equations := make([]*term.Term, len(as))
	for i := range as {
		equations[i] = Eq(as[i], bs[i])
	}
	return And(equations...)
}

// Ite returns a conditional, folding a literal condition and identical branches.
func Ite(condition, a, b *term.Term) *term.Term {
	switch {
	case condition == term.True || a == b:
		return a
	case condition == term.False:
		return b
	}
	return term.Make(term.Ite, condition, a, b)
}

// Terms returns each symbol as a term.
func Terms(symbols []*term.Symbol) []*term.Term {
	return lists.Map(symbols, (*term.Symbol).Term)
}

// Literals returns each known value as a term.
func Literals(values []term.Value) []*term.Term {
	return lists.Map(values, term.Value.Term)
}

// Fresh returns a new variable like each of the given ones.
func Fresh(variables []*term.Symbol) []*term.Symbol {
	return lists.Map(variables, func(v *term.Symbol) *term.Symbol { return term.NewVariable(v.Name(), v.Term().Sort()) })
}

// Sorts returns the sort of each symbol as a term.
func Sorts(symbols []*term.Symbol) []*term.Sort {
	return lists.Map(symbols, func(s *term.Symbol) *term.Sort { return s.Term().Sort() })
}

// IsFunction reports whether the symbol takes arguments.
func IsFunction(s *term.Symbol) bool { return len(s.Params()) > 0 }

// IsVariable reports whether the term is a variable, and not an application of one.
func IsVariable(t *term.Term) bool {
	return t.Symbol() != nil && t.Symbol().Kind() == term.Variable && len(t.Args()) == 0
}
