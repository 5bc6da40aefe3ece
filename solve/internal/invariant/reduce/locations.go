package reduce

import (
	"math/bits"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Booleans count as a program counter only within these limits.
const (
	mostBits       = 12
	mostSuccessors = 6
	mostLocations  = 1024
	// A rule between locations may have this many subterms, or a third of those of all the rules.
	smallRule = 150
)

// A location is a predicate with the values of its counter's digits fixed, or of the first few of them.
// It has a byte for each: '0' for the first value, and so on.
type location struct {
	predicate *Predicate
	bits      string
}

// A splitter explores the locations that the rules can lead to.
type splitter struct {
	*reducer
	digits    map[*Predicate][]digit
	locations map[location]*Predicate
	order     []location
	cofactors map[location][]*Rule
	// largest is how many subterms a rule between locations may have.
	largest int
}

// splitLocations gives each value of a program counter a predicate of its own. It
// changes nothing if the digits do not behave as a program counter does.
func (r *reducer) splitLocations(digitsOf func(*Predicate) []digit) {
	if !r.Linear() || slices.ContainsFunc(r.Rules, observes) {
		return
	}
	s := splitter{reducer: r, digits: map[*Predicate][]digit{}, locations: map[location]*Predicate{}, cofactors: map[location][]*Rule{}}
	most := 0
	for _, p := range r.Predicates {
		s.digits[p] = digitsOf(p)
		most = max(most, lists.Sum(s.digits[p], func(d digit) int { return bits.Len(uint(len(d.values) - 1)) }))
	}
	if most < 2 || most > mostBits {
		return
	}
	s.largest = max(smallRule, weight(r.Rules, 1)/3)
	split, ok := s.explore()
	if !ok {
		return
	}
	for _, p := range r.Predicates {
		r.removed[p] = s.joined(location{p, ""})
	}
	r.Rules, r.Predicates = split, nil
	for _, l := range s.order {
		r.Predicates = append(r.Predicates, s.locations[l])
	}
}

// observes reports whether a rule concludes false from one flag alone, as in a synchronous program with an observer.
// The Booleans are data there, and an invariant by locations would repeat itself for each of their values.
func observes(rule *Rule) bool {
	variables := formula.Symbols(term.Variable, rule.Guard)
	return rule.Head == nil && len(variables) == 1 && variables[0].Result() == term.Bool
}

func (s *splitter) explore() (split []*Rule, ok bool) {
	for _, rule := range s.Rules {
		if len(rule.Premises) == 0 {
			if split, ok = s.appendEdges(split, rule, nil); !ok {
				return nil, false
			}
		}
	}
	for i := 0; i < len(s.order); i++ {
		from := s.locations[s.order[i]]
		for _, rule := range s.rulesAt(s.order[i]) {
			if split, ok = s.appendEdges(split, rule, []Premise{{Predicate: from, Args: from.Params}}); !ok {
				return nil, false
			}
		}
	}
	return split, true
}

// rulesAt returns the rules that apply at a location. Locations share the work on their common bits.
func (s *splitter) rulesAt(l location) []*Rule {
	found, ok := s.cofactors[l]
	if ok {
		return found
	}
	if last := len(l.bits) - 1; last < 0 {
		found = slices.DeleteFunc(slices.Clone(s.Rules), func(rule *Rule) bool { return !rule.Uses(l.predicate) })
	} else {
		d := s.digits[l.predicate][last]
		for _, rule := range s.rulesAt(location{l.predicate, l.bits[:last]}) {
			if fixed := s.with(rule, l.predicate.Params[d.index:d.index+1], []*term.Term{d.values[l.bits[last]-'0']}); fixed.Guard != term.False {
				found = append(found, fixed)
			}
		}
	}
	s.cofactors[l] = found
	return found
}

// appendEdges adds a rule for each location that one rule leads to.
func (s *splitter) appendEdges(split []*Rule, rule *Rule, premises []Premise) ([]*Rule, bool) {
	digits, limit := s.digits[rule.Head], len(split)+mostSuccessors
	var decide func(rule *Rule, bits string)
	decide = func(rule *Rule, bits string) {
		if len(split) > limit {
			return
		}
		if len(bits) == len(digits) {
			split = append(split, s.edge(rule, premises, bits))
			if weight(split[len(split)-1:], 1) > s.largest {
				limit = 0
			}
			return
		}
		d := digits[len(bits)]
		conditions := s.takes(rule.Args[d.index], d)
		if d.values[0] != term.False && !s.hopeless(rule.guarded(formula.And(rule.Guard, formula.Not(formula.Or(conditions...))))) {
			limit = -1 // the integer has other values too
		}
		for value, condition := range conditions {
			next := bits + string(rune('0'+value))
			if condition == term.True {
				decide(rule, next)
				continue
			}
			for _, decided := range s.simplified(rule.guarded(formula.And(rule.Guard, condition))) {
				if !s.hopeless(decided) {
					decide(decided, next)
				}
			}
		}
	}
	for _, simple := range s.simplified(rule) {
		decide(simple, "")
	}
	return split, len(split) <= limit && len(s.order) <= mostLocations
}

func (s *splitter) edge(rule *Rule, premises []Premise, bits string) *Rule {
	edge := &Rule{Premises: premises, Guard: rule.Guard, origins: []origin{{rule: rule}}}
	if rule.Head == nil {
		return edge
	}
	to := location{rule.Head, bits}
	if s.locations[to] == nil {
		params := withoutDigits(rule.Head.Params, s.digits[rule.Head])
		s.locations[to], s.order = &Predicate{Name: rule.Head.Name + "_" + bits, Params: params}, append(s.order, to)
	}
	edge.Head = s.locations[to]
	edge.Args = withoutDigits(rule.Args, s.digits[rule.Head])
	return edge
}

// joined defines a location by a decision tree over the digits that it leaves open.
func (s *splitter) joined(l location) definition {
	return func(lifter *lifter) *term.Term {
		digits := s.digits[l.predicate]
		if len(l.bits) == len(digits) {
			if p := s.locations[l]; p != nil {
				return lifter.meaning(p)
			}
			return term.False
		}
		d := digits[len(l.bits)]
		at := func(value int) *term.Term {
			return s.joined(location{l.predicate, l.bits + string(rune('0'+value))})(lifter)
		}
		param := l.predicate.Params[d.index].Term()
		if param.Sort() == term.Bool {
			return lifter.normalizer.Ite(param, at(1), at(0))
		}
		cases := s.takes(param, d)
		for value, condition := range cases {
			cases[value] = lifter.normalizer.And(condition, at(value))
		}
		return lifter.normalizer.Or(cases...)
	}
}
