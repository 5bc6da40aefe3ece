package nodetable

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/sygus2smt/sygus2smt/internal/grammar"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// An Alphabet is what the nodes and operands of a function's tables choose from.
// Unit rules are folded into those choices, unless a weight would notice.
type Alphabet struct {
	Function *spec.Function
	Shapes   []*Shape
	// Complete says that no body that the function may have has been left out.
	Complete bool

	problem *spec.Problem
	// These are by NonTerminal.Index.
	rules    [][]use
	units    [][]*spec.NonTerminal
	depths   []int  // the least depth of a term
	anything []bool // it derives every term of its sort that the shapes can spell
	most     extent

	redundant func() []pattern
}

// A Shape is a right-hand side, whatever non-terminals stand in it and whichever has it.
// The solver chooses a shape and never a rule, so it does not meet a term once for each derivation.
type Shape struct {
	Sort *term.Sort
	// Owners and Rules list the rules that have this shape, each with its non-terminal.
	Owners []*spec.NonTerminal
	Rules  []*spec.Rule

	index int
	ports []port // one for each hole
	flat  []int  // the holes that take only leaves, in an alphabet from [Alphabet.Slices]
}

// A port is where a hole finds its operand: among those of its sort, at an index.
type port struct {
	sort  *term.Sort
	index int
}

// A use is a rule as some non-terminal reaches it, through a number of unit rules.
type use struct {
	shape *Shape
	rule  *spec.Rule
	units int
}

// Rule returns a rule of the shape. All have the same term, up to the names of its holes, and the same weights.
func (s *Shape) Rule() *spec.Rule { return s.Rules[0] }

// IsLeaf reports whether the shape has no holes.
func (s *Shape) IsLeaf() bool { return len(s.ports) == 0 }

// NewAlphabet prepares f's grammar. If keep is not nil, only the rules that it accepts are used.
func NewAlphabet(p *spec.Problem, f *spec.Function, keep func(*spec.Rule) bool) *Alphabet {
	count := len(f.Grammar.NonTerminals)
	a := &Alphabet{Function: f, problem: p, Complete: !f.Free && f.Grammar.Whole,
		rules: make([][]use, count), units: make([][]*spec.NonTerminal, count)}
	shapes := shapeSet{byKey: map[shapeKey]*Shape{}, holes: map[port]*term.Term{}}
	for owner, rule := range f.Grammar.Rules() {
		weights := a.weights(rule)
		switch {
		case rule.IsConstant() && !hasConstants(owner.Sort), !f.SuitsSolvers(rule), keep != nil && !keep(rule):
			a.Complete = false
		case rule.IsUnit() && !slices.ContainsFunc(weights, func(w *big.Int) bool { return w.Sign() != 0 }):
			a.units[owner.Index] = append(a.units[owner.Index], rule.Children[0])
		default:
			shape := shapes.add(owner, rule, fmt.Sprint(weights))
			a.rules[owner.Index] = append(a.rules[owner.Index], use{shape: shape, rule: rule})
		}
	}
	a.Shapes = shapes.all
	a.measure()
	a.redundant = sync.OnceValue(a.findRedundant)
	return a
}

// weights returns the rule's weights for the keywords that the problem mentions for this function.
func (a *Alphabet) weights(rule *spec.Rule) []*big.Int {
	var weights []*big.Int
	for i, keyword := range a.problem.Weights {
		if keyword.Symbols[a.Function] != nil {
			weights = append(weights, rule.Weight(a.problem, i))
		}
	}
	return weights
}

// hasConstants reports whether a solver can choose a value of the sort that can then be written down.
func hasConstants(sort *term.Sort) bool {
	return !slices.Contains([]term.SortKind{term.KindRegLan, term.KindFunction, term.KindUninterpreted}, sort.Kind())
}

type shapeKey struct {
	sort    *term.Sort
	term    *term.Term
	weights string
}

type shapeSet struct {
	all   []*Shape
	byKey map[shapeKey]*Shape
	holes map[port]*term.Term
}

func (s *shapeSet) add(owner *spec.NonTerminal, rule *spec.Rule, weights string) *Shape {
	key := shapeKey{sort: owner.Sort, weights: weights}
	ports, holes := make([]port, len(rule.Holes)), make([]*term.Term, len(rule.Holes))
	taken := map[*term.Sort]int{}
	for i, child := range rule.Children {
		ports[i] = port{child.Sort, taken[child.Sort]}
		taken[child.Sort]++
		if s.holes[ports[i]] == nil {
			s.holes[ports[i]] = term.NewVariable("hole", child.Sort).Term()
		}
		holes[i] = s.holes[ports[i]]
	}
	if !rule.IsConstant() {
		key.term = rule.Fill(holes...)
	}
	shape := s.byKey[key]
	if shape == nil {
		shape = &Shape{Sort: owner.Sort, index: len(s.all), ports: ports}
		s.all, s.byKey[key] = append(s.all, shape), shape
	}
	shape.Owners, shape.Rules = append(shape.Owners, owner), append(shape.Rules, rule)
	return shape
}

// uses returns the rules that any of the non-terminals reaches, each by its fewest unit rules.
func (a *Alphabet) uses(nonTerminals ...*spec.NonTerminal) []use {
	var all []use
	for n, units := range grammar.Closure(func(n *spec.NonTerminal) []*spec.NonTerminal { return a.units[n.Index] }, nonTerminals...) {
		for _, u := range a.rules[n.Index] {
			all = append(all, use{u.shape, u.rule, units})
		}
	}
	return all
}

// Label returns a name for the terms of a sort: that of its non-terminal, if it has just one.
func (a *Alphabet) Label(sort *term.Sort) string {
	var name string
	for _, n := range a.Function.Grammar.NonTerminals {
		if n.Sort == sort && name != "" {
			return sort.Name()
		} else if n.Sort == sort {
			name = n.Name
		}
	}
	return name
}

// commutes reports whether a term of the shape can always have its two operands swapped.
func (s *Shape) commutes() bool {
	t := s.Rule().Term
	if len(s.ports) != 2 || !t.Op().Commutative() || !slices.Equal(t.Args(), formula.Terms(s.Rule().Holes)) {
		return false
	}
	type signature struct{ owner, left, right *spec.NonTerminal }
	present := map[signature]bool{}
	for i, rule := range s.Rules {
		present[signature{s.Owners[i], rule.Children[0], rule.Children[1]}] = true
	}
	for rule := range present {
		if !present[signature{rule.owner, rule.right, rule.left}] {
			return false
		}
	}
	return s.ports[0].sort == s.ports[1].sort
}

// Terms returns a term for each shape, which needs all that the shape does of a solver.
func (a *Alphabet) Terms() []*term.Term {
	return lists.Map(a.Shapes, func(s *Shape) *term.Term {
		if s.Rule().IsConstant() {
			return term.NewVariable("constant", s.Sort).Term()
		}
		return s.Rule().Term
	})
}
