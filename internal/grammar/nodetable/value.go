package nodetable

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Value returns the value of the chosen term at some arguments. Each rule, once it has its
// arguments, goes through rewrite, which may simplify it or replace the calls in it.
func (t *Table) Value(args []*term.Term, rewrite func(*term.Term) *term.Term) *term.Term {
	return t.valueBy(args, rewrite, junction)
}

func (t *Table) valueBy(args []*term.Term, rewrite func(*term.Term) *term.Term, pick func(options, values []*term.Term) *term.Term) *term.Term {
	e := t.newEvaluation(pick)
	e.fill = func(rule *spec.Rule, operands ...*term.Term) *term.Term {
		return rewrite(formula.Substitute(rule.Term, slices.Concat(rule.Holes, t.Function.Params), slices.Concat(operands, args)))
	}
	if values := lists.Map(args, (*term.Term).Value); t.Finite() && eval.AllKnown(values) {
		e.enumerateValues(values)
	}
	return e.operand(t.Root)
}

// Definition returns the value of the chosen term over the function's parameters,
// with a let for each operand and node.
func (t *Table) Definition() *term.Term {
	var variables []*term.Symbol
	var values []*term.Term
	// Old releases of z3 take exponential time to read a definition with ite under and and or.
	const shallow = 6
	e := t.newEvaluation(junction)
	if t.shared && len(t.Nodes) > shallow {
		e.pick = chain
	}
	e.name = func(name string, value *term.Term) *term.Term {
		if len(value.Args()) == 0 {
			return value
		}
		variable := term.NewVariable(name, value.Sort())
		variables, values = append(variables, variable), append(values, value)
		return variable.Term()
	}
	body := e.operand(t.Root)
	for i := len(variables) - 1; i >= 0; i-- {
		if body == variables[i].Term() {
			body = values[i]
		} else {
			body = term.BindLet(variables[i:i+1], values[i:i+1], body)
		}
	}
	return body
}

type evaluation struct {
	*Table
	fill func(rule *spec.Rule, operands ...*term.Term) *term.Term
	pick func(options, values []*term.Term) *term.Term
	name func(string, *term.Term) *term.Term

	leaves   map[*Shape]*term.Term
	operands map[*Operand]*term.Term
	nodes    map[nodeAs]*term.Term
}

// A nodeAs is a node taken at one of the sorts that its shapes have.
type nodeAs struct {
	node *Node
	sort *term.Sort
}

func (t *Table) newEvaluation(pick func(options, values []*term.Term) *term.Term) *evaluation {
	return &evaluation{Table: t, pick: pick, fill: (*spec.Rule).Fill, name: func(_ string, t *term.Term) *term.Term { return t },
		leaves: map[*Shape]*term.Term{}, operands: map[*Operand]*term.Term{}, nodes: map[nodeAs]*term.Term{}}
}

func (e *evaluation) operand(o *Operand) *term.Term {
	if e.operands[o] != nil {
		return e.operands[o]
	}
	values := lists.Map(o.Leaves, func(leaf *Shape) *term.Term { return e.leaf(o, leaf) })
	for _, n := range o.Nodes {
		values = append(values, e.node(n, o.Sort))
	}
	if len(values) == 0 {
		// The structure forbids using this operand, so its value is immaterial.
		e.operands[o] = term.NewVariable(o.Name+"_nothing", o.Sort).Term()
	} else {
		e.operands[o] = e.name(o.Name+"_value", e.pick(o.Options, values))
	}
	return e.operands[o]
}

func (e *evaluation) leaf(o *Operand, leaf *Shape) *term.Term {
	if leaf.Rule().IsConstant() {
		return o.Constants[leaf]
	}
	if e.leaves[leaf] == nil {
		e.leaves[leaf] = e.fill(leaf.Rule())
	}
	return e.leaves[leaf]
}

func (e *evaluation) node(n *Node, sort *term.Sort) *term.Term {
	key := nodeAs{n, sort}
	if e.nodes[key] == nil {
		var options, values []*term.Term
		for i, shape := range n.Shapes {
			if shape.Sort == sort {
				options, values = append(options, n.Options[i]), append(values, e.apply(n, shape))
			}
		}
		e.nodes[key] = e.name(n.Name+"_"+e.Label(sort), e.pick(options, values))
	}
	return e.nodes[key]
}

