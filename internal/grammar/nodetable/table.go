package nodetable

import (
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Table holds one function's body.
type Table struct {
	*Alphabet
	// Nodes come after the nodes that they may point to.
	Nodes []*Node
	Root  *Operand
	// Full says that the table can hold every term of its alphabet.
	Full bool

	shared   bool
	programs map[*spec.Rule]*eval.Program
}

// A Node applies one of its Shapes, or is unused.
type Node struct {
	Name     string
	Index    int // in Table.Nodes
	Shapes   []*Shape
	Operands []*Operand
	Choice   // has an option for each shape

	options map[*Shape]int
}

// An Operand is one of its Leaves or Nodes, or is unused. All shapes of a node share its operands.
type Operand struct {
	Name   string
	Sort   *term.Sort
	Leaves []*Shape
	Nodes  []*Node
	Choice // has an option for each leaf, and then for each node

	port port
	// wanted holds the non-terminals that the operand may have to derive.
	wanted []*spec.NonTerminal
}

// Shared lays out count nodes, each of which may point to any earlier one. It holds
// every term with at most that many distinct applications of operator rules.
func (a *Alphabet) Shared(count int) *Table {
	count = min(count, a.most.operators)
	t := a.newTable(count == a.most.operators)
	t.shared, t.Nodes = true, make([]*Node, count)
	wanted := t.Root.wanted
	for i := count - 1; i >= 0; i-- {
		t.Nodes[i] = a.newNode(wanted, i+1)
		if i == count-1 {
			wanted = nil // only the root wants the start symbol for its own sake
		}
		for _, o := range t.Nodes[i].Operands {
			wanted = append(wanted, o.wanted...)
		}
		wanted = distinct(wanted)
	}
	for i, n := range t.Nodes {
		for _, o := range n.Operands {
			if slices.ContainsFunc(a.uses(o.wanted...), func(u use) bool { return !u.shape.IsLeaf() }) {
				o.pointTo(t.Nodes[:i])
			}
		}
	}
	t.Root.pointTo(t.Nodes[max(count-1, 0):])
	t.Name(a.Function.Symbol.Name())
	return t
}

// Tree lays out a node of its own under each operand, which leaves the solver nothing
// to wire up. It holds every term of at most that depth in operator rules, and is nil
// if that takes more than limit nodes.
func (a *Alphabet) Tree(depth, limit int) *Table {
	t := a.newTable(depth >= a.most.depth)
	var grow func(o *Operand, depth int)
	grow = func(o *Operand, depth int) {
		n := a.newNode(o.wanted, depth)
		if len(n.Shapes) == 0 {
			return
		}
		if limit--; limit < 0 {
			return
		}
		for _, below := range n.Operands {
			grow(below, depth-1)
		}
		o.Nodes, t.Nodes = []*Node{n}, append(t.Nodes, n)
	}
	if grow(t.Root, depth); limit < 0 {
		return nil
	}
	t.Name(a.Function.Symbol.Name())
	return t
}

func (a *Alphabet) newTable(full bool) *Table {
	start := a.Function.Grammar.Start()
	root := &Operand{Sort: start.Sort, wanted: []*spec.NonTerminal{start}}
	a.findLeaves(root)
	return &Table{Alphabet: a, Root: root, Full: full, programs: map[*spec.Rule]*eval.Program{}}
}

// newNode returns a node for the terms of the wanted non-terminals that have at most that depth.
func (a *Alphabet) newNode(wanted []*spec.NonTerminal, depth int) *Node {
	n := &Node{options: map[*Shape]int{}}
	for _, u := range a.uses(wanted...) {
		if u.shape.IsLeaf() || a.leastDepth(u.rule) > depth {
			continue
		}
		n.Shapes = append(n.Shapes, u.shape)
		for i, p := range u.shape.ports {
			o := n.operand(p)
			if o == nil {
				o = &Operand{Sort: p.sort, port: p}
				n.Operands = append(n.Operands, o)
			}
			o.wanted = append(o.wanted, u.rule.Children[i])
		}
	}
	n.Shapes = inOrder(n.Shapes)
	for i, shape := range n.Shapes {
		n.options[shape] = i
	}
	// The operands of one sort must be in the order of the holes, and they are: a shape takes them from the first.
	for _, o := range n.Operands {
		o.wanted = distinct(o.wanted)
		a.findLeaves(o)
	}
	return n
}

func (a *Alphabet) findLeaves(o *Operand) {
	for _, u := range a.uses(o.wanted...) {
		if u.shape.IsLeaf() {
			o.Leaves = append(o.Leaves, u.shape)
		}
	}
	o.Leaves = inOrder(o.Leaves)
}

func (o *Operand) pointTo(nodes []*Node) {
	for _, n := range nodes {
		if slices.ContainsFunc(n.Shapes, func(s *Shape) bool { return s.Sort == o.Sort }) {
			o.Nodes = append(o.Nodes, n)
		}
	}
}

func (n *Node) operand(p port) *Operand {
	for _, o := range n.Operands {
		if o.port == p {
			return o
		}
	}
	return nil
}

// Name makes the names of the nodes and operands start with a prefix, which at first is the function's name.
func (t *Table) Name(prefix string) {
	t.Root.Name = prefix + "_root"
	for i, n := range t.Nodes {
		n.Index, n.Name = i, fmt.Sprintf("%s_node_%d", prefix, i+1)
		for _, o := range n.Operands {
			o.Name = fmt.Sprintf("%s_%s_%d", n.Name, t.Label(o.Sort), o.port.index+1)
		}
	}
}

// Operands returns the operands of each node in turn, and then the root.
func (t *Table) Operands() []*Operand {
	var all []*Operand
	for _, n := range t.Nodes {
		all = append(all, n.Operands...)
	}
	return append(all, t.Root)
}

func inOrder(shapes []*Shape) []*Shape {
	slices.SortFunc(shapes, func(a, b *Shape) int { return a.index - b.index })
	return slices.Compact(shapes)
}

func distinct(nonTerminals []*spec.NonTerminal) []*spec.NonTerminal {
	slices.SortFunc(nonTerminals, func(a, b *spec.NonTerminal) int { return a.Index - b.Index })
	return slices.Compact(nonTerminals)
}
