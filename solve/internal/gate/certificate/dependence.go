package certificate

import (
	"context"
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Unreachable says that no term mentions some parameters, and that no function of the others fits the points.
type Unreachable struct {
	Function *spec.Function
	Params   []*term.Symbol
	// A value that is not known stands for all values.
	Points []spec.Point
}

func (Unreachable) Kind() Kind         { return KindAbstraction }
func (u Unreachable) At() []spec.Point { return u.Points }

func (u Unreachable) check(ctx context.Context, c checker) error {
	isMissing := func(v *term.Symbol) bool { return slices.Contains(u.Params, v) }
	_, err := c.rules(u.Function, func(t *term.Term) *term.Term {
		if slices.ContainsFunc(formula.Symbols(term.Variable, t), isMissing) {
			return nil
		}
		return t
	})
	if err != nil {
		return err
	}
	f := u.Function
	others := slices.DeleteFunc(slices.Clone(f.Params), isMissing)
	blind := term.NewSymbol(term.Unknown, "blind", formula.Sorts(others), f.Symbol.Result()).Call(formula.Terms(others)...)
	instances := formula.Substituter([]*term.Symbol{f.Symbol}, []*term.Term{f.Lambda(blind)}).RewriteAll(c.instances(u.Points))
	return c.refute(ctx, "a function of the other parameters fits the points", lists.Map(instances, closed)...)
}

// A Congruence says that the rules take congruent arguments to congruent results, and that two examples do not.
// For bit-vectors the modulus is a power of two: low bits depend only on low bits.
type Congruence struct {
	Demands
	Modulus *big.Int
}

func (g Congruence) check(ctx context.Context, c checker) error {
	sort := g.Function.Symbol.Result()
	if g.Modulus.Sign() <= 0 || len(g.Examples) != 2 ||
		sort != term.Int && (sort.Kind() != term.KindBitVec || g.Modulus.BitLen() != int(g.Modulus.TrailingZeroBits())+1 || g.Modulus.BitLen() > sort.Width()) {
		return falsef("the modulus does not suit the sort")
	}
	_, err := c.rules(g.Function, func(t *term.Term) *term.Term {
		if slices.ContainsFunc(formula.Subterms(t), func(part *term.Term) bool { return part.Sort() != sort || !keepsCongruence(part) }) {
			return nil
		}
		return t
	})
	if err == nil {
		err = g.implied(ctx, c)
	}
	if err != nil {
		return err
	}
	congruent := func(a, b term.Value) bool {
		difference := new(big.Int)
		return a.Sort() != sort || difference.Mod(difference.Sub(a.Big(), b.Big()), g.Modulus).Sign() == 0
	}
	if a, b := g.Examples[0], g.Examples[1]; !slices.EqualFunc(a.Inputs, b.Inputs, congruent) || congruent(a.Output, b.Output) {
		return falsef("the examples keep the congruence")
	}
	return nil
}

func keepsCongruence(t *term.Term) bool {
	switch t.Op() {
	case term.Literal, term.Neg, term.Add, term.Sub, term.Mul, term.BVNeg, term.BVAdd, term.BVSub, term.BVMul,
		term.BVNot, term.BVAnd, term.BVOr, term.BVXor, term.BVNand, term.BVNor, term.BVXnor:
		return true
	case term.BVShl:
		return t.Args()[1].Op() == term.Literal
	}
	return formula.IsVariable(t)
}
