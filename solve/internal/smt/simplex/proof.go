package simplex

import (
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A proof is the clauses of a search, in their order. Each is given, or is a sum of bounds, or follows by unit propagation.
type proof struct{ steps []step }

type step struct {
	clause      []literal
	given       bool
	multipliers []int64
}

func (p *proof) add(s step) {
	if p != nil {
		s.clause = slices.Clone(s.clause)
		p.steps = append(p.steps, s)
	}
}

// Refute seeks a proof that none of the formulas can hold. It says Unsat only if the proof passes a check that shares
// nothing with the search, and Sat only with values of the variables at which one of the formulas evaluates to true.
func Refute(variables []*term.Symbol, formulas []*term.Term, effort int, proceed func() bool) (smt.Status, []term.Value) {
	s := &Solver{Effort: effort, Proceed: proceed, compiler: newCompiler(new(proof))}
	for _, f := range formulas {
		switch status := s.Check(f); {
		case status == smt.Sat:
			if values, ok := s.Model(variables, f); ok {
				return smt.Sat, values
			}
			return smt.Unknown, nil
		case status == smt.Unknown || s.reals || s.effort <= 0:
			return smt.Unknown, nil
		}
		s.Effort = s.effort
		s.proof.add(step{clause: []literal{s.literals[f].not()}})
	}
	if !s.proof.valid(s.nodes, s.variables) {
		return smt.Unknown, nil
	}
	return smt.Unsat, nil
}

// valid reports whether every step that is not given follows. It reads only what the atoms and the slacks stand for.
func (p *proof) valid(nodes []node, variables []variable) bool {
	c := checker{holds: make([]bool, 2*len(nodes)), watches: make([][][]literal, 2*len(nodes))}
	for _, s := range p.steps {
		switch {
		case s.given:
		case s.multipliers != nil && addsUp(s, nodes, variables):
		case !c.implies(s.clause):
			return false
		}
		c.contradictory = c.contradictory || !c.add(slices.Clone(s.clause)) || !c.propagate()
	}
	return true
}

// addsUp reports whether the bounds that a clause denies, times their multipliers, add up to 0 ≤ a negative number.
func addsUp(s step, nodes []node, variables []variable) bool {
	left, right := map[column]*big.Int{}, new(big.Int)
	var k, n big.Int
	for i, l := range s.clause {
		bound := &nodes[l>>1]
		if bound.kind != atom || s.multipliers[i] <= 0 {
			return false
		}
		if k.SetInt64(s.multipliers[i]); !l.negated() { // x > limit is -x ≤ -limit-1
			right.Add(right, k.Neg(&k))
		}
		right.Add(right, n.Mul(&k, n.SetInt64(bound.limit)))
		factors := variables[bound.column].definition
		if factors == nil {
			factors = sum{{bound.column, 1}}
		}
		for _, e := range factors {
			if left[e.column] == nil {
				left[e.column] = new(big.Int)
			}
			left[e.column].Add(left[e.column], n.Mul(&k, n.SetInt64(e.coefficient)))
		}
	}
	for _, coefficient := range left {
		if coefficient.Sign() != 0 {
			return false
		}
	}
	return right.Sign() < 0
}

// A checker does unit propagation. Unless a clause is true, its first two literals are not false.
type checker struct {
	holds         []bool
	watches       [][][]literal // the clauses that have each literal among their first two
	trail         []literal
	visited       int // of the trail
	contradictory bool
}

// assume returns false if the literal is false.
func (c *checker) assume(l literal) bool {
	if !c.holds[l] && !c.holds[l.not()] {
		c.holds[l], c.trail = true, append(c.trail, l)
	}
	return c.holds[l]
}

// add returns false if the clause is false.
func (c *checker) add(clause []literal) bool {
	slices.Sort(clause)
	if clause = slices.DeleteFunc(slices.Compact(clause), func(l literal) bool { return c.holds[l.not()] }); len(clause) < 2 {
		return len(clause) == 1 && c.assume(clause[0])
	}
	for _, l := range clause[:2] {
		c.watches[l] = append(c.watches[l], clause)
	}
	return true
}

// implies reports whether denying a clause leads to a false one.
func (c *checker) implies(clause []literal) bool {
	mark := len(c.trail)
	failed := c.contradictory || slices.ContainsFunc(clause, func(l literal) bool { return !c.assume(l.not()) }) || !c.propagate()
	for _, l := range c.trail[mark:] {
		c.holds[l] = false
	}
	c.trail, c.visited = c.trail[:mark], mark
	return failed
}

func (c *checker) propagate() bool {
	consistent := true
	for ; consistent && c.visited < len(c.trail); c.visited++ {
		failed := c.trail[c.visited].not()
		c.watches[failed] = slices.DeleteFunc(c.watches[failed], func(clause []literal) bool {
			if clause[0], clause[1] = clause[0]^clause[1]^failed, failed; !consistent || c.holds[clause[0]] {
				return false
			}
			for i, l := range clause[2:] {
				if !c.holds[l.not()] {
					clause[1], clause[2+i], c.watches[l] = l, failed, append(c.watches[l], clause)
					return true
				}
			}
			consistent = c.assume(clause[0])
			return false
		})
	}
	return consistent
}
