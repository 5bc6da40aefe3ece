package solve_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec/spectest"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// An everyday function is shown by a few examples, and its answer is judged on many more.
// Each parameter is a name and a pattern for its values: a range of numbers, a width, or a text
// in which w stands for a word, W for a capitalised one, n for a numeral and d for a digit.
type everyday struct {
	params, meaning string
	shown           int
}

var everydayFunctions = []everyday{
	{"h=0..23;m=0..59;s=0..59", "(+ (* 3600 h) (* 60 m) s)", 6},
	{"feet=0..9;inches=0..11", "(+ (* 12 feet) inches)", 4},
	{"year=1900..2050", "(- year 1911)", 3},
	{"n=1..200", "(- 5000 (* 37 n))", 3},
	{"n=1..60", "(div (* n (+ n 1) (+ (* 2 n) 1)) 6)", 7},
	{"a=1..40;b=1..40", "(+ (* a a) (* b b))", 5},
	{"w=1..30;h=1..30;d=1..30", "(* 2 (+ (* w h) (* h d) (* w d)))", 8},
	{"s=0..900000", "(div s 3600)", 12},
	{"s=0..900000", "(mod (div s 60) 60)", 8},
	{"day=0..400", "(+ (mod (+ day 3) 7) 1)", 8},
	{"n=1..5000", "(* 100 (div (+ n 50) 100))", 10},
	{"cents=100..90000", "(div (* 15 cents) 100)", 8},
	{"a=0..500;b=0..500", "(div (+ a b) 2)", 8},
	{"n=100..999", "(+ (* 100 (mod n 10)) (* 10 (mod (div n 10) 10)) (div n 100))", 8},
	{"n=100..999", "(+ (mod n 10) (mod (div n 10) 10) (div n 100))", 8},
	{"x=0..999", "(mod (+ (* 75 x) 74) 1009)", 8},
	{"i=0..99;n=2..12", "(mod (+ i 1) n)", 8},
	{"a=0..99;b=0..99", "(abs (- a b))", 8},
	{"x=0..400", "(ite (< x 100) 100 (ite (> x 255) 255 x))", 16},
	{"kwh=0..400", "(ite (<= kwh 200) (* 12 kwh) (+ 2400 (* 18 (- kwh 200))))", 10},
	{"stock=0..90;sold=0..90", "(ite (< stock sold) 0 (- stock sold))", 12},
	{"n=0..300", "(= (mod n 3) 0)", 14},
	{"a=0..50;b=0..50;c=0..80", "(> (+ a b) c)", 30},
	{"miles=0.0..90", "(* 1.609344 miles)", 3},
	{"kg=40.0..120;m=1.0..3", "(/ kg (* m m))", 4},
	{"p=1.0..50;q=1.0..50", "(/ (* p q) (+ p q))", 5},
	{"v=0.0..30;t=0.0..9", "(- (* v t) (* 4.905 t t))", 5},
	{"x=#32", "(bvand (bvlshr x #x00000010) #x000000ff)", 6},
	{"x=#16", "(concat ((_ extract 7 0) x) ((_ extract 15 8) x))", 5},
	{"x=#32", "(concat ((_ extract 7 0) x) ((_ extract 15 8) x) ((_ extract 23 16) x) ((_ extract 31 24) x))", 6},
	{"x=#32", "(bvadd (bvmul x #x41c64e6d) #x00003039)", 5},
	{"x=#32", "(bvand (bvadd x #x0000000f) #xfffffff0)", 12},
	{"x=#16", "(bvxor x (bvlshr x #x0001))", 6},
	{"hi=#16;lo=#16", "(bvor (bvshl hi #x0008) (bvand lo #x00ff))", 8},
	{"x=#32", "(bvmul (bvxor x (bvlshr x #x00000010)) #x045d9f3b)", 6},
	{"x=#32", "(bvlshr (bvmul x #x9e3779b1) #x00000014)", 10},
	{"x=#8", "(bvor x #x20)", 8},
	{"s=w@w.w", `(after s "@")`, 3},
	{"s=W W", `(str.++ (str.at s 0) (str.at (after s " ") 0))`, 4},
	{"s=w,w,n,w", `(before (after (after s ",") ",") ",")`, 4},
	{"s=dddd-dd-dd", `(str.++ (str.substr s 8 2) "/" (str.substr s 5 2) "/" (str.substr s 0 4))`, 4},
	{"s=dddddddddd", `(str.++ "(" (str.substr s 0 3) ") " (str.substr s 3 3) "-" (str.substr s 6 4))`, 4},
	{"s=[W] w w", `(before (after s "[") "]")`, 4},
	{"s=W;t=W", `(str.++ t ", " (str.at s 0) ".")`, 3},
	{"s=w.w;n=1..99", `(str.++ (before s ".") "-" (str.from_int n) "." (after s "."))`, 4},
	{"s=vn", `(str.++ "v" (str.from_int (+ (str.to_int (after s "v")) 1)))`, 5},
	{"s=n:dd", `(+ (* 60 (str.to_int (before s ":"))) (str.to_int (after s ":")))`, 6},
	{"s=w=n;", `(str.to_int (before (after s "=") ";"))`, 4},
	{"n=0..3000", `(str.++ (str.substr "0000" 0 (- 5 (str.len (str.from_int n)))) (str.from_int n))`, 8},
	{"s=w/w/w", `(str.replace_all s "/" ".")`, 3},
}

