package simplex

import (
	"cmp"
	"math"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
)

// A side is one end of a variable's range.
type side int

const (
	lower side = iota
	upper
)

// sign is the direction in which a side is overstepped.
func (s side) sign() int64 { return int64(2*s - 1) }

// A bound limits a variable on one side because a literal holds. With no cause, there is no limit.
type bound struct {
	limit int64
	cause literal
}

// A variable is a factor, which stands for a term, or a slack, which stands for a sum of factors.
type variable struct {
	definition sum // of a slack
	// The value is numerator / denominator. Limits are whole, so it is whole unless the variable is basic.
	numerator, denominator int64
	bounds                 [2]bound
	// row is denominator times a basic variable, as a sum of those that are not basic.
	row sum
	// users has every basic variable whose row has this one, and may have others.
	users []column
	// atoms say that the variable is at most some limit, and are in the order of those.
	atoms []literal
	// magnitude bounds the factor of a bit-vector.
	magnitude int64
	visited   int
	// A dormant slack has no bound, so it does without a row and a value.
	basic, dormant, suspect, real bool
}

// oversteps reports whether the value is beyond the bound on a side.
func (v *variable) oversteps(s side) bool {
	return v.bounds[s].cause != none && dot(1, v.numerator, -v.bounds[s].limit, v.denominator)*s.sign() > 0
}

// A tableau is the state of the general simplex method. Variables that are not basic keep within their bounds.
type tableau struct {
	variables []variable
	replaced  []replacement
	// suspects has the basic variables that may be out of bounds.
	suspects []column
	scratch  sum
	visits   int
	// effort is what is left for this check, in entries and clauses visited.
	effort int
}

// A replacement is a bound as it was before it was tightened.
type replacement struct {
	column column
	side   side
	bound
}

func (t *tableau) addVariable(definition sum) column {
	slack := definition != nil
	t.variables = append(t.variables, variable{definition: definition, denominator: 1, basic: slack, dormant: slack})
	return column(len(t.variables) - 1)
}

func (t *tableau) suspect(c column) {
	if v := &t.variables[c]; !v.suspect {
		v.suspect, t.suspects = true, append(t.suspects, c)
	}
}

// tighten adds a bound, which must not cross the opposite one.
func (t *tableau) tighten(c column, s side, b bound) {
	v := &t.variables[c]
	if old := v.bounds[s]; old.cause != none && (b.limit-old.limit)*s.sign() >= 0 {
		return
	}
	t.replaced = append(t.replaced, replacement{c, s, v.bounds[s]})
	if v.bounds[s] = b; v.dormant {
		t.wake(c)
	}
	if v.basic {
		t.suspect(c)
	} else if v.oversteps(s) {
		step := b.limit - v.numerator
		for _, user := range t.usersOf(c) {
			u := &t.variables[user]
			u.numerator = dot(1, u.numerator, step, u.row[u.row.find(c)].coefficient)
			t.suspect(user)
		}
		v.numerator = b.limit
	}
}

// loosen takes back bounds until so many are left.
func (t *tableau) loosen(count int) {
	for _, old := range slices.Backward(t.replaced[count:]) {
		t.variables[old.column].bounds[old.side] = old.bound
	}
	t.replaced = t.replaced[:count]
}

// usersOf returns the basic variables whose rows have a column.
func (t *tableau) usersOf(c column) []column {
	v := &t.variables[c]
	t.visits, t.effort = t.visits+1, t.effort-len(v.users)
	v.users = slices.DeleteFunc(v.users, func(user column) bool {
		u := &t.variables[user]
		stale := u.visited == t.visits || u.row.find(c) < 0
		u.visited = t.visits
		return stale
	})
	return v.users
}

func (t *tableau) wake(c column) {
	v := &t.variables[c]
	v.dormant, v.denominator, v.row = false, 1, append(v.row, v.definition...)
	for _, e := range v.definition {
		if factor := &t.variables[e.column]; factor.basic {
			t.eliminate(c, e.column)
		} else {
			factor.users = append(factor.users, c)
		}
	}
	t.evaluate(c)
}

