package solve_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
	"github.com/sygus2smt/sygus2smt/oracleproc"
	"github.com/sygus2smt/sygus2smt/solve"
)

const (
	withOracles = "(set-feature :oracles true) (synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (+ I I))))) "
	// arithmetic lets a script read SMT-LIB's integers, and write them.
	arithmetic = `number() { case $1 in '('*) n=${1#'(- '}; n=-${n%')'} ;; *) n=$1 ;; esac; }
		spell() { if [ "$1" -lt 0 ]; then printf '(- %s)' "${1#-}"; else printf %s "$1"; fi; }
		echo "$*" >> "$0.log"
	`
	doubler = `number "$1"; echo "($(spell $((2 * n))))"`
)

// oracleOptions allows one oracle, named o, and returns a function that lists its calls.
func oracleOptions(t *testing.T, script string) (solve.Options, func() []string) {
	dir := t.TempDir()
	proctest.Script(t, dir, "o", arithmetic+script)
	return solve.Options{Oracles: oracleproc.Options{Dir: dir}}, func() []string {
		log, _ := os.ReadFile(filepath.Join(dir, "o.log"))
		return strings.Split(strings.TrimSpace(string(log)), "\n")
	}
}

func TestEveryOracleCommand(t *testing.T) {
	const judge = `case $1 in *'(+ x x))') right=true ;; *) right=false ;; esac; `
	for name, c := range map[string]struct{ commands, script string }{
		"input and output":  {"(oracle-constraint-io f o)", doubler},
		"membership":        {"(oracle-constraint-membership f o)", `number "$1"; x=$n; number "$2"; [ $n = $((2 * x)) ] && echo true || echo false`},
		"positive witness":  {"(oracle-constraint-poswitness f o)", `n=$(wc -l < "$0.log"); echo "($n $((2 * n)))"`},
		"negative witness":  {"(constraint (= (f 1) 2)) (oracle-constraint-negwitness f o)", `echo "(5 $((2 + 4 * ($$ % 2))))"`},
		"counterexample":    {"(oracle-constraint-cex f o)", judge + `$right && echo '(false 0)' || echo '(true 7)'`},
		"correctness":       {"(declare-correctness-oracle f o)", judge + `echo "($right)"`},
		"verdict and point": {"(declare-correctness-cex-oracle f o)", judge + `$right && echo '(false 0)' || echo '(true 7)'`},
		"constraint":        {"(oracle-constraint ((a Int)) ((b Int)) (<= b (f a) b) o)", doubler},
		"assumption":        {"(declare-var x Int) (declare-var y Int) (oracle-assume () ((k Int)) (and (= y (* k x)) (> x 5)) o) (constraint (= (f x) y))", "echo 2"},
		"function by file":  {"(declare-oracle-fun g (Int) Int o :file) (constraint (= (f 9) (g 9)))", `[ "$(cat "$1")" = '(9)' ] && echo '(18)'`},
		"function of itself, and of the answer": {
			"(declare-oracle-fun g (Int) Int o) (declare-var x Int) (assume (<= 2 x 6)) (constraint (= (g (f x)) (g (g x))))", doubler,
		},
		"function of a function": {"(declare-oracle-fun good ((-> Int Int)) Bool o) (constraint (good f))", judge + `echo "($right)"`},
	} {
		t.Run(name, func(t *testing.T) {
			options, _ := oracleOptions(t, c.script)
			if result := solveText(t, withOracles+c.commands+"(check-synth)", options); !strings.Contains(result.Response(), "Int (+ x x))") {
				t.Errorf("got %+v, want (+ x x)", result)
			}
		})
	}
}

func TestOraclesAreAskedAboutSortsWithNoEvaluator(t *testing.T) {
	for sort, wrong := range map[string]string{"Float16": "(fp.abs x)", "(Seq Int)": "(seq.++ x x)"} {
		options, calls := oracleOptions(t, `echo "($1)"`)
		result := solveText(t, "(define-sort S () "+sort+") (synth-fun f ((x S)) S ((T S)) ((T S ("+wrong+" x))))"+
			"(oracle-constraint-io f o) (check-synth)", options)
		if !strings.HasSuffix(result.Response(), " x)\n)\n") || len(calls()) < 32 {
			t.Errorf("for %s: got %+v after %d calls, want the identity", sort, result, len(calls()))
		}
	}
}

