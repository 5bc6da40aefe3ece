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
	c := checker{holds: make([]bool, 2*len(nodes)), uses: make([][][]literal, 2*len(nodes))}
	for _, s := range p.steps {
		switch {
		case s.given:
		case s.multipliers != nil && addsUp(s, nodes, variables):
		case !c.implies(s.clause):
			return false
		}
		for _, l := range s.clause {
			c.uses[l] = append(c.uses[l], s.clause)
		}
		c.contradictory = c.contradictory || !c.visit(s.clause) || !c.propagate()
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

// A checker does unit propagation the plain way.
type checker struct {
	holds         []bool
	uses          [][][]literal // the clauses that have each literal
	trail         []literal
	visited       int // of the trail
	contradictory bool
}

// implies reports whether denying a clause leads to a false one.
func (c *checker) implies(clause []literal) bool {
	mark, failed := len(c.trail), c.contradictory
	for _, l := range clause {
		failed = failed || !c.visit([]literal{l.not()})
	}
	failed = failed || !c.propagate()
	for _, l := range c.trail[mark:] {
		c.holds[l] = false
	}
	c.trail, c.visited = c.trail[:mark], mark
	return failed
}

func (c *checker) propagate() bool {
	for ; c.visited < len(c.trail); c.visited++ {
		for _, clause := range c.uses[c.trail[c.visited].not()] {
			if !c.visit(clause) {
				return false
			}
		}
	}
	return true
}

// visit makes the last open literal of a clause true. It returns false if all are false.
func (c *checker) visit(clause []literal) bool {
	open := none
	for _, l := range clause {
		if !c.holds[l.not()] && l != open {
			if c.holds[l] || open != none {
				return true
			}
			open = l
		}
	}
	if open != none {
		c.holds[open], c.trail = true, append(c.trail, open)
	}
	return open != none
}
