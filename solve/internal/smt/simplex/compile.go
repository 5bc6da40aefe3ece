package simplex

import (
	"encoding/binary"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// realSteps is how many steps a real's factor counts for one. A strict bound is one step away.
	realSteps = 16 * 9 * 125 * 7
	// mostBits is the size of a literal that leaves room for arithmetic in a machine word.
	mostBits = 40
)

// A compiler turns terms into clauses and bounds. Each has a model for every model of the term.
type compiler struct {
	search
	literals map[*term.Term]literal
	forms    map[*term.Term]form
	gates    map[[3]literal]literal
	slacks   map[string]column
	wrapped  map[string]form
	key      []byte
	// opaque says that some term was taken for a variable, so that a model may be none.
	opaque bool
	// reals says that there are reals. Those move in steps, so a model may be missed.
	reals bool
}

func newCompiler(p *proof) *compiler {
	c := &compiler{
		literals: map[*term.Term]literal{term.True: truth, term.False: falsity}, forms: map[*term.Term]form{},
		gates: map[[3]literal]literal{}, slacks: map[string]column{}, wrapped: map[string]form{},
	}
	c.proof = p
	c.addNode(node{})
	c.require(c.addNode(node{}))
	return c
}

func (c *compiler) opaqueLiteral() literal {
	c.opaque = true
	return c.addNode(node{})
}

func (c *compiler) literal(t *term.Term) literal {
	l := c.literals[t]
	if l == none {
		l = c.formula(t)
		c.literals[t] = l
	}
	return l
}

func (c *compiler) formula(t *term.Term) literal {
	var parts []literal
	switch op, args := t.Op(), t.Args(); op {
	case term.Not:
		return c.literal(args[0]).not()
	case term.And:
		return c.and(lists.Map(args, c.literal)...)
	case term.Or, term.Implies:
		for i, arg := range args {
			if parts = append(parts, c.literal(arg)); op == term.Or || i == len(args)-1 {
				parts[i] = parts[i].not()
			}
		}
		return c.and(parts...).not()
	case term.Ite:
		return c.choose(c.literal(args[0]), c.literal(args[1]), c.literal(args[2]))
	case term.Xor:
		odd := falsity
		for _, arg := range args {
			odd = c.choose(c.literal(arg), odd.not(), odd)
		}
		return odd
	case term.Distinct:
		for i, a := range args {
			for _, b := range args[:i] {
				parts = append(parts, c.literal(term.Make(term.Eq, b, a)).not())
			}
		}
		return c.and(parts...)
	case term.Eq, term.Le, term.Lt, term.Ge, term.Gt, term.BVUle, term.BVUlt, term.BVUge, term.BVUgt, term.BVSle, term.BVSlt, term.BVSge, term.BVSgt:
		for i, b := range args[1:] {
			parts = append(parts, c.compare(op, args[i], b))
		}
		return c.and(parts...)
	case term.Divisible:
		return c.isZero(c.form(term.Make(term.Mod, args[0], formula.Int(int64(t.Indices()[0])))))
	}
	if formula.IsVariable(t) {
		return c.addNode(node{})
	}
	return c.opaqueLiteral()
}

func (c *compiler) compare(op term.Op, a, b *term.Term) literal {
	switch {
	case a.Sort() == term.Bool:
		return c.choose(c.literal(a), c.literal(b), c.literal(b).not())
	case !linear.Numeric(a.Sort()):
		return c.opaqueLiteral()
	}
	switch op {
	case term.Eq:
		return c.isZero(c.form(a).plus(-1, c.form(b)))
	case term.Le, term.BVSle:
		return c.atMost(c.form(a).plus(-1, c.form(b)))
	case term.BVUle:
		highA, highB, signed := c.atMost(c.form(a).shift(1)), c.atMost(c.form(b).shift(1)), c.compare(term.BVSle, a, b)
		return c.choose(highA, c.and(highB, signed), c.choose(highB, truth, signed))
	case term.Ge, term.BVSge, term.BVUge:
		return c.compare(linear.Converse[op], b, a)
	}
	return c.compare(complement[op], a, b).not()
}

var complement = map[term.Op]term.Op{
	term.Lt: term.Ge, term.Gt: term.Le, term.BVSlt: term.BVSge, term.BVSgt: term.BVSle, term.BVUlt: term.BVUge, term.BVUgt: term.BVUle,
}

