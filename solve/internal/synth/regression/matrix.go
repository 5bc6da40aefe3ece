package regression

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
)

// A residue is a number modulo the prime 2^61 - 1.
type residue uint64

const prime = 1<<61 - 1

func (a residue) plus(b residue) residue {
	if a += b; a >= prime {
		a -= prime
	}
	return a
}

func (a residue) minus(b residue) residue { return a.plus(prime - b) }

func (a residue) times(b residue) residue {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return residue(low & prime).plus(residue(high<<3 | low>>61))
}

// inverse is by Fermat's little theorem. That of 0 is 0.
func (a residue) inverse() residue {
	result := residue(1)
	for exponent := uint64(prime - 2); exponent > 0; exponent, a = exponent>>1, a.times(a) {
		if exponent&1 == 1 {
			result = result.times(a)
		}
	}
	return result
}

func residueOfInt(n int64) residue { return residue((n%prime + prime) % prime) }

func residueOf(r *big.Rat) residue {
	modulus := big.NewInt(prime)
	top := residue(new(big.Int).Mod(r.Num(), modulus).Uint64())
	if r.IsInt() {
		return top
	}
	return top.times(residue(new(big.Int).Mod(r.Denom(), modulus).Uint64()).inverse())
}

// fraction is rational reconstruction. The result is right if both its parts are below 2^30, or it is a whole number that says more.
func (a residue) fraction() (top, bottom int64) {
	r0, r1, t0, t1 := int64(prime), int64(a), int64(0), int64(1)
	for r1 >= 1<<30 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-q*t1
	}
	if t1 < 0 {
		r1, t1 = -r1, -t1
	}
	whole := int64(a)
	if whole > prime/2 {
		whole -= prime
	}
	if math.Abs(float64(whole)) <= math.Abs(float64(r1)*float64(t1)) {
		return whole, 1
	}
	return r1, t1
}

func dot(a, b []residue) (sum residue) {
	for i, x := range a {
		sum = sum.plus(x.times(b[i]))
	}
	return sum
}

// eliminate brings the first columns of a matrix to diagonal form without dividing, and returns their pivots' columns.
func eliminate(matrix [][]residue, columns int) (pivots []int) {
	for column := range columns {
		rank := len(pivots)
		at := slices.IndexFunc(matrix[rank:], func(row []residue) bool { return row[column] != 0 })
		if at < 0 {
			continue
		}
		matrix[rank], matrix[rank+at] = matrix[rank+at], matrix[rank]
		pivot := matrix[rank]
		for i, row := range matrix {
			if factor := row[column]; i != rank && factor != 0 {
				for j := range row {
					row[j] = row[j].times(pivot[column]).minus(pivot[j].times(factor))
				}
			}
		}
		pivots = append(pivots, column)
	}
	return pivots
}

// invertAll replaces each residue, none of them 0, by its inverse, at the price of one inversion.
func invertAll(all []residue) {
	before, product := make([]residue, len(all)), residue(1)
	for i, a := range all {
		before[i], product = product, product.times(a)
	}
	product = product.inverse()
	for i := len(all) - 1; i >= 0; i-- {
		all[i], product = product.times(before[i]), product.times(all[i])
	}
}

// solve returns the only coefficients with which the features sum to the target on some rows, or nil.
func solve(features []*feature, target []residue, rows []int) []residue {
	width := len(features) + 1
	cells, matrix := make([]residue, width*len(rows)), make([][]residue, len(rows))
	for i, row := range rows {
		matrix[i] = cells[i*width:][:width]
		for j, f := range features {
			matrix[i][j] = f.residues[row]
		}
		matrix[i][len(features)] = target[row]
	}
	if len(eliminate(matrix, len(features))) < len(features) ||
		slices.ContainsFunc(matrix[len(features):], func(row []residue) bool { return row[len(features)] != 0 }) {
		return nil
	}
	coefficients := make([]residue, len(features))
	for i := range coefficients {
		coefficients[i] = matrix[i][i]
	}
	invertAll(coefficients)
	for i := range coefficients {
		coefficients[i] = coefficients[i].times(matrix[i][len(features)])
	}
	return coefficients
}

// annihilators returns two random vectors that are orthogonal to the given ones, and the dimension of all such.
func annihilators(vectors [][]residue, random *rand.Rand) (u, v []residue, dimension int) {
	matrix, length := lists.Map(vectors, slices.Clone), len(vectors[0])
	pivots := eliminate(matrix, length)
	scales := make([]residue, len(pivots))
	for i, column := range pivots {
		scales[i] = matrix[i][column]
	}
	invertAll(scales)
	draw := func() []residue {
		w := make([]residue, length)
		for i := range w {
			if !slices.Contains(pivots, i) {
				w[i] = residue(random.Uint64N(prime))
			}
		}
		for i, column := range pivots {
			w[column] = residue(0).minus(dot(matrix[i], w).times(scales[i]))
		}
		return w
	}
	return draw(), draw(), length - len(pivots)
}