const everydayMacros = `(define-fun before ((s String) (d String)) String (str.substr s 0 (str.indexof s d 0)))
(define-fun after ((s String) (d String)) String (str.substr s (+ (str.indexof s d 0) 1) (str.len s)))`

func drawValue(random *rand.Rand, pattern string) term.Value {
	var width int
	var low, high int64
	if _, err := fmt.Sscanf(pattern, "#%d", &width); err == nil {
		return term.WordValue(width, random.Uint64())
	}
	if _, err := fmt.Sscanf(pattern, "%d..%d", &low, &high); err == nil {
		return term.IntValue(low + random.Int64N(high-low+1))
	}
	if _, err := fmt.Sscanf(pattern, "%d.0..%d", &low, &high); err == nil {
		return term.RealValue(big.NewRat(4*low+random.Int64N(4*(high-low)), 4))
	}
	word := func() string {
		letters := make([]byte, 2+random.IntN(8))
		for i := range letters {
			letters[i] = byte('a' + random.IntN(26))
		}
		return string(letters)
	}
	var text strings.Builder
	for _, c := range pattern {
		switch c {
		case 'w':
			text.WriteString(word())
		case 'W':
			text.WriteString(string(rune('A'+random.IntN(26))) + word())
		case 'n':
			fmt.Fprint(&text, 1+random.IntN([]int{9, 99, 999}[random.IntN(3)]))
		case 'd':
			fmt.Fprint(&text, random.IntN(10))
		default:
			text.WriteRune(c)
		}
	}
	return term.StringValue(text.String())
}

// examples returns the function's signature, and so many constraints.
func (e everyday) examples(t *testing.T, count int) (signature string, constraints []string) {
	random := rand.New(rand.NewPCG(12, 24))
	var patterns, sorted []string
	for _, param := range regexp.MustCompile(`(\w+)=(.+?)(?:;\b|$)`).FindAllStringSubmatch(e.params, -1) {
		patterns, sorted = append(patterns, param[2]), append(sorted, fmt.Sprintf("(%s %s)", param[1], drawValue(random, param[2]).Sort()))
	}
	header := everydayMacros + strings.Join(lists.Map(sorted, func(s string) string { return "(declare-var " + s[1:] }), "")
	p := spectest.Read(t, header+"(constraint (= "+e.meaning+" "+e.meaning+"))")
	meaning := p.Constraints[0].Body()
	program := eval.Compile(p.Variables, meaning)
	for range count {
		inputs := lists.Map(patterns, func(pattern string) term.Value { return drawValue(random, pattern) })
		constraints = append(constraints, fmt.Sprintf("(constraint (= (f %s) %s))", strings.Join(lists.Map(inputs, term.Value.String), " "), program.Run(inputs)))
	}
	return fmt.Sprintf("(set-logic ALL) (synth-fun f (%s) %s)", strings.Join(sorted, " "), meaning.Sort()), constraints
}

