package simplex

import (
	"cmp"
	"math"

	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// widestWord is the most bits of a bit-vector whose arithmetic is not opaque.
	widestWord = 32
	// mostWraps is how far a sum may overflow each way for each case to be listed. Beyond that it takes a quotient.
	mostWraps = 4
)

// word returns the signed value of an operation on bit-vectors, unless it is opaque.
func (c *compiler) word(t *term.Term) (f form, ok bool) {
	width, args := t.Sort().Width(), t.Args()
	if width > widestWord || len(args) == 0 || args[0].Sort().Width() == 0 || args[0].Sort().Width() > widestWord {
		return f, false
	}
	switch op := t.Op(); op {
	case term.BVAdd, term.BVSub, term.BVNeg, term.BVMul:
		whole := linear.Of(t)
		if whole.Coefficient(t).Sign() != 0 {
			return f, false
		}
		f = constant(whole.Constant.Num().Int64())
		for _, part := range whole.Parts {
			f = f.plus(part.Coefficient.Num().Int64(), c.form(part.Factor))
		}
	case term.BVNot:
		return c.form(args[0]).negate().shift(-1), true
	case term.Extract:
		if f = c.form(args[0]); t.Indices()[1] > 0 {
			f = c.quotient(f, 1<<t.Indices()[1])
		}
	case term.BVUrem, term.BVUdiv:
		if !args[1].Value().Known() || args[1].Value().Word() == 0 {
			return f, false
		}
		divisor, half := int64(args[1].Value().Word()), int64(1)<<(width-1)
		if f = c.form(args[0]); op == term.BVUdiv || half%divisor != 0 {
			f = c.wrap(f.shift(-half), width).shift(half) // unsigned
		}
		q := c.quotient(f, divisor)
		if f = f.plus(-divisor, q); op == term.BVUdiv {
			f = q
		}
		if divisor > 1 && divisor <= half {
			return f, true
		}
	default:
		return f, false
	}
	return c.wrap(f, width), true
}

// wrap returns the signed word that is congruent to f.
func (c *compiler) wrap(f form, width int) form {
	modulus, key := int64(1)<<width, f.memo('%', int64(width))
	if known, ok := c.wrapped[key]; ok {
		return known
	}
	reach := math.Abs(float64(f.constant))
	for _, e := range f.sum {
		reach += math.Abs(float64(e.coefficient)) * cmp.Or(float64(c.variables[e.column].magnitude), math.Inf(1))
	}
	if reach/float64(modulus) > mostWraps {
		return f.plus(-modulus, c.quotient(f.shift(modulus/2), modulus))
	}
	result, wraps := c.factor(term.BitVec(width)), int64(reach)/modulus+1
	cases := falsity
	for q := wraps; q >= -wraps; q-- {
		value := f.shift(-q * modulus)
		cases = c.choose(c.atMost(value.shift(1-modulus/2)), c.isZero(result.plus(-1, value)), cases)
	}
	c.require(cases)
	c.wrapped[key] = result
	return result
}