// eliminate replaces a basic variable in another's row by its own row.
func (t *tableau) eliminate(in, basic column) {
	v, b := &t.variables[in], &t.variables[basic]
	at := v.row.find(basic)
	common := linear.GCD(v.row[at].coefficient, b.denominator)
	scale, multiple := b.denominator/common, v.row[at].coefficient/common
	rest := slices.Delete(v.row, at, at+1)
	old := rest
	for _, e := range b.row {
		for len(old) > 0 && old[0].column < e.column {
			old = old[1:]
		}
		if len(old) == 0 || old[0].column != e.column {
			t.variables[e.column].users = append(t.variables[e.column].users, in)
		}
	}
	t.scratch = combine(t.scratch[:0], scale, rest, multiple, b.row)
	v.row, v.denominator = append(rest[:0], t.scratch...), times(scale, v.denominator)
	if common = v.row.content(v.denominator); common > 1 {
		v.row.divide(common)
		v.denominator /= common
	}
	t.effort -= len(v.row)
}

func (t *tableau) evaluate(c column) {
	total := int64(0)
	for _, e := range t.variables[c].row {
		total = dot(1, total, e.coefficient, t.variables[e.column].numerator)
	}
	t.variables[c].numerator = total
	t.suspect(c)
}

// estimate returns a variable's value, even if it is dormant.
func (t *tableau) estimate(c column) (value float64) {
	v := &t.variables[c]
	if !v.dormant {
		return float64(v.numerator) / float64(v.denominator)
	}
	for _, e := range v.definition {
		value += float64(e.coefficient) * t.estimate(e.column)
	}
	return value
}

// restore pivots until all bounds are kept, or the effort is spent. If they cannot be, it returns a clause
// against some of them, and the multipliers under which those add up to a contradiction (Farkas's lemma).
func (t *tableau) restore() (conflict []literal, multipliers []int64) {
	const greedyPivots = 50 // then Bland's rule, which cannot cycle
	for pivots := 0; t.effort > 0; pivots++ {
		leaving, broken := t.leastBroken()
		if leaving < 0 {
			break
		}
		v := &t.variables[leaving]
		towards := func(e entry) side {
			if e.coefficient > 0 {
				return 1 - broken
			}
			return broken
		}
		entering, cheapest := column(-1), math.MaxInt
		for _, e := range v.row {
			other := &t.variables[e.column]
			if b := other.bounds[towards(e)]; b.cause != none && b.limit == other.numerator {
				continue
			}
			cost := len(other.users)
			if e.coefficient != 1 && e.coefficient != -1 {
				cost += 1000 // it would bring fractions in
			}
			if entering < 0 || cost < cheapest && pivots < greedyPivots {
				entering, cheapest = e.column, cost
			}
		}
		if entering < 0 {
			conflict, multipliers = append(conflict, v.bounds[broken].cause.not()), append(multipliers, v.denominator)
			for _, e := range v.row {
				conflict = append(conflict, t.variables[e.column].bounds[towards(e)].cause.not())
				multipliers = append(multipliers, max(e.coefficient, -e.coefficient))
			}
			break
		}
		t.pivot(leaving, entering, v.bounds[broken].limit)
	}
	return conflict, multipliers
}

// leastBroken returns the first variable that is out of bounds, or -1.
func (t *tableau) leastBroken() (least column, broken side) {
	least = -1
	t.suspects = slices.DeleteFunc(t.suspects, func(c column) bool {
		v, s := &t.variables[c], lower
		if v.oversteps(upper) {
			s = upper
		}
		if v.suspect = v.oversteps(s); v.suspect && (least < 0 || c < least) {
			least, broken = c, s
		}
		return !v.suspect
	})
	return least, broken
}

// pivot gives a basic variable a value, and makes one of its row basic in its stead.
func (t *tableau) pivot(leaving, entering column, value int64) {
	l, e := &t.variables[leaving], &t.variables[entering]
	users, at := t.usersOf(entering), l.row.find(entering)
	coefficient := l.row[at].coefficient
	sign := int64(cmp.Compare(coefficient, 0))
	e.row = combine(e.row[:0], -sign, slices.Delete(l.row, at, at+1), sign, sum{{leaving, l.denominator}})
	e.basic, e.denominator, e.users = true, sign*coefficient, users[:0]
	l.basic, l.numerator, l.denominator, l.row = false, value, 1, l.row[:0]
	for _, other := range e.row {
		t.variables[other.column].users = append(t.variables[other.column].users, entering)
	}
	t.evaluate(entering)
	for _, user := range users {
		switch u := &t.variables[user]; {
		case user == leaving:
		case u.definition != nil && u.bounds[lower].cause == none && u.bounds[upper].cause == none:
			u.dormant, u.row = true, u.row[:0]
		default:
			t.eliminate(user, entering)
			t.evaluate(user)
		}
	}
}
