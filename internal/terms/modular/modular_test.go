package modular

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestArithmeticAgreesWithTheRationals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() *big.Rat { return big.NewRat(random.Int64N(200)-100, 1+random.Int64N(100)) }
	for range 500 {
		a, b, c := draw(), draw(), big.NewRat(1+random.Int64N(50), 1)
		want := new(big.Rat).Mul(a, b)
		want.Quo(want.Sub(want.Add(want, a), b), c)
		if got := Of(a).Times(Of(b)).Plus(Of(a)).Minus(Of(b)).Times(Of(c).Inverse()).Rat(); got.Cmp(want) != 0 {
			t.Fatalf("(%s * %s + %[1]s - %[2]s) / %s is %s, not %s", a, b, c, want, got)
		}
	}
}
