// Package modular is arithmetic modulo one large prime, in which linear algebra over the rationals is exact and never
// overflows. The residue of 1/3 is a large number, and rational reconstruction turns that back into 1/3.
package modular

import (
	"math"
	"math/big"
	"math/bits"
)

// A Residue is a number modulo the Prime.
type Residue uint64

// Prime is 2^61 - 1, which a product is reduced by with a shift and a sum.
const Prime = 1<<61 - 1

// Plus returns a + b.
func (a Residue) Plus(b Residue) Residue {
	if a += b; a >= Prime {
		a -= Prime
	}
	return a
}

// Minus returns a - b.
func (a Residue) Minus(b Residue) Residue { return a.Plus(Prime - b) }

// Times returns a * b.
func (a Residue) Times(b Residue) Residue {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return Residue(low & Prime).Plus(Residue(high<<3 | low>>61))
}

// Inverse is by Fermat's little theorem. That of 0 is 0.
func (a Residue) Inverse() Residue {
	result := Residue(1)
	for exponent := uint64(Prime - 2); exponent > 0; exponent, a = exponent>>1, a.Times(a) {
		if exponent&1 == 1 {
			result = result.Times(a)
		}
	}
	return result
}

// OfInt returns the residue of an integer.
func OfInt(n int64) Residue { return Residue((n%Prime + Prime) % Prime) }

// Of returns the residue of a fraction, or 0 in the odd case that it has none.
func Of(r *big.Rat) Residue {
	modulus := big.NewInt(Prime)
	top := Residue(new(big.Int).Mod(r.Num(), modulus).Uint64())
	if r.IsInt() {
		return top
	}
	return top.Times(Residue(new(big.Int).Mod(r.Denom(), modulus).Uint64()).Inverse())
}

// Fraction is rational reconstruction. The result is right if both its parts are below 2^30, or it is a whole number that says more.
func (a Residue) Fraction() (top, bottom int64) {
	r0, r1, t0, t1 := int64(Prime), int64(a), int64(0), int64(1)
	for r1 >= 1<<30 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-q*t1
	}
	if t1 < 0 {
		r1, t1 = -r1, -t1
	}
	whole := int64(a)
	if whole > Prime/2 {
		whole -= Prime
	}
	if math.Abs(float64(whole)) <= math.Abs(float64(r1)*float64(t1)) {
		return whole, 1
	}
	return r1, t1
}

// Rat is [Residue.Fraction] as a number.
func (a Residue) Rat() *big.Rat { return big.NewRat(a.Fraction()) }
