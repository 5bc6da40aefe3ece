package sketch

import (
	"iter"
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// mostListed is the most terms of a non-terminal to offer one by one, which keeps their products linear.
	mostListed = 100
	// mostChoices limits an unfolding's choices between rules.
	mostChoices   = 200
	deepest       = 12
	partialRounds = 60
)

// isFinite reports whether a function's grammar has no recursion, except in non-terminals that only spell numbers.
func isFinite(f *spec.Function) bool {
	const open, closed = 1, 2
	state := map[*spec.NonTerminal]int{}
	var finite func(n *spec.NonTerminal) bool
	finite = func(n *spec.NonTerminal) bool {
		if state[n] != 0 || spellsNumbers(n) {
			return state[n] != open
		}
		state[n] = open
		for _, r := range n.Rules {
			for _, child := range r.Children {
				if !finite(child) {
					return false
				}
			}
		}
		state[n] = closed
		return true
	}
	return finite(f.Grammar.Start())
}

// spellsNumbers reports whether a non-terminal's rules are sums of literals and of itself.
func spellsNumbers(n *spec.NonTerminal) bool {
	return linear.Numeric(n.Sort) && !slices.ContainsFunc(n.Rules, func(r *spec.Rule) bool {
		if r.IsConstant() || r.Term.Value().Known() {
			return false
		}
		return slices.ContainsFunc(r.Children, func(child *spec.NonTerminal) bool { return child != n }) ||
			slices.ContainsFunc(linear.Of(r.Term).Parts, func(p linear.Part) bool { return !slices.Contains(r.Holes, p.Factor.Symbol()) })
	})
}

// unfoldings yields the grammars unfolded ever deeper, until nothing is cut off or the choices are too many.
func (f *filler) unfoldings() iter.Seq[*sketch] {
	return func(yield func(*sketch) bool) {
		first := 1
		if !slices.ContainsFunc(f.task.Functions, func(f *spec.Function) bool { return !isFinite(f) }) {
			first = deepest
		}
		for depth := first; depth <= deepest; depth++ {
			u := &unfolder{filler: f, sketch: newSketch(), listed: map[*spec.NonTerminal][]*term.Term{}}
			u.spelt, u.complete = true, true
			for i, function := range f.task.Functions {
				u.function, u.complete = i, u.complete && function.Grammar.Whole
				u.bodies = append(u.bodies, u.unfold(function.Grammar.Start(), depth))
			}
			last := u.complete
			if !last {
				u.rounds = partialRounds
			}
			if u.choices > mostChoices || !slices.Contains(u.bodies, nil) && !yield(u.sketch) || last {
				return
			}
		}
	}
}

type unfolder struct {
	*filler
	*sketch
	function int
	choices  int
	listed   map[*spec.NonTerminal][]*term.Term
}

// unfold returns a term with unknowns that takes in a non-terminal's terms up to a depth, or nil if there are none.
func (u *unfolder) unfold(n *spec.NonTerminal, depth int) *term.Term {
	if terms := u.list(n); terms != nil {
		return u.choice(terms...)
	}
	if spellsNumbers(n) {
		if v := u.anyNumber(n); v != nil {
			return v
		}
	}
	if u.choices++; depth == 0 || u.choices > mostChoices {
		u.complete = false
		return nil
	}
	// Only one rule applies, so the rules can share their children.
	children := map[*spec.NonTerminal][]*term.Term{}
	var options []*term.Term
	for _, r := range n.Rules {
		if r.IsConstant() {
			options = append(options, u.unknown(n.Sort))
			continue
		}
		operands, used := make([]*term.Term, len(r.Holes)), map[*spec.NonTerminal]int{}
		for i, child := range r.Children {
			if used[child] == len(children[child]) {
				children[child] = append(children[child], u.unfold(child, depth-1))
			}
			operands[i] = children[child][used[child]]
			used[child]++
		}
		if !slices.Contains(operands, nil) {
			options = append(options, r.Fill(operands...))
		}
	}
	if len(options) == 0 {
		return nil
	}
	return u.choice(options...)
}

// anyNumber returns an unknown for the value of a non-terminal that spells numbers, or nil if they are a list with gaps.
func (u *unfolder) anyNumber(n *spec.NonTerminal) *term.Term {
	var listed []*big.Rat
	for _, r := range n.Rules {
		if !r.IsConstant() && r.Term.Value().Known() {
			listed = append(listed, linear.Number(r.Term.Value()))
		}
	}
	var least, greatest *big.Rat
	if len(listed) == len(n.Rules) {
		if n.Sort != term.Int || len(listed) == 0 {
			return nil
		}
		least, greatest = slices.MinFunc(listed, (*big.Rat).Cmp), slices.MaxFunc(listed, (*big.Rat).Cmp)
		if new(big.Rat).Sub(greatest, least).Cmp(big.NewRat(int64(len(listed)), 1)) >= 0 {
			return nil
		}
	}
	v := u.unknown(n.Sort)
	u.standIns[v.Symbol()] = standIn{u.function, n}
	if least != nil {
		u.domain = append(u.domain, term.Make(term.Le, linear.Value(n.Sort, least).Term(), v, linear.Value(n.Sort, greatest).Term()))
	}
	return v
}

// list returns a non-terminal's terms, one for each normal form, or nil if they are none or many.
func (u *unfolder) list(n *spec.NonTerminal) []*term.Term {
	if terms, ok := u.listed[n]; ok {
		return terms
	}
	u.listed[n] = nil // and so it stays under recursion
	var terms []*term.Term
	for _, r := range n.Rules {
		if r.IsConstant() {
			return nil
		}
		tuples := lists.Product(lists.Map(r.Children, u.list), mostListed)
		if len(tuples) == 0 {
			return nil
		}
		terms = append(terms, lists.Map(tuples, func(tuple []*term.Term) *term.Term { return r.Fill(tuple...) })...)
		if len(terms) > mostListed {
			return nil
		}
	}
	seen := map[*term.Term]bool{}
	u.listed[n] = slices.DeleteFunc(terms, func(t *term.Term) bool {
		meaning := u.normalizer.Normal(formula.Expand(t))
		repeated := seen[meaning]
		seen[meaning] = true
		return repeated
	})
	return u.listed[n]
}
