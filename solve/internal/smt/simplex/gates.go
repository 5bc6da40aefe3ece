package simplex

import (
	"cmp"
	"slices"
)

// and returns a literal that is true exactly if all of these are.
func (c *compiler) and(literals ...literal) literal {
	operands := make([]literal, 0, len(literals))
	for _, l := range literals {
		if l == falsity {
			return falsity
		} else if l != truth {
			operands = append(operands, l)
		}
	}
	var key [3]literal
	switch len(operands) {
	case 0:
		return truth
	case 1:
		return operands[0]
	case 2:
		if key = [3]literal{min(operands[0], operands[1]), max(operands[0], operands[1])}; c.gates[key] != none {
			return c.gates[key]
		}
	}
	gate := c.addNode(node{kind: conjunction, operands: operands})
	enough := append(make([]literal, 0, len(operands)+1), gate)
	for _, l := range operands {
		c.require(gate.not(), l)
		enough = append(enough, l.not())
	}
	c.require(enough...)
	c.gates[key] = gate
	return gate
}

func (c *compiler) choose(condition, a, b literal) literal {
	switch {
	case condition == truth || a == b:
		return a
	case condition == falsity:
		return b
	case a == truth:
		return c.and(condition.not(), b.not()).not()
	case a == falsity:
		return c.and(condition.not(), b)
	case b == truth || b == falsity:
		return c.choose(condition.not(), b, a)
	}
	key := [3]literal{condition, a, b}
	gate := c.gates[key]
	if gate == none {
		gate = c.addNode(node{kind: choice, operands: []literal{condition, a, b}})
		c.gates[key] = gate
		c.require(condition.not(), a.not(), gate)
		c.require(condition.not(), a, gate.not())
		c.require(condition, b.not(), gate)
		c.require(condition, b, gate.not())
	}
	return gate
}

// atMost returns the literal for f ≤ 0. Multiples of one sum share a slack.
func (c *compiler) atMost(f form) literal {
	if len(f.sum) == 0 && f.constant <= 0 {
		return truth
	} else if len(f.sum) == 0 {
		return falsity
	}
	divisor, opposite := f.content(0), f.sum[0].coefficient < 0
	limit, slack := floorDiv(-f.constant, divisor), f.sum[0].column
	if len(f.sum) > 1 {
		if c.scratch = append(c.scratch[:0], f.sum...); opposite {
			divisor = -divisor
		}
		c.scratch.divide(divisor)
		c.key = c.scratch.key(c.key[:0])
		known, ok := c.slacks[string(c.key)]
		if slack = known; !ok {
			slack = c.addVariable(slices.Clone(c.scratch))
			c.slacks[string(c.key)] = slack
		}
	}
	if opposite {
		return c.atom(slack, -limit-1).not()
	}
	return c.atom(slack, limit)
}

func (c *compiler) isZero(f form) literal {
	if len(f.sum) == 0 || f.constant%f.content(0) == 0 {
		return c.and(c.atMost(f), c.atMost(f.negate()))
	} else if c.reals {
		return c.opaqueLiteral() // the solution lies between two steps of a real
	}
	return falsity
}

// atom returns the literal for a variable's being at most a limit, which clauses tie to the nearest others.
func (c *compiler) atom(of column, limit int64) literal {
	v := &c.variables[of]
	at, found := slices.BinarySearchFunc(v.atoms, limit, func(l literal, limit int64) int { return cmp.Compare(c.node(l).limit, limit) })
	if !found {
		v.atoms = slices.Insert(v.atoms, at, c.addNode(node{kind: atom, column: of, limit: limit}))
		for i := max(at, 1); i < min(at+2, len(v.atoms)); i++ {
			clause := []literal{v.atoms[i-1].not(), v.atoms[i]}
			c.proof.add(step{clause: clause, multipliers: []int64{1, 1}})
			c.addClause(clause)
		}
	}
	return v.atoms[at]
}