// form returns the value of a number, or of a bit-vector read as signed.
func (c *compiler) form(t *term.Term) form {
	f, ok := c.forms[t]
	if !ok {
		if f, ok = c.linear(t); !ok {
			f, c.opaque = c.factor(t.Sort()), c.opaque || !formula.IsVariable(t)
		}
		c.forms[t] = f
	}
	return f
}

func (c *compiler) factor(sort *term.Sort) form {
	f := single(c.addVariable(nil))
	if width := sort.Width(); sort == term.Real {
		f.denominator, c.variables[f.sum[0].column].real, c.reals = realSteps, true, true
	} else if width > widestWord {
		c.opaque = true
	} else if width > 0 {
		c.variables[f.sum[0].column].magnitude = 1 << (width - 1)
		c.confine(f.shift(1<<(width-1)), 1<<width)
	}
	return f
}

// confine requires that 0 ≤ f < n.
func (c *compiler) confine(f form, n int64) {
	c.require(c.atMost(f.negate()))
	c.require(c.atMost(f.shift(1 - n)))
}

// linear returns the form of a term, unless it is a variable or opaque.
func (c *compiler) linear(t *term.Term) (f form, ok bool) {
	args := t.Args()
	if v := t.Value(); v.Known() {
		if n, small := v.Int64(); t.Sort() == term.Int && small && -1<<mostBits < n && n < 1<<mostBits {
			return constant(n), true
		}
		n := linear.Number(v)
		return form{nil, n.Num().Int64(), n.Denom().Int64()}, n.Num().BitLen() <= mostBits && n.Denom().BitLen() <= mostBits
	}
	switch op := t.Op(); {
	case op == term.Ite:
		f = c.factor(t.Sort())
		c.require(c.equals(f, t, map[*term.Term]literal{}))
		return f, true
	case t.Sort().Width() > 0:
		return c.word(t)
	case op == term.ToReal:
		return c.form(args[0]), true
	case op == term.Neg:
		return c.form(args[0]).negate(), true
	case op == term.Abs:
		negation := term.Make(term.Neg, args[0])
		return c.form(term.Make(term.Ite, term.Make(term.Lt, args[0], negation), negation, args[0])), true
	case op != term.Add && op != term.Sub && op != term.Mul && op != term.Div && op != term.IntDiv && op != term.Mod:
		return f, false
	}
	f = c.form(args[0])
	for _, arg := range args[1:] {
		switch op, g := t.Op(), c.form(arg); {
		case op == term.Add:
			f = f.plus(1, g)
		case op == term.Sub:
			f = f.plus(-1, g)
		case op == term.Mul && len(f.sum) == 0:
			f = g.times(f)
		case len(g.sum) > 0 || op != term.Mul && g.constant == 0:
			return f, false
		case op == term.Mul:
			f = f.times(g)
		case op == term.Div:
			f = f.times(form{nil, times(g.constant, g.denominator), times(g.constant, g.constant)})
		case op == term.IntDiv:
			f = c.quotient(f, g.constant)
		default:
			f = f.plus(-g.constant, c.quotient(f, g.constant))
		}
	}
	return f, true
}

// equals says that f is the value of t. Nested conditionals need no factors of their own.
func (c *compiler) equals(f form, t *term.Term, done map[*term.Term]literal) literal {
	if _, named := c.forms[t]; named || t.Op() != term.Ite {
		return c.isZero(f.plus(-1, c.form(t)))
	}
	if done[t] == none {
		args := t.Args()
		done[t] = c.choose(c.literal(args[0]), c.equals(f, args[1], done), c.equals(f, args[2], done))
	}
	return done[t]
}

// quotient divides as div does, so that the remainder is not negative.
func (c *compiler) quotient(f form, divisor int64) form {
	key := f.memo('/', divisor)
	q, ok := c.wrapped[key]
	if !ok {
		q = c.factor(term.Int)
		c.wrapped[key] = q
		c.confine(f.plus(-divisor, q), max(divisor, -divisor))
	}
	return q
}

// memo names an operation on a form and a number.
func (f form) memo(operation byte, n int64) string {
	return string(f.key(binary.AppendVarint(binary.AppendVarint([]byte{operation}, n), f.constant)))
}
