package term_test

import (
	"fmt"
	"runtime"
	"slices"
	"sync"
	"testing"
	"weak"

	"github.com/sygus2smt/sygus2smt/translate/term"
)

func integer(n int64) *term.Term { return term.IntValue(n).Term() }

func variable(name string) *term.Term { return term.NewVariable(name, term.Int).Term() }

func Example() {
	x := term.NewVariable("x", term.Int).Term()
	sum := term.Make(term.Add, x, term.IntValue(-1).Term())
	fmt.Println(sum, sum == term.Make(term.Add, x, term.IntValue(-1).Term()))
	_, err := term.Apply(term.And, nil, nil, sum, term.True)
	fmt.Println(err)
	// Output:
	// (+ x (- 1)) true
	// and cannot be applied to Int, Bool
}

func TestEqualTermsAreOnePointerAcrossGoroutinesAndCollections(t *testing.T) {
	x, y := variable("x"), variable("x")
	build := func() (terms []*term.Term) {
		for i := range int64(2000) {
			terms = append(terms, term.Make(term.Sub, term.Make(term.Mul, integer(i%50), x), term.Make(term.Add, y, integer(i))))
		}
		return terms
	}
	var results [4][]*term.Term
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i] = build() })
	}
	group.Wait()
	runtime.GC()
	want := build()
	for _, got := range results {
		if !slices.Equal(got, want) {
			t.Fatal("one term has two copies")
		}
	}
	if x == y || len(slices.Compact(want)) != 2000 {
		t.Error("different terms are one")
	}
}

func TestTermsThatNothingHoldsAreCollected(t *testing.T) {
	x, y := variable("x"), variable("y")
	var made []weak.Pointer[term.Term]
	for i := range 1000 {
		made = append(made, weak.Make(term.Make(term.Add, append(slices.Repeat([]*term.Term{x}, i), y)...)))
	}
	runtime.GC()
	if kept := slices.DeleteFunc(made, func(p weak.Pointer[term.Term]) bool { return p.Value() == nil }); len(kept) > 10 {
		t.Errorf("%d terms are still held", len(kept))
	}
	runtime.KeepAlive(y)
}

func TestSortsOfIndexedOperators(t *testing.T) {
	b := term.NewVariable("b", term.BitVec(8)).Term()
	for _, test := range []struct {
		op      term.Op
		indices []int
		width   int // 0 if it is ill-sorted
	}{
		{term.Extract, []int{7, 7}, 1}, {term.Extract, []int{8, 0}, 0}, {term.Extract, []int{2, 3}, 0}, {term.Extract, []int{1}, 0},
		{term.ZeroExtend, []int{0}, 8}, {term.SignExtend, []int{65528}, 65536}, {term.SignExtend, []int{65529}, 0},
		{term.Repeat, []int{3}, 24}, {term.Repeat, []int{0}, 0}, {term.RotateLeft, []int{9}, 8},
	} {
		got, err := term.Apply(test.op, test.indices, nil, b)
		if (err == nil) != (test.width > 0) || err == nil && got.Sort() != term.BitVec(test.width) {
			t.Errorf("%s %v: got %v, %v", test.op, test.indices, got, err)
		}
	}
}

func TestEveryOperatorIsFoundByItsName(t *testing.T) {
	for _, op := range term.Ops() {
		if found, ok := term.Lookup(op.String()); !ok || found != op && op != term.Neg {
			t.Errorf("%s: got %v", op, found)
		}
	}
}

func TestContentsAndDepth(t *testing.T) {
	x := term.NewVariable("x", term.Int)
	f := term.NewSymbol(term.Unknown, "f", []*term.Sort{term.Int}, term.Int)
	macro := term.NewMacro("m", []*term.Symbol{x}, f.Call(f.Call(x.Term())))
	call := term.Make(term.Abs, macro.Call(integer(1)))
	if !call.Has(term.Macros) || call.Has(term.Unknowns|term.Variables) || call.Depth() != 4 {
		t.Errorf("%s has depth %d", call, call.Depth())
	}
}

func TestPrinter(t *testing.T) {
	x, outer := term.NewVariable("x", term.Int), variable("x")
	sum := term.Make(term.Add, variable("t!1"), variable("a b"))
	square := term.Make(term.Mul, sum, sum)
	for _, test := range []struct {
		printer term.Printer
		t       *term.Term
		want    string
	}{
		{term.Printer{}, square, "(* (+ t!1 |a b|) (+ t!1 |a b|))"},
		{term.Printer{ShareFrom: 3}, square, "(let ((t!2 (+ t!1 |a b|))) (* t!2 t!2))"},
		{term.Printer{ShareFrom: 4}, square, "(* (+ t!1 |a b|) (+ t!1 |a b|))"},
		{term.Printer{}, term.Bind(term.Forall, []*term.Symbol{x}, term.Make(term.Lt, x.Term(), outer)), "(forall ((x_1 Int)) (< x_1 x))"},
		{term.Printer{}, term.BindLet([]*term.Symbol{x}, []*term.Term{integer(1)}, x.Term()), "(let ((x 1)) x)"},
		{term.Printer{}, term.Make(term.Add, outer), "x"},
		{term.Printer{SymbolText: func(s *term.Symbol) string { return "v_" + s.Name() }}, term.Make(term.Sub, outer), "(- v_x)"},
	} {
		if got := test.printer.Term(test.t); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}
