package regression

import (
	"math/rand/v2"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/modular"
)

type residue = modular.Residue

func dot(a, b []residue) (sum residue) {
	for i, x := range a {
		sum = sum.Plus(x.Times(b[i]))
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
					row[j] = row[j].Times(pivot[column]).Minus(pivot[j].Times(factor))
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
		before[i], product = product, product.Times(a)
	}
	product = product.Inverse()
	for i := len(all) - 1; i >= 0; i-- {
		all[i], product = product.Times(before[i]), product.Times(all[i])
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
		coefficients[i] = coefficients[i].Times(matrix[i][len(features)])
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
				w[i] = residue(random.Uint64N(modular.Prime))
			}
		}
		for i, column := range pivots {
			w[column] = residue(0).Minus(dot(matrix[i], w).Times(scales[i]))
		}
		return w
	}
	return draw(), draw(), length - len(pivots)
}
