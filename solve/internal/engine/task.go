package engine

import (
	"fmt"
	"sync"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Task is a problem made plain. It has no assumptions, goal or oracles. Its
// constraints hold no macros, lets, outermost and, or outermost forall. Each of
// its Variables is used, and its Functions cannot be solved apart.
type Task struct {
	*spec.Problem
	Settings

	examples   func() []normalize.Example
	invocation func() *normalize.Invocation
}

// Settings are the same for every task of a run.
type Settings struct {
	// MaxSize, if positive, is the most rule applications that a body may take.
	MaxSize int
	Seed    uint64
	// Solvers holds the family of each solver that may be opened.
	Solvers []smt.Family
	// Exploring says that right answers may be Declined in favour of ones that behave
	// differently on some input, so that a search should keep going after one.
	Exploring bool
}

// NewTask returns the task for a problem that is already plain.
func NewTask(problem *spec.Problem, settings Settings) *Task {
	return &Task{
		Problem:    problem,
		Settings:   settings,
		examples:   sync.OnceValue(func() []normalize.Example { return normalize.Examples(problem) }),
		invocation: sync.OnceValue(func() *normalize.Invocation { return normalize.SingleInvocation(problem) }),
	}
}

// Part returns a problem in the task's logic with no constraints yet. Its one function has a parameter for
// each input, and no grammar, and may call the helpers.
func (t *Task) Part(inputs []*term.Term, result *term.Sort, helpers ...*term.Symbol) (*spec.Problem, *spec.Function) {
	f := &spec.Function{Free: true}
	for i, input := range inputs {
		f.Params = append(f.Params, term.NewVariable(fmt.Sprint("x!", i), input.Sort()))
	}
	f.Symbol = term.NewSymbol(term.Unknown, "part!", formula.Sorts(f.Params), result)
	f.Grammar = spec.FreeGrammar(f.Params, result, t.Logic, helpers...)
	return &spec.Problem{Name: t.Name, Logic: t.Logic, Signature: t.Signature, Functions: []*spec.Function{f}}, f
}

// Examples returns the distinct examples, if the task has one function and nothing
// else constrains it, and otherwise nil. No two have the same inputs.
func (t *Task) Examples() []normalize.Example { return t.examples() }

// Invocation returns the task in single-invocation form, or nil if it has none.
func (t *Task) Invocation() *normalize.Invocation { return t.invocation() }

// Features returns what the task needs of an engine.
func (t *Task) Features() Features {
	var features Features
	for _, constraint := range t.Constraints {
		if constraint.Has(term.Weights) {
			features |= Weights
		}
	}
	for _, f := range t.Functions {
		if len(normalize.Callees(f)) > 0 {
			features |= Calls
		}
	}
	return features
}

// Reference returns the term over its parameters that the task's only function must equal wherever a premise holds, or nil.
func (t *Task) Reference() (reference, premise *term.Term) {
	if len(t.Functions) != 1 || len(t.Constraints) != 1 || len(t.Variables) == 0 || t.Invocation() == nil {
		return nil, nil
	}
	call := t.Invocation()
	equation, premise := call.Formula, term.True
	if equation.Op() == term.Implies && len(equation.Args()) == 2 {
		premise, equation = equation.Args()[0], equation.Args()[1]
	}
	if sides := equation.Args(); equation.Op() == term.Eq && len(sides) == 2 && formula.OnlyOver(call.Inputs, premise) {
		for i, side := range sides {
			if side == call.Results[0].Term() && formula.OnlyOver(call.Inputs, sides[1-i]) {
				return sides[1-i], premise
			}
		}
	}
	return nil, nil
}