func (e *evaluation) apply(n *Node, shape *Shape) *term.Term {
	split, admits := shape.flat, shape.admits
	if len(split) == 0 {
		if hole, leaves := e.factors(shape); hole >= 0 {
			split, admits = []int{hole}, func(_ int, leaf *Shape) bool { return leaves[leaf] }
		}
	}
	operands := make([]*term.Term, len(shape.ports))
	for i, p := range shape.ports {
		if !slices.Contains(split, i) {
			operands[i] = e.operand(n.operand(p))
		}
	}
	return e.cases(n, shape, operands, split, admits, func() *term.Term { return e.fill(shape.Rule(), operands...) })
}

// cases puts each choice of leaves in some holes of a shape, and picks among the results.
func (e *evaluation) cases(n *Node, shape *Shape, operands []*term.Term, holes []int, admits func(hole int, leaf *Shape) bool, result func() *term.Term) *term.Term {
	if len(holes) == 0 {
		return result()
	}
	var options, values []*term.Term
	o := n.operand(shape.ports[holes[0]])
	for i, leaf := range o.Leaves {
		if admits(holes[0], leaf) {
			operands[holes[0]] = e.leaf(o, leaf)
			options, values = append(options, o.Options[i]), append(values, e.cases(n, shape, operands, holes[1:], admits, result))
		}
	}
	if len(values) == 0 {
		operands[holes[0]] = term.NewVariable(o.Name+"_nothing", o.Sort).Term() // the node cannot have this shape
		return e.cases(n, shape, operands, holes[1:], admits, result)
	}
	return e.pick(options, values)
}

// factors finds a hole that only leaves can fill, and those leaves, in a rule that is better off with a
// literal there. Trying each in turn keeps a product linear, for one. It returns -1 if there is no such hole.
func (t *Table) factors(shape *Shape) (int, map[*Shape]bool) {
	wantsLiteral := func(t *term.Term) bool {
		// At a point, a comparison of a leaf with an unknown is a mere bound.
		compares := slices.Contains([]term.Op{term.Le, term.Ge, term.Lt, term.Gt, term.Eq, term.Distinct}, t.Op()) && linear.Ordered(t.Args()[0].Sort())
		return compares || smtlib.IsNonlinear(t) || smtlib.IsOpenLiteral(t)
	}
	if !slices.ContainsFunc(formula.Subterms(shape.Rule().Term), wantsLiteral) {
		return -1, nil
	}
	best, bestLeaves := -1, map[*Shape]bool(nil)
	for hole := len(shape.ports) - 1; hole >= 0; hole-- {
		leaves, fixed, literal := map[*Shape]bool{}, true, true
		for _, rule := range shape.Rules {
			for _, u := range t.uses(rule.Children[hole]) {
				leaves[u.shape] = true
				fixed = fixed && u.shape.IsLeaf() && !u.rule.IsConstant()
				literal = literal && fixed && u.rule.Term.Value().Known()
			}
		}
		if literal {
			return hole, leaves
		} else if fixed && best < 0 {
			best, bestLeaves = hole, leaves
		}
	}
	return best, bestLeaves
}

// chain returns the value whose option holds, given that at most one does, and any value if none does.
func chain(options, values []*term.Term) *term.Term {
	options, values = merge(options, values)
	result := values[len(values)-1]
	for i := len(values) - 2; i >= 0; i-- {
		result = formula.Ite(options[i], values[i], result)
	}
	return result
}

// junction is as [chain], but spells a choice of Booleans as the disjunction that a SAT solver does best with.
func junction(options, values []*term.Term) *term.Term {
	if values[0].Sort() != term.Bool {
		return chain(options, values)
	}
	if options, values = merge(options, values); len(values) == 1 {
		return values[0]
	}
	for i, value := range values {
		values[i] = formula.And(options[i], value)
	}
	return formula.Or(values...)
}

// merge joins the options that have the same value.
func merge(options, values []*term.Term) (conditions, distinct []*term.Term) {
	optionsOf := map[*term.Term][]*term.Term{}
	for i, value := range values {
		if optionsOf[value] == nil {
			distinct = append(distinct, value)
		}
		optionsOf[value] = append(optionsOf[value], options[i])
	}
	for _, value := range distinct {
		conditions = append(conditions, formula.Or(optionsOf[value]...))
	}
	return conditions, distinct
}
