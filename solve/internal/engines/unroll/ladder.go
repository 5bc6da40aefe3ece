package unroll

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar/nodetable"
	"github.com/sygus2smt/sygus2smt/internal/grammar/normalform"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
)

const (
	mostSharedNodes = 64
	mostTreeNodes   = 1200
)

// A ladder is a series of ever larger tables for a task's functions.
type ladder struct {
	// tree makes each rung deeper, where otherwise it has more shared nodes.
	tree bool
	// cheap leaves out the rules that are costly to a solver.
	cheap bool
	// lean holds the larger tables to [nodetable.Table.Lean], which may lose answers.
	lean bool
	// likely has the templates of a converted script: normal forms of arithmetic, or slices of string examples.
	// Where there are none, it has [grafted] grammars.
	likely bool

	templates [][]normalform.Template
	// spelt says that the alphabet is of [nodetable.Slices].
	spelt     bool
	alphabets []*nodetable.Alphabet
	// tops has the most nodes that a body within the task's MaxSize can need.
	tops []int
}

// prepare reports whether the ladder is worth climbing, beside the cheap one.
func (l *ladder) prepare(ctx context.Context, host engine.Host, task *engine.Task) bool {
	if l.likely && (!isPlain(task) || l.prepareTemplates(task)) {
		return isPlain(task)
	}
	l.lean = l.lean && isPlain(task)
	var expander formula.Expander
	metCostly := false
	for _, f := range task.Functions {
		if l.likely {
			f = grafted(ctx, host, task, f)
		}
		alphabet := nodetable.NewAlphabet(task.Problem, f, func(rule *spec.Rule) bool {
			costly := !rule.IsConstant() && nodetable.IsCostly(rule, expander.Expand(rule.Term))
			metCostly = metCostly || costly
			return !costly || !l.cheap
		})
		if l.tree && metCostly && !l.likely {
			// Exhausting a finite grammar takes all of its rules.
			if whole := nodetable.NewAlphabet(task.Problem, f, nil); whole.Finite() {
				alphabet = whole
			}
		}
		// A finite grammar fixes the shape of its terms, so that sharing only hides it.
		l.tree = l.tree || l.likely && alphabet.Finite()
		top := mostTreeNodes
		if task.MaxSize > 0 && task.MaxSize < 4*mostSharedNodes {
			top = alphabet.Operators(task.MaxSize)
		}
		l.alphabets, l.tops = append(l.alphabets, alphabet), append(l.tops, top)
	}
	return l.cheap || metCostly
}

func (l *ladder) prepareTemplates(task *engine.Task) bool {
	if examples := normalize.Examples(task.Problem); len(examples) > 0 {
		sliced := nodetable.Slices(task.Problem, task.Functions[0], nil)
		if sliced != nil && nodetable.CanMeet(examples) {
			l.spelt, l.alphabets, l.tops = true, []*nodetable.Alphabet{sliced}, []int{mostSharedNodes}
			return true
		}
	}
	if all := normalform.Templates(task.Problem); !slices.ContainsFunc(all, func(own []normalform.Template) bool { return len(own) == 0 }) {
		l.templates = all
	}
	return l.templates != nil
}

// bound returns the nodes or the depth of a rung's tables.
func (l *ladder) bound(rung int) int {
	if l.tree {
		return rung + 2 // the shallower trees are the first shared tables
	}
	nodes := 0
	for range rung {
		nodes += max(1, nodes/3)
	}
	return nodes
}

// tables returns a table for each function, or nil past the top. last says that no higher rung has more.
func (l *ladder) tables(rung int) (tables []*nodetable.Table, last bool) {
	bound, last := l.bound(rung), true
	for _, own := range l.templates {
		table := own[min(rung, len(own)-1)].Table()
		table.Choose(nodetable.Flags{})
		tables, last = append(tables, table), last && rung >= len(own)-1
	}
	for i, alphabet := range l.alphabets {
		var table *nodetable.Table
		if l.tree {
			table = alphabet.Tree(min(bound, l.tops[i]), mostTreeNodes)
		} else if bound <= mostSharedNodes {
			table = alphabet.Shared(min(bound, l.tops[i]))
		}
		if table == nil {
			return nil, true
		}
		table.Choose(nodetable.Flags{})
		tables, last = append(tables, table), last && (table.Full || bound >= l.tops[i])
	}
	return tables, last
}

// isPlain reports whether a term can stand for any other that behaves alike, as far as the task goes.
func isPlain(task *engine.Task) bool {
	return task.Features() == 0 && task.MaxSize == 0 && !task.Exploring
}
