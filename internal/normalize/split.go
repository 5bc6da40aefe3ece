package normalize

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Split returns the parts of a plain problem that can be solved apart. The constraints
// that mention no function make a part of their own.
func Split(p *spec.Problem) []*spec.Problem {
	g := grouper{index: map[*term.Symbol]int{}, parent: make([]int, len(p.Functions)), of: map[*term.Term]int{}}
	for i, f := range p.Functions {
		g.index[f.Symbol], g.parent[i] = i, i
	}
	for i, f := range p.Functions {
		if len(p.Functions) > 1 {
			for _, callee := range Callees(f) {
				g.merge(i, g.index[callee])
			}
		}
	}
	groups := lists.Map(p.Constraints, g.group)

	var parts []*spec.Problem
	byRoot := map[int]*spec.Problem{}
	part := func(group int) *spec.Problem {
		root := g.root(group)
		if byRoot[root] == nil {
			byRoot[root] = &spec.Problem{Name: p.Name, Logic: p.Logic, Weights: p.Weights, Signature: p.Signature}
			parts = append(parts, byRoot[root])
		}
		return byRoot[root]
	}
	for i, constraint := range p.Constraints {
		part(groups[i]).Constraints = append(part(groups[i]).Constraints, constraint)
	}
	for i, f := range p.Functions {
		part(i).Functions = append(part(i).Functions, f)
	}
	if len(parts) <= 1 {
		return []*spec.Problem{p}
	}
	for _, each := range parts {
		each.Variables, each.Weights = usedVariables(p.Variables, each.Constraints), weightsOf(each)
	}
	return parts
}

// weightsOf returns the keywords with the symbols of the problem's own functions only.
func weightsOf(p *spec.Problem) []*spec.Weight {
	weights := make([]*spec.Weight, len(p.Weights))
	for i, w := range p.Weights {
		weights[i] = &spec.Weight{Keyword: w.Keyword, Default: w.Default, Symbols: map[*spec.Function]*term.Symbol{}}
		for f, symbol := range w.Symbols {
			if slices.Contains(p.Functions, f) {
				weights[i].Symbols[f] = symbol
			}
		}
	}
	return weights
}

const noGroup = -1

// A grouper is a union-find over the functions.
type grouper struct {
	index  map[*term.Symbol]int
	parent []int
	of     map[*term.Term]int
}

func (g *grouper) root(i int) int {
	for i != noGroup && g.parent[i] != i {
		i = g.parent[i]
	}
	return i
}

func (g *grouper) merge(a, b int) int {
	if a, b = g.root(a), g.root(b); a == noGroup || b == noGroup {
		return max(a, b)
	}
	g.parent[max(a, b)] = min(a, b)
	return min(a, b)
}

// group merges the functions that t depends on, and returns one of them.
func (g *grouper) group(t *term.Term) int {
	if !t.Has(term.Unknowns | term.Weights | term.Recursives) {
		return noGroup
	}
	group, ok := g.of[t]
	if ok {
		return group
	}
	group = noGroup
	for _, function := range functionsBehind(t.Symbol()) {
		group = g.merge(group, g.index[function])
	}
	for _, arg := range t.Args() {
		group = g.merge(group, g.group(arg))
	}
	g.of[t] = group
	return group
}

func functionsBehind(s *term.Symbol) (functions []*term.Symbol) {
	switch {
	case s == nil:
	case s.Kind() == term.Unknown:
		return []*term.Symbol{s}
	case s.Kind() == term.Weight:
		return []*term.Symbol{s.Owner()}
	case s.Kind() == term.Recursive:
		functions = formula.Reachable(term.Unknown, s.Term())
		functions = append(functions, lists.Map(formula.Reachable(term.Weight, s.Term()), (*term.Symbol).Owner)...)
	}
	return functions
}

// Callees returns the functions to synthesize that f's grammar calls, directly or through macros.
func Callees(f *spec.Function) []*term.Symbol {
	var expander formula.Expander
	var calling []*term.Term
	for _, rule := range f.Grammar.Rules() {
		if !rule.IsConstant() && rule.Term.Has(term.Unknowns|term.Macros|term.Recursives) {
			calling = append(calling, expander.Expand(rule.Term))
		}
	}
	return formula.Reachable(term.Unknown, calling...)
}

// CallsAreClosed reports whether every call of a function to synthesize stands in a plain problem's constraints
// themselves, with all its arguments and under no binder. At a point, each call can then be given a value of its own.
func CallsAreClosed(p *spec.Problem) bool {
	return !slices.ContainsFunc(p.Functions, func(f *spec.Function) bool { return len(Callees(f)) > 0 }) &&
		!slices.ContainsFunc(formula.Subterms(p.Constraints...), func(t *term.Term) bool {
			return t.Has(term.Binders|term.Recursives) || t.Sort().Kind() == term.KindFunction
		})
}
