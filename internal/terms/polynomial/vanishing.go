package polynomial

import (
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/internal/terms/modular"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// A coefficient of more bits than this is taken for an accident.
	coefficientBits = 20
	// spare is how many more points than monomials it takes to believe an equation.
	spare                        = 2
	mostMonomials, highestDegree = 220, 6
)

// fraction returns the small fraction with a residue, or nil.
func fraction(a modular.Residue) *big.Rat {
	top, bottom := a.Fraction()
	if max(top, -top, bottom)>>coefficientBits != 0 {
		return nil
	}
	return big.NewRat(top, bottom)
}

// Vanishing guesses the equations that hold at some points, which give a number for each of some terms of one sort.
// It goes through the monomials in order, and each is either independent of the earlier ones or yields an equation
// (the Buchberger-Möller algorithm). The arithmetic is modulo a prime, and the points should be distinct.
func Vanishing(variables []*term.Term, points [][]term.Value) (equations []*term.Term) {
	r := &ring{variables: variables}
	residues := lists.Map(points, func(point []term.Value) []modular.Residue {
		return lists.Map(point, func(v term.Value) modular.Residue { return modular.Of(v.Rat()) })
	})
	// A row has the values of a polynomial at the points, and then its coefficient of each independent monomial.
	var rows [][]modular.Residue
	var pivots []int
	var independent, leads []monomial
	for pending := []monomial{""}; len(pending) > 0 && len(rows)+spare <= min(len(points), mostMonomials); pending = pending[1:] {
		m := pending[0]
		if len(m) > highestDegree || slices.ContainsFunc(leads, func(lead monomial) bool { return lead.divides(m) }) {
			continue
		}
		row := make([]modular.Residue, len(points)+len(rows)+1)
		for i, point := range residues {
			row[i] = 1
			for _, index := range []byte(m) {
				row[i] = row[i].Times(point[index])
			}
		}
		row[len(row)-1] = 1
		for i, earlier := range rows {
			c := row[pivots[i]]
			for j, entry := range earlier {
				row[j] = row[j].Minus(c.Times(entry))
			}
		}
		if pivot := slices.IndexFunc(row, func(entry modular.Residue) bool { return entry != 0 }); pivot < len(points) {
			scale := row[pivot].Inverse()
			row = lists.Map(row, func(entry modular.Residue) modular.Residue { return entry.Times(scale) })
			rows, pivots, independent = append(rows, row), append(pivots, pivot), append(independent, m)
			for i := range min(len(variables), 256) {
				if factor := monomial([]byte{byte(i)}); factor >= m[:min(1, len(m))] {
					pending = append(pending, factor+m)
				}
			}
			slices.SortFunc(pending, compare)
		} else if coefficients := lists.Map(row[len(points):], fraction); !slices.Contains(coefficients, nil) {
			p := polynomial{}
			for i, n := range append(slices.Clip(independent), m) {
				r.add(p, coefficients[i], n, polynomial{"": one})
			}
			leads, equations = append(leads, m), append(equations, linear.NewAtom(r.sum(variables[0].Sort(), p), linear.Equal).Term())
		}
	}
	return equations
}
