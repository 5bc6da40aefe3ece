package encode

import (
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar"
	"github.com/sygus2smt/sygus2smt/internal/grammar/nodetable"
	"github.com/sygus2smt/sygus2smt/internal/grammar/normalform"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
)

// mostSpelt bounds the examples times the nodes that are spelt out for each.
const mostSpelt = 500

// A family is a set of bodies for one function.
type family struct {
	name  string
	table func() *nodetable.Table
	// template says that the table is small as it stands, and is not held to the size.
	template bool
	// spelt says that the table is held to the examples by [nodetable.Table.Meets], and has no part in the definition.
	spelt bool
	// lean says that the table is held to [nodetable.Table.Lean].
	lean bool
}

// A stage has a family for each function.
type stage []*family

// plan returns the stages, from the cheapest on. The last holds every answer within the size.
func (c *conversion) plan() ([]stage, error) {
	p, count := c.problem, 1
	templates := make([][]normalform.Template, len(p.Functions))
	if c.plain != nil {
		templates = normalform.Templates(c.plain)
	}
	ladders := make([][]*family, len(p.Functions))
	for i, f := range p.Functions {
		whole := nodetable.NewAlphabet(p, f, usable(f, c.Size))
		nodes := whole.Operators(c.Size)
		if nodes > maxNodes {
			return nil, fmt.Errorf("at size %d the table for %s is past the limit of %d nodes", c.Size, plainText(f.Symbol.String()), maxNodes)
		}
		for _, t := range templates[i] {
			if t.Size <= c.Size {
				ladders[i] = append(ladders[i], &family{name: t.Name, table: t.Table, template: true})
			}
		}
		switch sliced := nodetable.Slices(p, f, usable(f, c.Size)); {
		case len(ladders[i]) > 0 || c.hasCalls() || p.Weighted():
		case sliced != nil && c.examplesToSpell() > 0:
			ladders[i] = slicesTables(sliced, nodes, c.examplesToSpell())
		default:
			ladders[i] = smallerTables(whole, cheapAlphabet(p, f, c.Size), nodes)
		}
		ladders[i] = append(ladders[i], &family{name: "any term", table: func() *nodetable.Table { return whole.Shared(nodes) }})
		count = max(count, len(ladders[i]))
	}
	stages := make([]stage, count)
	for k := range stages {
		stages[k] = lists.Map(ladders, func(ladder []*family) *family {
			if k == count-1 {
				return ladder[len(ladder)-1]
			}
			return ladder[max(min(k, len(ladder)-2), 0)]
		})
	}
	return stages, nil
}

// smallerTables returns families of terms that have few nodes or little depth, and no costly rule.
func smallerTables(whole, cheap *nodetable.Alphabet, nodes int) (families []*family) {
	const mostInTree = 16
	for _, count := range []int{1, 2, 3, 4, 6} {
		if depth := count - 1; depth >= 2 && depth <= 3 && depth < nodes && cheap.Tree(depth, mostInTree) != nil {
			families = append(families, &family{name: fmt.Sprint("a term of depth ", depth), table: func() *nodetable.Table { return cheap.Tree(depth, mostInTree) }, lean: true})
		}
		if count < nodes || count == nodes && len(cheap.Shapes) < len(whole.Shapes) {
			families = append(families, &family{name: "a small term", table: func() *nodetable.Table { return cheap.Shared(count) }, lean: true})
		}
	}
	return families
}

// examplesToSpell returns how many examples a query has, or 0 unless the problem is short examples.
func (c *conversion) examplesToSpell() int {
	if c.plain == nil || c.problem.Goal != nil || len(c.declared) > 0 {
		return 0
	}
	examples := normalize.Examples(c.plain)
	switch {
	case !nodetable.CanMeet(examples):
		return 0
	case c.points != nil || c.Deepen:
		return min(len(examples), earlyPoints)
	}
	return len(examples)
}

func slicesTables(a *nodetable.Alphabet, nodes, examples int) (families []*family) {
	room := mostSpelt / examples
	for _, count := range []int{2, 3, 4, 6} {
		if room -= count; room < 0 {
			break
		}
		families = append(families, &family{name: "a concatenation of slices", table: func() *nodetable.Table { return a.Shared(min(count, nodes)) }, spelt: true})
		if count >= nodes {
			break
		}
	}
	return families
}

// cheapAlphabet leaves out what slows a solver at every node.
func cheapAlphabet(p *spec.Problem, f *spec.Function, size int) *nodetable.Alphabet {
	keep := usable(f, size)
	var expander formula.Expander
	return nodetable.NewAlphabet(p, f, func(rule *spec.Rule) bool {
		return keep(rule) && (rule.IsConstant() || !nodetable.IsCostly(rule, expander.Expand(rule.Term)))
	})
}

// usable returns a test for the rules that a body of that size can use.
func usable(f *spec.Function, size int) func(*spec.Rule) bool {
	near := rulesWithin(f.Grammar, size)
	if f.Free && len(f.Params) == 0 && slices.ContainsFunc(f.Grammar.Start().Rules, (*spec.Rule).IsConstant) {
		return (*spec.Rule).IsConstant
	}
	// cvc5 would refuse a script with an open literal, for the sake of a rule that the problem did not ask for.
	return func(rule *spec.Rule) bool {
		return near[rule] && (!f.Free || rule.IsConstant() || !smtlib.IsOpenLiteral(rule.Term))
	}
}

// rulesWithin returns the rules that a derivation can get to in so many steps.
func rulesWithin(g *spec.Grammar, steps int) map[*spec.Rule]bool {
	rules := map[*spec.Rule]bool{}
	for n, distance := range grammar.Reachable(g.Start(), func(*spec.Rule) bool { return true }) {
		if distance >= steps {
			break
		}
		for _, rule := range n.Rules {
			rules[rule] = true
		}
	}
	return rules
}
