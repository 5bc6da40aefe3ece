package lemmas

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A domain is an abstract domain: one kind of lemma about one predicate. For each cell of the predicate's states,
// it holds the strongest lemmas of its kind that are true of the states admitted. Cell 0 has all the states, and
// each other cell those that meet one condition. The lemmas may weaken only finitely often.
type domain interface {
	// terms returns what the domain reads of a state, as terms over the predicate's parameters.
	terms() []*term.Term
	// admit weakens the lemmas of some cells to hold where the terms have these values, which need not be Known.
	// It reports whether they may have changed.
	admit(values []term.Value, cells []int) (changed bool)
	// lemmas returns those of a cell that has a state. It may leave out what holds of cell 0 too.
	lemmas(cell int) []*term.Term
}

// A kind makes a domain for one predicate, or returns nil if it has no lemma to offer there.
type kind func(*shape) domain

// A stage is a product of domains, which assumes what the earlier stages proved.
type stage struct {
	kinds []kind
	// cells, if set, returns the guard of each further cell.
	cells conditions
	// partition, if set instead, returns formulas. Each combination of their values that a state has is a cell.
	partition conditions
	// quantified says that the lemmas are about the elements of arrays at an index.
	quantified bool
	// nonlinear says that the lemmas may multiply variables.
	nonlinear bool
	// hopeful says that the first slow question is put off until the gate has seen the guesses.
	hopeful bool
}

// stagesFor returns the stages in their order. Products slow a solver, so they come late unless the rules have some.
func stagesFor(task *engine.Task, system *reduce.System) []stage {
	stages := []stage{
		{kinds: []kind{stated}, hopeful: true},
		{kinds: []kind{equalities, intervals, atoms}},
		{kinds: []kind{fewStates}},
		{kinds: []kind{congruences, octagons, atoms}},
		{kinds: []kind{equalities, intervals}, partition: phases},
		{kinds: []kind{congruences, intervals, atoms}, cells: bothWays(branches(12))},
		{kinds: []kind{equalities, strides, triples, atoms}},
		{kinds: []kind{equalities, conserved}, partition: phases},
		{kinds: []kind{congruences, octagons}, partition: branches(mostPhaseGuards)},
		{kinds: []kind{equalities, octagons, atoms}, cells: bothWays(branches(24))},
		{kinds: []kind{equalities, intervals, orderedAtoms}, cells: bothWays(orders)},
	}
	if task.Logic.Linear {
		return stages
	}
	// A long equation may be an accident of the runs, and a solver that is stuck on one loses the short ones with it.
	short := stage{kinds: []kind{polynomials(small)}, nonlinear: true}
	long := stage{kinds: []kind{polynomials(func(t *term.Term) bool { return !small(t) })}, nonlinear: true}
	guarded := stage{kinds: []kind{guardedPolynomials}, nonlinear: true}
	quadratic := stage{kinds: []kind{products, triples, atoms}, nonlinear: true}
	if slices.ContainsFunc(system.Clauses.Vocabulary(), polynomial.Nonlinear) {
		return slices.Concat(stages[:2], []stage{short, long}, stages[2:6], []stage{guarded, quadratic}, stages[6:])
	}
	return slices.Concat(stages[:6], []stage{short, guarded}, stages[6:], []stage{long, quadratic})
}

// perCell holds a domain's element for each cell that has a state.
type perCell[T any] map[int]*T

// at returns a cell's element, which is the least one until the cell has a state.
func (c perCell[T]) at(cell int, least func() *T) *T {
	if c[cell] == nil {
		c[cell] = least()
	}
	return c[cell]
}
