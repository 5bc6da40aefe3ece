package regression

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/terms/modular"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func table(f func(x *big.Int) *big.Int, xs ...int64) Table {
	t := Table{Inputs: []*term.Term{term.NewVariable("x", term.Int).Term()}, Allowed: Operators{true, true, true, true}}
	for _, x := range xs {
		t.Rows, t.Outputs = append(t.Rows, []term.Value{term.IntValue(x)}), append(t.Outputs, term.BigValue(f(big.NewInt(x))))
	}
	return t
}

func small(f func(x int64) int64) func(*big.Int) *big.Int {
	return func(x *big.Int) *big.Int { return big.NewInt(f(x.Int64())) }
}

func TestTheCheapestFormula(t *testing.T) {
	huge, _ := new(big.Int).SetString("123456789012345678901234567891", 10)
	for want, given := range map[string]Table{
		"(+ (* 123456789012345678901234567891 x) 7)": table(func(x *big.Int) *big.Int { return x.Add(x.Mul(x, huge), big.NewInt(7)) }, 1, 2, 5, 9),
		"(* x x x)":                   table(small(func(x int64) int64 { return x * x * x }), 2, 5, 11),
		"(div x 365)":                 table(small(func(x int64) int64 { return x / 365 }), 364, 365, 9000, 20074, 20075, 700),
		"(mod x 97)":                  table(small(func(x int64) int64 { return x % 97 }), 1000, 2345, 777, 96, 5001),
		"(ite (<= x 70) (* 3 x) 210)": table(small(func(x int64) int64 { return 3 * min(x, 70) }), 4, 31, 55, 90, 140, 300, 17),
	} {
		formulas := Fit(given, func() bool { return false })
		if len(formulas) == 0 || formulas[0].Term.String() != want {
			t.Errorf("want %s, got %v", want, formulas)
		}
	}
}

func TestResiduesGiveBackSmallFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 1000 {
		r := big.NewRat(random.Int64N(2_000_000)-1_000_000, 1+random.Int64N(1_000_000))
		if got := modular.Of(r).Rat(); got.Cmp(r) != 0 {
			t.Fatalf("%s comes back as %s", r, got)
		}
	}
}
