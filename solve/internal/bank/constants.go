package bank

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/eval"
	"github.com/sygus2smt/sygus2smt/internal/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// literalsPerSort is small because every leaf multiplies the terms of each size.
const literalsPerSort = 12

// Literals returns the first few literals of each sort in some terms, for [Options.Constants].
func Literals(terms ...*term.Term) []term.Value {
	var values []term.Value
	counts := map[*term.Sort]int{}
	formula.Walk(func(t *term.Term) bool {
		v := t.Value()
		if v.Known() && counts[v.Sort()] < literalsPerSort {
			counts[v.Sort()]++
			values = append(values, v)
		}
		return !v.Known()
	}, terms...)
	return values
}

// constantsOf returns a sort's simplest values, then those of the pool.
func constantsOf(sort *term.Sort, pool []term.Value) []term.Value {
	var values []term.Value
	if sort.Kind() == term.KindUninterpreted {
		return nil // its elements have no spelling
	}
	for _, v := range append([]term.Value{eval.Default(sort), one(sort)}, pool...) {
		if v.Sort() == sort && !slices.ContainsFunc(values, v.Equal) {
			values = append(values, v)
		}
	}
	return values
}

func one(sort *term.Sort) term.Value {
	unit := term.IntValue(1)
	switch sort.Kind() {
	case term.KindReal:
		return term.RealValue(unit.Rat())
	case term.KindBitVec:
		return term.BitsValue(sort.Width(), unit.Big())
	}
	return unit
}