// A few examples do not always show a function, so this asks for most, and logs the others.
func TestEverydayFunctionsGeneralise(t *testing.T) {
	general := 0
	for _, e := range everydayFunctions {
		signature, constraints := e.examples(t, 100)
		response := solveText(t, signature+strings.Join(constraints[:e.shown], "")+"(check-synth)", solve.Options{Effort: 30 * time.Second, Timeout: 10 * time.Second}).Response()
		verdict, err := solve.Verify(t.Context(), readText(t, signature+strings.Join(constraints, "")+"(check-synth)"), "answer", []byte(response), solve.Options{})
		if err == nil && verdict.Outcome == solve.Correct {
			general++
		} else {
			t.Logf("for %s, it gives %s", e.meaning, response)
		}
	}
	if t.Logf("%d of %d are general", general, len(everydayFunctions)); general < len(everydayFunctions)*9/10 {
		t.Error("that is too few")
	}
}

func TestManyRowsOfALine(t *testing.T) {
	signature, constraints := everyday{"x=0..900000;y=0..999", "(- (* 1234567 x) (* 89 y) 4321)", 0}.examples(t, 2000)
	result := solveText(t, signature+strings.Join(constraints, "")+"(check-synth)", solve.Options{})
	if !strings.Contains(result.Response(), "(- (* 1234567 x) (* 89 y) 4321)") {
		t.Errorf("got %.200s", result.Response())
	}
}

func TestALineThroughASequencesEnds(t *testing.T) {
	source := "(set-logic ALL) (synth-fun f ((s (Seq Int))) Int)"
	for _, items := range [][]int{{9, 2}, {1, 7, 5}, {8, 3, 3, 12}, {6, 20, 1, 1, 30}, {15, 2, 9}, {11, 40}, {3, 5, 8, 13, 21, 34}} {
		units := ""
		for _, item := range items {
			units += fmt.Sprintf(" (seq.unit %d)", item)
		}
		source += fmt.Sprintf("(constraint (= (f (seq.++%s)) %d))", units, 7*items[len(items)-1]-3*items[0]+100)
	}
	response := solveText(t, source+"(check-synth)", solve.Options{Effort: 5 * time.Second}).Response()
	if strings.Contains(response, "ite") || !strings.Contains(response, "seq.nth") {
		t.Errorf("got %s", response)
	}
}

func TestRegularExpressionsAndSimplification(t *testing.T) {
	for source, want := range map[string]string{
		`(synth-fun r () RegLan) (constraint (str.in_re "12" r)) (constraint (str.in_re "3,45,6" r)) (constraint (str.in_re "7,8" r))
		(constraint (not (str.in_re "1,,2" r))) (constraint (not (str.in_re ",1" r))) (constraint (not (str.in_re "4," r))) (constraint (not (str.in_re "" r)))`: `(re.* (re.++ `,
		`(synth-fun f ((a (_ BitVec 16)) (b (_ BitVec 16))) (_ BitVec 16)) (declare-var a (_ BitVec 16)) (declare-var b (_ BitVec 16))
		(constraint (= (f a b) (bvadd (bvand a b) (bvxor b a))))`: "(bvor a b)",
		`(synth-fun f ((a Int) (b Int)) Int) (declare-var a Int) (declare-var b Int) (constraint (= (f a b) (- (* 70 (+ a b)) (* 70 b))))`: "(* 70 a)",
	} {
		if got := solveText(t, "(set-logic ALL)"+source+"(check-synth)", solve.Options{Effort: time.Minute}).Response(); !strings.Contains(got, want) {
			t.Errorf("got %s, which lacks %s", got, want)
		}
	}
}
