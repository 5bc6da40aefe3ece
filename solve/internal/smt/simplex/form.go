package simplex

import (
	"encoding/binary"
	"math"

	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
)

// overflow is the panic that abandons a check when a number outgrows a machine word.
type overflow struct{}

// dot returns a*x + b*y.
func dot(a, x, b, y int64) int64 {
	const small, large = 1 << 30, 1 << 61
	if uint64(a+small)|uint64(x+small)|uint64(b+small)|uint64(y+small) >= 2*small &&
		math.Abs(float64(a)*float64(x))+math.Abs(float64(b)*float64(y)) > large {
		panic(overflow{})
	}
	return a*x + b*y
}

func times(a, x int64) int64 { return dot(a, x, 0, 0) }

func floorDiv(n, positive int64) int64 {
	if n%positive < 0 {
		return n/positive - 1
	}
	return n / positive
}

// A column is the index of a numeric variable.
type column int32

type entry struct {
	column      column
	coefficient int64
}

// A sum has multiples of columns, in their order, and none that is zero.
type sum []entry

// combine appends a*x + b*y to a sum.
func combine(to sum, a int64, x sum, b int64, y sum) sum {
	for len(x)+len(y) > 0 {
		var e entry
		switch {
		case len(y) == 0 || len(x) > 0 && x[0].column < y[0].column:
			e, x = entry{x[0].column, times(a, x[0].coefficient)}, x[1:]
		case len(x) == 0 || y[0].column < x[0].column:
			e, y = entry{y[0].column, times(b, y[0].coefficient)}, y[1:]
		default:
			e, x, y = entry{x[0].column, dot(a, x[0].coefficient, b, y[0].coefficient)}, x[1:], y[1:]
		}
		if e.coefficient != 0 {
			to = append(to, e)
		}
	}
	return to
}

// find returns the index of a column's entry, or -1.
func (s sum) find(c column) int {
	for i, e := range s {
		if e.column == c {
			return i
		} else if e.column > c {
			break
		}
	}
	return -1
}

// content returns the greatest common divisor of a number and the coefficients.
func (s sum) content(n int64) int64 {
	for i := 0; i < len(s) && n != 1; i++ {
		n = linear.GCD(n, s[i].coefficient)
	}
	return n
}

func (s sum) divide(by int64) {
	for i := range s {
		s[i].coefficient /= by
	}
}

func (s sum) key(buffer []byte) []byte {
	for _, e := range s {
		buffer = binary.AppendVarint(binary.AppendUvarint(buffer, uint64(e.column)), e.coefficient)
	}
	return buffer
}

// A form is (sum + constant) / denominator. The denominator is 1 but for reals.
type form struct {
	sum
	constant, denominator int64
}

func constant(n int64) form { return form{nil, n, 1} }

func single(c column) form { return form{sum{{c, 1}}, 0, 1} }

// plus returns f + k*g.
func (f form) plus(k int64, g form) form {
	common := linear.GCD(f.denominator, g.denominator)
	a, b := g.denominator/common, times(k, f.denominator/common)
	return form{combine(make(sum, 0, len(f.sum)+len(g.sum)), a, f.sum, b, g.sum), dot(a, f.constant, b, g.constant), times(a, f.denominator)}
}

func (f form) shift(n int64) form {
	return form{f.sum, dot(1, f.constant, n, f.denominator), f.denominator}
}

// times returns f times a constant form.
func (f form) times(k form) form {
	return form{combine(nil, k.constant, f.sum, 0, nil), times(k.constant, f.constant), times(k.denominator, f.denominator)}
}

func (f form) negate() form { return f.times(constant(-1)) }
