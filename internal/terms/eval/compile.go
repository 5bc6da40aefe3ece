package eval

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A routine is terms over some parameters, with a node for each distinct subterm.
// The first nodes are the parameters.
type routine struct {
	params  []*term.Symbol
	nodes   []node
	outputs []int
}

type node struct {
	term     *term.Term
	operands []int
	constant term.Value
	input    int            // the program's input that the term calls, or -1
	free     []*term.Symbol // the variables that a lambda closes over, which are its operands
	body     *routine       // of a quantifier, over its operands and then its variables
	narrows  bool           // the quantifier is worth narrowing
}

type compiler struct {
	*routine
	program *Program
	index   map[*term.Term]int
}

func (p *Program) compile(params []*term.Symbol, outputs ...*term.Term) *routine {
	c := compiler{&routine{params: params}, p, map[*term.Term]int{}}
	for _, param := range params {
		c.add(node{term: param.Term()})
	}
	c.outputs = lists.Map(outputs, func(output *term.Term) int { return c.node(p.expander.Expand(output)) })
	return c.routine
}

func (c *compiler) add(n node) int {
	c.index[n.term] = len(c.nodes)
	c.nodes = append(c.nodes, n)
	return len(c.nodes) - 1
}

func (c *compiler) node(t *term.Term) int {
	if index, ok := c.index[t]; ok {
		return index
	}
	n := node{term: t, constant: t.Value(), input: -1}
	switch args := t.Args(); {
	case n.constant.Known():
	case t.Op() == term.Eq && len(args) == 2 && args[0] == args[1]:
		n.constant = term.BoolValue(true) // even if both sides are unspecified
	case t.Op() == term.Forall || t.Op() == term.Exists:
		// A closed one is a lemma, which would take all its cases at every point.
		n.narrows = t.Has(term.Recursives) && (t.Has(term.Unknowns) || !formula.OnlyOver(nil, t)) &&
			slices.ContainsFunc(formula.Sorts(t.Bound()), func(sort *term.Sort) bool { return len(c.program.domain(sort)) == 0 })
		captured, body := c.captured(t), t.Body()
		operands := formula.Terms(captured)
		if n.narrows {
			var calls []*term.Term
			var results []*term.Symbol
			body, calls, results = hoistCalls(t)
			operands, captured = append(operands, calls...), append(captured, results...)
		}
		n.operands, n.body = lists.Map(operands, c.node), c.program.compile(append(captured, t.Bound()...), body)
	case t.Op() == term.Lambda:
		if n.free = formula.Reachable(term.Variable, t); len(n.free) == 0 {
			n.constant = term.TermValue(t)
		}
		n.operands = lists.Map(formula.Terms(n.free), c.node)
	case t.Op() == term.Let: // left by an expansion that was too large
	default:
		n.operands = lists.Map(args, c.node)
		if input, ok := c.program.inputIndex[t.Symbol()]; ok {
			n.input = input
		}
	}
	return c.add(n)
}

// hoistCalls returns a quantifier's body with a variable for each call that is the same in every case.
// A recursion that passed through the quantifier would take exponential time otherwise.
func hoistCalls(q *term.Term) (body *term.Term, calls []*term.Term, results []*term.Symbol) {
	var bound []*term.Term
	for _, t := range formula.Subterms(q) {
		bound = append(bound, formula.Terms(t.Bound())...)
	}
	hoister := formula.Rewriter{Before: func(t *term.Term) *term.Term {
		if s := t.Symbol(); s == nil || len(t.Args()) == 0 || s.Kind() != term.Recursive && s.Kind() != term.Unknown ||
			slices.ContainsFunc(formula.Subterms(t), func(part *term.Term) bool {
				return part.Symbol() != nil && slices.Contains(bound, part.Symbol().Term())
			}) {
			return nil
		}
		calls, results = append(calls, t), append(results, term.NewVariable("result", t.Sort()))
		return results[len(results)-1].Term()
	}}
	body = hoister.Rewrite(q.Body())
	return body, calls, results
}

// captured returns the routine's parameters that are free in t.
func (c *compiler) captured(t *term.Term) []*term.Symbol {
	var used []*term.Symbol
	formula.Walk(func(sub *term.Term) bool {
		if s := sub.Symbol(); s != nil && slices.Contains(c.params, s) && !slices.Contains(used, s) {
			used = append(used, s)
		}
		return sub.Has(term.Variables)
	}, t)
	return used
}

// Supports reports whether every operator in t, and in the definitions that it calls, has an evaluator.
func Supports(t *term.Term) bool {
	supported := true
	seen := map[*term.Symbol]bool{}
	for pending := []*term.Term{t}; len(pending) > 0 && supported; {
		roots := pending
		pending = nil
		formula.Walk(func(sub *term.Term) bool {
			supported = supported && hasMeaning(sub.Op()) && (sub.Sort().Kind() != term.KindTheory || hasValues(sub.Sort()))
			if s := sub.Symbol(); s != nil && !seen[s] {
				seen[s] = true
				if _, body := s.Definition(); body != nil {
					pending = append(pending, body)
				}
			}
			return supported
		}, roots...)
	}
	return supported
}
