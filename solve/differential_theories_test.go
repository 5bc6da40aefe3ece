package solve_test

import (
	"fmt"
	"strings"
)

// A theory is a grammar to draw from, for functions of x and y, which have the first symbol's sort.
type theory struct {
	name, logic, preamble string
	symbols               []nonTerminal
	values                []string // of the first symbol's sort
	order                 string   // a reflexive relation on that sort
	// partial is a rule of the first symbol whose value is not always fixed.
	partial string
}

type nonTerminal struct {
	name, sort    string
	leaves, rules []string
	// constants holds some of what (Constant sort) derives, if the symbol has that rule.
	constants []string
}

func list(items string) []string { return strings.Split(items, ", ") }

func conditions(atoms string) nonTerminal {
	return nonTerminal{name: "B", sort: "Bool", leaves: list(atoms), rules: list("(and B B), (or B B), (not B)")}
}

func bitVectors(width int) theory {
	literal := func(head, fill, tail string) string { return "#b" + head + strings.Repeat(fill, width-3) + tail }
	values := []string{
		literal("0", "0", "00"), literal("0", "0", "01"), literal("0", "0", "11"),
		literal("1", "0", "00"), literal("1", "1", "11"), literal("0", "1", "10"),
	}
	return theory{name: fmt.Sprint("bv", width), logic: "BV", values: values, order: "bvule", symbols: []nonTerminal{
		{name: "S", sort: fmt.Sprintf("(_ BitVec %d)", width), leaves: []string{"x", "y", values[0], values[1]},
			rules: list("(bvadd S S), (bvsub S S), (bvand S S), (bvor S S), (bvxor S S), " +
				"(bvnot S), (bvneg S), (bvshl S S), (bvashr S S), (ite B S S)")},
		conditions("(bvult S S), (bvsle S S), (= S S)"),
	}}
}

const zeros = "((as const (Array Int Int)) 0)"

var theories = []theory{
	{name: "int", logic: "LIA", order: "<=", partial: "(div S 0)",
		values: list("0, 1, 2, 7, (- 1), (- 5), 9223372036854775807"), symbols: []nonTerminal{
			{name: "S", sort: "Int", leaves: list("x, y, 0, 1"),
				rules: list("(+ S S), (- S S), (* 2 S), (div S 2), (mod S 3), (ite B S S)")},
			conditions("(<= S S), (< S S), (= S S)"),
		}},
	bitVectors(4),
	{name: "string", logic: "SLIA", order: "str.prefixof",
		values: list(`"", "a", "a-b", "b-a-12", "7", "\u{e9}-", "--"`), symbols: []nonTerminal{
			{name: "S", sort: "String", leaves: list(`x, y, "", "-"`),
				rules: list("(str.++ S S), (str.at S I), (str.substr S I I), (str.replace S S S), (str.from_int I), (ite B S S)")},
			{name: "I", sort: "Int", leaves: list("0, 1"), rules: list("(+ I I), (- I I), (str.len S), (str.indexof S S I)")},
			conditions("(str.contains S S), (str.suffixof S S), (= I I)"),
		}},
	{name: "real", logic: "LRA", values: list("0.0, 1.0, 0.5, 2.25, (- 1.0), (- 3.5)"), order: "<=", symbols: []nonTerminal{
		{name: "S", sort: "Real", leaves: list("x, y, 0.0, 1.0"), rules: list("(+ S S), (- S S), (* 0.5 S), (ite B S S)")},
		conditions("(<= S S), (< S S), (= S S)"),
	}},
	{name: "list", logic: "DTLIA", order: "=", partial: "(tail S)",
		preamble: "(declare-datatype L ((nil) (cons (head Int) (tail L))))\n",
		values:   list("nil, (cons 0 nil), (cons 3 nil), (cons 1 (cons 2 nil))"), symbols: []nonTerminal{
			{name: "S", sort: "L", leaves: list("x, y, nil"), rules: list("(cons I S), (ite B S S)")},
			{name: "I", sort: "Int", leaves: list("0, 1"), rules: list("(+ I I), (ite B I I)")},
			conditions("((_ is nil) S), (= S S)"),
		}},
	bitVectors(66),
	{name: "array", logic: "ALIA", order: "=", values: []string{zeros, "(store " + zeros + " 1 5)", "(store " + zeros + " 0 1)"},
		symbols: []nonTerminal{
			{name: "S", sort: "(Array Int Int)", leaves: list("x, y"), rules: list("(store S I I), (ite B S S)")},
			{name: "I", sort: "Int", leaves: list("0, 1"), rules: list("(+ I I), (select S I)")},
			conditions("(<= I I), (= I I)"),
		}},
	bitVectors(32),
}
