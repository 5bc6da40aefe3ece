package nodetable

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/column"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	fewestLean     = 3 // nodes
	mostLeanShapes = 64
	testPoints     = 256
	// mostPatterns bounds those of one shape that are tested.
	mostPatterns = 2048
)

// A pattern is a shape with something in each hole.
type pattern struct {
	shape *Shape
	holes []filling
}

// A filling is a leaf, an operator on anything, or if its shape is nil, anything at all.
type filling struct {
	shape *Shape
	// again says that it is whatever the first hole has.
	again bool
}

// Lean returns formulas that leave a solver only the likelier terms, unless the table is too small to need that. They rule
// out the nodes that behave as a simpler or an earlier one does, such as (+ _ 0), (- x x) and (not (not _)). And if there is
// room for each parameter, they ask for each. So they can lose an answer.
func (t *Table) Lean() (formulas []*term.Term) {
	// A finite grammar may need a redundant node to fill a level.
	if len(t.Nodes) < fewestLean || len(t.Shapes) > mostLeanShapes || t.Finite() {
		return nil
	}
	if len(t.Function.Params) <= len(t.Nodes)+1 {
		formulas = lists.Map(t.Function.Params, t.mentions)
	}
	for _, p := range t.redundant() {
		for _, n := range t.Nodes {
			if matches := n.matches(p); matches != term.False {
				formulas = append(formulas, formula.Not(matches))
			}
		}
	}
	return formulas
}

// mentions returns the condition that some leaf has a parameter, or true if none can.
func (t *Table) mentions(param *term.Symbol) *term.Term {
	var ways []*term.Term
	for _, o := range t.Operands() {
		for i, leaf := range o.Leaves {
			if !leaf.Rule().IsConstant() && slices.Contains(formula.Symbols(term.Variable, leaf.Rule().Term), param) {
				ways = append(ways, o.Options[i])
			}
		}
	}
	return formula.Or(append(ways, formula.Bool(len(ways) == 0))...)
}

func (n *Node) matches(p pattern) *term.Term {
	conditions := []*term.Term{n.applies(p.shape)}
	if conditions[0] == term.False {
		return term.False
	}
	for i, f := range p.holes {
		var ways []*term.Term
		switch o := n.operand(p.shape.ports[i]); {
		case f.again:
			first := n.operand(p.shape.ports[0])
			for j, target := range o.Nodes {
				if k := slices.Index(first.Nodes, target); k >= 0 {
					ways = append(ways, formula.And(o.pointers()[j], first.pointers()[k]))
				}
			}
		case f.shape == nil:
			continue
		case f.shape.IsLeaf():
			if j := slices.Index(o.Leaves, f.shape); j >= 0 {
				ways = append(ways, o.Options[j])
			}
		default:
			for j, target := range o.Nodes {
				ways = append(ways, formula.And(o.pointers()[j], target.applies(f.shape)))
			}
		}
		conditions = append(conditions, formula.Or(ways...))
	}
	return formula.And(conditions...)
}

func (a *Alphabet) findRedundant() (redundant []pattern) {
	b := newBehaviours(a)
	leaves := map[*term.Sort][]filling{}
	var operators []*Shape
	for _, s := range a.Shapes {
		switch {
		case s.Rule().IsConstant() || s.Rule().Term.Has(term.Unknowns|term.Recursives):
		case s.IsLeaf():
			leaves[s.Sort] = append(leaves[s.Sort], filling{shape: s})
			b.isNew(s.Rule().Term)
		default:
			operators = append(operators, s)
		}
	}
	slices.SortStableFunc(operators, func(a, b *Shape) int { return len(a.ports) - len(b.ports) })
	test := func(p pattern) {
		covers := func(q pattern) bool { return q.covers(p) }
		if !slices.ContainsFunc(redundant, covers) && !b.isNew(b.spell(p)...) {
			redundant = append(redundant, p)
		}
	}
	for _, s := range operators {
		anything := make([]filling, len(s.ports))
		test(pattern{s, anything})
		for i, port := range s.ports {
			fillings := leaves[port.sort]
			if i > 0 && port.sort == s.ports[0].sort {
				fillings = append(slices.Clip(fillings), filling{again: true})
			}
			for _, f := range fillings {
				if len(s.ports) > 1 && (i != 1 || f.again || !s.commutes()) {
					test(pattern{s, slices.Replace(slices.Clone(anything), i, i+1, f)})
				}
			}
		}
	}
	for _, s := range operators {
		for _, holes := range lists.Product(lists.Map(s.ports, func(p port) []filling { return leaves[p.sort] }), mostPatterns) {
			if !s.commutes() || holes[0].shape.index <= holes[1].shape.index {
				test(pattern{s, holes})
			}
		}
	}
	for _, s := range operators {
		for _, inner := range operators {
			if len(s.ports) == 1 && inner.Sort == s.ports[0].sort {
				test(pattern{s, []filling{{shape: inner}}})
			}
		}
	}
	return redundant
}