func TestRejectionsAloneLeadToTheSmallAnswer(t *testing.T) {
	options, _ := oracleOptions(t, `number "$1"; x=$n; number "$2"; [ $n = $((2 * x - 1)) ] && echo true || echo false`)
	result := solveText(t, "(set-logic LIA) (synth-fun f ((x Int)) Int) (oracle-constraint-membership f o) (check-synth)", options)
	line := readText(t, "(synth-fun f ((x Int)) Int) (declare-var x Int) (constraint (= (f x) (- (* 2 x) 1))) (check-synth)")
	if verdict, err := solve.Verify(t.Context(), line, "answer", []byte(result.Response()), solve.Options{}); err != nil || verdict.Outcome != solve.Correct {
		t.Errorf("%s is judged %+v (%v)", result.Response(), verdict, err)
	}
}

func TestOracleSamples(t *testing.T) {
	for _, name := range []string{"oracles/summary.sl", "oracles/examples.sl"} {
		result := solveText(t, sample(t, name), solve.Options{Oracles: oracleproc.Options{Dir: "../testdata/oracles"}})
		tariff := strings.Replace(sample(t, "oracles/summary.sl"), "(declare-oracle-fun postage (Int) Int postage)",
			"(define-fun postage ((k Int)) Int (ite (<= k 2) 5 (+ (* 2 k) 1)))", 1)
		verdict, err := solve.Verify(t.Context(), readText(t, tariff), "answer", []byte(result.Response()), solve.Options{})
		if err != nil || verdict.Outcome != solve.Correct {
			t.Errorf("%s: %s is judged %+v (%v)", name, result.Response(), verdict, err)
		}
	}
}

func TestAnOracleFunctionIsAskedOnceAndOnlyWhereItMatters(t *testing.T) {
	options, calls := oracleOptions(t, doubler)
	source := withOracles + `(declare-oracle-fun g (Int) Int o) (declare-var x Int) (assume (<= 1 x 3))
		(constraint (= (f x) (ite (> x 0) (g x) (g 77)))) (check-synth)`
	if result, err := solve.Solve(t.Context(), readText(t, source), options); err != nil || result.Status != solve.Solved {
		t.Fatalf("got %+v, %v", result, err)
	}
	// The last call repeats an earlier one, to see that the oracle is a function.
	if asked := calls(); !slices.Equal(slices.Sorted(slices.Values(asked[:len(asked)-1])), []string{"1", "2", "3"}) {
		t.Errorf("it was asked about %q", asked)
	}
}

func TestWhatOraclesLeaveOpenIsNotClaimed(t *testing.T) {
	options, _ := oracleOptions(t, doubler)
	result := solveText(t, withOracles+"(declare-oracle-fun g (Int) Int o) (declare-var x Int) (constraint (= (f x) (g x))) (check-synth)", options)
	if result.Status != solve.Fail || len(result.Tested) != 1 {
		t.Errorf("over all integers it gives %+v, want a tested candidate", result)
	}
	options, _ = oracleOptions(t, "echo 0")
	result = solveText(t, withOracles+"(declare-var x Int) (oracle-assume () ((k Int)) (> x k) o) (constraint (> x 5)) (check-synth)", options)
	if result.Status != solve.Fail {
		t.Errorf("with an assumption oracle it gives %+v, want fail", result)
	}
}

func TestObjectivesOverAnOracleFunction(t *testing.T) {
	options, _ := oracleOptions(t, `number "$1"; echo "($(spell $((n * (6 - n)))))"`)
	result := solveText(t, `(set-feature :oracles true) (declare-oracle-fun yield (Int) Int o) (synth-fun n () Int)
		(constraint (<= 0 n 6)) (optimize-synth ((! (yield n) :max)))`, options)
	if !result.Optimal || !strings.Contains(result.Response(), "(9)\n(define-fun n () Int 3)") {
		t.Errorf("got %+v", result)
	}
}

func TestVerifyHearsTheOracles(t *testing.T) {
	options, _ := oracleOptions(t, doubler)
	problem := readText(t, withOracles+"(oracle-constraint-io f o) (check-synth)")
	verdict, err := solve.Verify(t.Context(), problem, "answer", []byte("(define-fun f ((x Int)) Int (+ x 1))"), options)
	if err != nil || verdict.Outcome != solve.Incorrect {
		t.Errorf("got %+v, %v", verdict, err)
	}
}

func TestAnOracleFunctionThatContradictsItself(t *testing.T) {
	options, _ := oracleOptions(t, `wc -l < "$0.log"`)
	_, err := solve.Solve(t.Context(), readText(t, withOracles+"(declare-oracle-fun g (Int) Int o) (constraint (= (f 1) (g 1))) (check-synth)"), options)
	if fault := new(oracleproc.Error); !errors.As(err, &fault) || !strings.Contains(err.Error(), "contradicts itself") {
		t.Errorf("got %v", err)
	}
}
