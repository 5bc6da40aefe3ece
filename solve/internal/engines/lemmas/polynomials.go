package lemmas

import (
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/polynomial"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// Each of so many runs of this length gives a predicate a few new states, until it has enough.
	sampledRuns, sampledLength, statesPerRun, mostStates = 150, 120, 6, 400
	mostVariables, mostGuards                            = 12, 4
)

// polynomials has the wanted ones among the equations of any degree that hold in random runs.
func polynomials(wanted func(*term.Term) bool) kind {
	return func(s *shape) domain {
		if equations := lists.Filter(vanishing(s, s.samples()[s.predicate]), wanted); equations != nil {
			return oneOf(equations)
		}
		return nil
	}
}

// guardedPolynomials has the short equations that hold on one side of a condition, as a sum up to n does if n > 0.
func guardedPolynomials(s *shape) domain {
	var lemmas []*term.Term
	states := s.samples()[s.predicate]
	outright := vanishing(s, states)
	for _, guard := range bothWays(branches(mostGuards))(s) {
		test := eval.Compile(s.predicate.Params, guard)
		meeting := lists.Filter(states, func(state []term.Value) bool { return test.RunAll(state)[0].Equal(term.BoolValue(true)) })
		for _, equation := range vanishing(s, meeting) {
			if small(equation) && !slices.Contains(outright, equation) {
				lemmas = append(lemmas, formula.Or(s.not(guard), equation))
			}
		}
	}
	if lemmas == nil {
		return nil
	}
	return oneOf(lemmas)
}

// vanishing returns non-linear equations that hold in some states.
// Their variables are the parameters, and the quotients and remainders that the rules test.
func vanishing(s *shape, states [][]term.Value) []*term.Term {
	var equations []*term.Term
	for _, sort := range []*term.Sort{term.Int, term.Real} {
		variables := lists.Filter(s.features, func(t *term.Term) bool {
			return t.Sort() == sort && (slices.Contains(s.essential, t) || t.Op() == term.Mod || t.Op() == term.IntDiv)
		})
		if len(variables) == 0 || len(variables) > mostVariables {
			continue
		}
		points := lists.Map(states, eval.Compile(s.predicate.Params, variables...).RunAll)
		equations = append(equations, polynomial.Vanishing(variables, lists.Filter(points, eval.AllKnown))...)
	}
	// Powers of a variable alone only say that it took few values.
	return lists.Filter(equations, func(equation *term.Term) bool {
		return polynomial.Nonlinear(equation) && len(formula.Symbols(term.Variable, equation)) > 1
	})
}

// sample returns distinct states of each predicate, from many runs.
func (s *search) sample() map[*reduce.Predicate][][]term.Value {
	states, seen := map[*reduce.Predicate][][]term.Value{}, map[string]bool{}
	for range sampledRuns {
		taken := map[*reduce.Predicate]int{}
		state, ok := s.runner.Start()
		for step := 0; ok && step < sampledLength; step++ {
			if p := state.Predicate; taken[p] < statesPerRun && len(states[p]) < mostStates {
				if key := fmt.Sprint(p.Name, state.Values); !seen[key] {
					seen[key], taken[p], states[p] = true, taken[p]+1, append(states[p], state.Values)
				}
			} else if len(s.System.Predicates) == 1 {
				break
			}
			state, ok = s.runner.Next(state)
		}
	}
	return states
}

// unprovedByAlgebra returns a formula over a rule's head, less the conjuncts that algebra derives from some assumptions.
func unprovedByAlgebra(rule *reduce.Rule, assumed, goal *term.Term) *term.Term {
	conclude := formula.Substituter(rule.Head.Params, rule.Args)
	return formula.And(slices.DeleteFunc(formula.Conjuncts(goal), func(lemma *term.Term) bool {
		return polynomial.Nonlinear(lemma) && polynomial.Simplify(formula.And(assumed, rule.Guard, formula.Not(conclude.Rewrite(lemma)))) == term.False
	})...)
}