// covers reports whether every node that matches q matches p.
func (p pattern) covers(q pattern) bool {
	return p.shape == q.shape && slices.EqualFunc(p.holes, q.holes, func(a, b filling) bool { return a == b || a == filling{} })
}

// behaviours holds the values of terms over the parameters, and over a variable for each port.
type behaviours struct {
	space *column.Space
	any   map[port]*term.Term
	seen  map[behaviour]bool
}

type behaviour struct {
	sort *term.Sort
	hash uint64
}

func newBehaviours(a *Alphabet) *behaviours {
	b := &behaviours{any: map[port]*term.Term{}, seen: map[behaviour]bool{}}
	variables := slices.Clone(a.Function.Params)
	var holes []*term.Term
	for _, s := range a.Shapes {
		for _, p := range s.ports {
			if b.any[p] == nil {
				b.any[p] = term.NewVariable("any", p.sort).Term()
				variables, holes = append(variables, b.any[p].Symbol()), append(holes, b.any[p])
			}
		}
	}
	sampler, rows := eval.NewSampler(1, a.Terms()...), make([][]term.Value, testPoints)
	for i := range rows {
		rows[i] = sampler.Point(variables)
	}
	b.space = column.Over(variables, rows)
	for _, hole := range holes {
		b.isNew(hole)
	}
	return b
}

// spell returns a pattern's term, and that with its two free operands swapped.
func (b *behaviours) spell(p pattern) []*term.Term {
	taken := map[*term.Sort]int{}
	var fill func(f filling, sort *term.Sort) *term.Term
	fill = func(f filling, sort *term.Sort) *term.Term {
		switch {
		case f.again:
			return b.any[port{sort, 0}]
		case f.shape == nil:
			taken[sort]++
			return b.any[port{sort, taken[sort] - 1}]
		}
		return f.shape.Rule().Fill(lists.Map(f.shape.ports, func(p port) *term.Term { return fill(filling{}, p.sort) })...)
	}
	operands := make([]*term.Term, len(p.holes))
	for i, f := range p.holes {
		operands[i] = fill(f, p.shape.ports[i].sort)
	}
	spellings := []*term.Term{p.shape.Rule().Fill(operands...)}
	for sort, count := range taken {
		if x, y := b.any[port{sort, 0}], b.any[port{sort, 1}]; count == 2 {
			spellings = append(spellings, formula.Replacer(map[*term.Term]*term.Term{x: y, y: x}).Rewrite(spellings[0]))
		}
	}
	return spellings
}

// isNew records the terms, and reports whether the first behaves as none before it. One with unspecified values does.
func (b *behaviours) isNew(terms ...*term.Term) bool {
	keys := make([]behaviour, len(terms))
	for i, t := range terms {
		values := b.space.Eval(formula.Expand(t))
		if keys[i] = (behaviour{t.Sort(), column.Hash(values)}); !b.space.Gaps(values).Empty() {
			return true
		}
	}
	fresh := !b.seen[keys[0]]
	for _, key := range keys {
		b.seen[key] = true
	}
	return fresh
}
