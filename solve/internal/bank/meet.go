package bank

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/column"
	"github.com/sygus2smt/sygus2smt/internal/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Meeting finds terms larger than those stored, by working back from the wanted values:
// through rules of one child that can be undone, and then through one rule of two.
type Meeting struct {
	class    *Class
	inverses map[*production]*inverse
}

// An inverse says how to undo a rule.
type inverse struct {
	op term.Op
	// program, if set, computes the last child from the result and the first child.
	program *column.Program
}

// NewMeeting returns a meeting for the terms of a class. It sees the class grow.
func NewMeeting(c *Class) *Meeting { return &Meeting{class: c, inverses: map[*production]*inverse{}} }

// A match is a term with its size. The zero match is none.
type match struct {
	term *term.Term
	size int
}

// unaryDepth is the most rules of one child, unit rules aside, that are undone in a row.
const unaryDepth = 1

// Find returns the smallest term that it meets with these values, and its size, or nil.
func (m *Meeting) Find(ctx context.Context, values column.Column) (*term.Term, int, error) {
	limit := never
	if m.class.bank.options.MaxSize > 0 {
		limit = m.class.bank.options.MaxSize
	}
	found, err := m.find(ctx, m.class, values, limit, unaryDepth, map[*Class]bool{})
	return found.term, found.size, err
}

// find looks for a term of at most limit rules. Those in seen have been asked for these values.
func (m *Meeting) find(ctx context.Context, c *Class, values column.Column, limit, depth int, seen map[*Class]bool) (best match, err error) {
	if seen[c] {
		return best, nil
	}
	seen[c] = true
	if id, ok := c.Find(values); ok && c.Size(id) <= limit {
		return match{c.Term(id), c.Size(id)}, nil
	}
	for _, p := range c.productions {
		var found match
		switch inv := m.inverse(p); {
		case p.IsUnit():
			found, err = m.find(ctx, p.children[0], values, limit-1, depth, seen)
			found = found.under(p)
		case inv == nil:
		case len(p.children) == 1 && depth > 0:
			wanted := slices.Clone(inv.program.Run(values))
			found, err = m.find(ctx, p.children[0], wanted, limit-1, depth-1, map[*Class]bool{})
			found = found.under(p)
		case len(p.children) == 1:
		case inv.program != nil:
			found, err = undo(ctx, p, inv.program, values, limit)
		default:
			found, err = join(ctx, p, inv.op == term.BVAnd || inv.op == term.And, values, limit)
		}
		if err != nil {
			return match{}, err
		}
		if found.term != nil {
			best, limit = found, found.size-1
		}
	}
	return best, nil
}

func (f match) under(p *production) match {
	if f.term == nil {
		return f
	}
	return match{p.Fill(f.term), f.size + 1}
}

func (p *production) pair(first, second int) match {
	a, b := p.children[0], p.children[1]
	return match{p.Fill(a.Term(first), b.Term(second)), 1 + a.Size(first) + b.Size(second)}
}

// inverse returns nil for a rule that is not one of a few operators applied to its holes.
func (m *Meeting) inverse(p *production) *inverse {
	inv, known := m.inverses[p]
	if known {
		return inv
	}
	if t := formula.Expand(p.Term); len(p.Holes) > 0 && len(p.Holes) <= 2 && slices.Equal(t.Args(), formula.Terms(p.Holes)) {
		inv = newInverse(m.class.bank.space, t)
	}
	m.inverses[p] = inv
	return inv
}

func newInverse(space *column.Space, t *term.Term) *inverse {
	result := term.NewVariable("result", t.Sort())
	inputs, first := []*term.Symbol{result}, t.Args()[0]
	if len(t.Args()) == 2 {
		inputs = append(inputs, first.Symbol())
	}
	var last *term.Term
	switch op := t.Op(); {
	case op == term.Not || op == term.Neg || op == term.BVNot || op == term.BVNeg:
		last = term.Make(op, result.Term())
	case len(t.Args()) == 1:
		return nil
	case op == term.Xor || op == term.BVXor || op == term.BVXnor || op == term.Sub || op == term.BVSub:
		last = term.Make(op, first, result.Term())
	case op == term.Add:
		last = term.Make(term.Sub, result.Term(), first)
	case op == term.BVAdd:
		last = term.Make(term.BVSub, result.Term(), first)
	case op == term.And || op == term.Or || (op == term.BVAnd || op == term.BVOr) && t.Sort().Width() <= 64:
		return &inverse{op: op}
	default:
		return nil
	}
	if first.Sort() != t.Sort() || t.Body().Sort() != t.Sort() {
		return nil
	}
	return &inverse{op: t.Op(), program: space.Compile(inputs, last)}
}

// lookupsPerYield is how many terms are looked at between two looks at the host.
const lookupsPerYield = 1 << 10

// undo takes each first child, and looks up the second that gives the values.
func undo(ctx context.Context, p *production, inverse *column.Program, values column.Column, limit int) (best match, err error) {
	first, second := p.children[0], p.children[1]
	inverse.SetInput(0, values)
	for id := range first.Len() {
		if id%lookupsPerYield == 0 {
			if err := first.bank.host.Yield(ctx); err != nil || 1+first.Size(id)+second.least > limit {
				return best, err
			}
		}
		inverse.SetInput(1, first.Column(id))
		needed := inverse.Again()
		other, ok := second.Find(needed)
		if ok && 1+first.Size(id)+second.Size(other) <= limit && first.bank.space.Gaps(needed).Empty() {
			best = p.pair(id, other)
			limit = best.size - 1
		}
	}
	return best, nil
}

// join finds two children whose "and", or else whose "or", gives the values. Only
// terms that agree with the values on the bits that one child can force need be paired.
func join(ctx context.Context, p *production, and bool, values column.Column, limit int) (best match, err error) {
	first, second := p.children[0], p.children[1]
	wanted := first.bank.space.Data(values)
	left, err := first.within(ctx, wanted, and)
	right := left
	if second != first && err == nil {
		right, err = second.within(ctx, wanted, and)
	}
	// Pairing gets about as much time as finding the candidates took.
	budget := 4 * (first.Len() + second.Len())
	for i, a := range left {
		if err != nil || budget <= i {
			break
		}
		err = first.bank.host.Yield(ctx)
		x := first.Column(a)
		for _, b := range right[:min(len(right), budget/(i+1))] {
			if disjoint(x, second.Column(b), wanted) && 1+first.Size(a)+second.Size(b) <= limit {
				best = p.pair(a, b)
				limit = best.size - 1
			}
		}
	}
	return best, err
}

// within lists the terms that have all the wanted ones, if ones is set, or else all the wanted zeros.
func (c *Class) within(ctx context.Context, wanted []uint64, ones bool) ([]int, error) {
	var ids []int
	for id := range c.Len() {
		if id%(16*lookupsPerYield) == 0 {
			if err := c.bank.host.Yield(ctx); err != nil {
				return nil, err
			}
		}
		values := c.Column(id)
		small, large := column.Set(values[:len(wanted)]), column.Set(wanted)
		if ones {
			small, large = large, small
		}
		if small.Within(large) && c.bank.space.Gaps(values).Empty() {
			ids = append(ids, id)
		}
	}
	return ids, nil
}

// disjoint reports whether no bit differs from the wanted one in both x and y.
func disjoint(x, y column.Column, wanted []uint64) bool {
	for i, w := range wanted {
		if (x[i]^w)&(y[i]^w) != 0 {
			return false
		}
	}
	return true
}
