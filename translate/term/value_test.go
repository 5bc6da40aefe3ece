package term_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sygus2smt/sygus2smt/translate/term"
)

func TestValuesInPrint(t *testing.T) {
	pair := term.NewDatatype("Pair").AddConstructor("pair", []string{"a", "b"}, []*term.Sort{term.Int, term.Bool})
	for want, v := range map[string]term.Value{
		"unspecified":                    {},
		"(- 9223372036854775808)":        term.IntValue(math.MinInt64),
		"1180591620717411303424":         term.BigValue(new(big.Int).Lsh(big.NewInt(1), 70)),
		"3.0":                            term.RealValue(big.NewRat(3, 1)),
		"(- 0.125)":                      term.RealValue(big.NewRat(-1, 8)),
		"(/ (- 2) 3)":                    term.RealValue(big.NewRat(-2, 3)),
		"#b00101":                        term.WordValue(5, 37),
		"#xfffffffffffffffff":            term.BitsValue(68, big.NewInt(-1)),
		`"""\u{5c}\u{a}\u{dc00}"`:        term.StringValue(term.Text([]rune{'"', '\\', '\n', 0xdc00})),
		"(pair (- 1) true)":              term.DataValue(pair, term.IntValue(-1), term.BoolValue(true)),
		"((as const (Array Int Int)) 0)": term.ArrayValue(term.Array(term.Int, term.Int), term.IntValue(0)),
	} {
		if got := v.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if v.Known() && v.Sort().Kind() <= term.KindString && !v.Term().Value().Equal(v) {
			t.Errorf("the term of %s has the value %s", v, v.Term().Value())
		}
	}
}

func TestArraysWithTheSameContentsAreEqual(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	empty := term.ArrayValue(term.Array(term.Int, term.Int), term.IntValue(0))
	array, contents := empty, [6]int64{}
	for range 500 {
		at, element := random.IntN(len(contents)), random.Int64N(3)
		array, contents[at] = array.Store(term.IntValue(int64(at)), term.IntValue(element)), element
		rebuilt := empty
		for i, want := range contents {
			index := term.IntValue(int64(i))
			if rebuilt = rebuilt.Store(index, term.IntValue(want)); !array.Select(index).Equal(term.IntValue(want)) {
				t.Fatalf("%s does not hold %v", array, contents)
			}
		}
		if !array.Equal(rebuilt) || array.Hash() != rebuilt.Hash() {
			t.Fatalf("%s differs from %s", array, rebuilt)
		}
	}
}

func TestTextAndCharsAreInverse(t *testing.T) {
	chars := []rune{0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdfff, 0xfffd, 0xffff, 0x10000, 0x2ffff}
	if got := term.Chars(term.Text(chars)); !slices.Equal(got, chars) {
		t.Errorf("got %x", got)
	}
}
