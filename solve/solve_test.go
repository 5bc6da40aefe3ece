package solve_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/internal/proc"
	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate"
)

// endless has no answer, and no finite set of points shows that.
const endless = `(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (Constant Int) (+ I I) (* I I)))))
	(declare-var x Int) (constraint (=> (>= x 0) (and (> (f x) 0) (> (f (+ x 1)) (* 2 (f x)))))) (check-synth)`

func readText(t *testing.T, source string) *translate.Problem {
	t.Helper()
	problem, err := translate.Read("test.sl", []byte(source), translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func sample(t *testing.T, name string) string {
	t.Helper()
	source, err := os.ReadFile("../testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

// solveText solves a problem, and has Verify confirm any answer.
func solveText(t *testing.T, source string, options solve.Options) *solve.Result {
	t.Helper()
	options.Timeout = time.Minute
	problem := readText(t, source)
	result, err := solve.Solve(t.Context(), problem, options)
	if err != nil {
		t.Fatal(err)
	}
	if result.Status == solve.Solved {
		verdict, err := solve.Verify(t.Context(), problem, "answer", []byte(result.Response()), options)
		if err != nil || verdict.Outcome != solve.Correct {
			t.Fatalf("%s is judged %+v (%v)", result.Response(), verdict, err)
		}
	}
	return result
}

func TestStatuses(t *testing.T) {
	const unary = "(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (+ I I))))) (declare-var x Int)"
	for name, c := range map[string]struct {
		source  string
		options solve.Options
		want    solve.Status
		says    string
	}{
		"nothing to find":         {"", solve.Options{}, solve.Solved, "(\n)"},
		"independent functions":   {unary + "(synth-fun g () Int) (synth-fun h () Bool) (constraint (> (f x) x)) (constraint (= g 7))", solve.Options{}, solve.Solved, "g () Int 7"},
		"false with no function":  {unary + "(constraint (distinct x 12345))", solve.Options{}, solve.Infeasible, "x = 12345"},
		"vacuous assumptions":     {unary + "(assume (< x x)) (constraint false)", solve.Options{}, solve.Solved, "f"},
		"a grammar with no term":  {"(synth-fun f () Int ((I Int)) ((I Int ((+ I I)))))", solve.Options{}, solve.Infeasible, ""},
		"a size that is too low":  {unary + "(constraint (= (f x) (+ x 5)))", solve.Options{MaxSize: 3, Engines: []string{"enumerate"}}, solve.Fail, "size ran out"},
		"an engine that is unfit": {unary + "(constraint (> (f x) x))", solve.Options{Engines: []string{"circuit"}}, solve.Fail, "fits"},
		"examples with no solver": {unary + "(constraint (= (f 2) 5))", solve.Options{Solvers: []*backends.Solver{}}, solve.Solved, "f"},
	} {
		t.Run(name, func(t *testing.T) {
			result := solveText(t, c.source+"(check-synth)", c.options)
			if told := fmt.Sprint(result.Response(), result.Reason, result.Witness); result.Status != c.want || !strings.Contains(told, c.says) {
				t.Errorf("got %s, want %s and %q", told, c.want, c.says)
			}
		})
	}
}

func TestErrors(t *testing.T) {
	problem := readText(t, successor)
	if _, err := solve.Solve(t.Context(), problem, solve.Options{Engines: []string{"guess"}}); !errors.Is(err, solve.ErrUsage) {
		t.Errorf("an unknown engine gives %v", err)
	}
	if result, err := solve.Solve(t.Context(), problem, solve.Options{Solvers: []*backends.Solver{}}); !errors.Is(err, backends.ErrMissing) {
		t.Errorf("a proof with no solver gives %+v, %v", result, err)
	}
}

func TestVerifyJudgesEveryKindOfResponse(t *testing.T) {
	const least = "(synth-fun n () Int) (constraint (> n 3)) (optimize-synth ((! n :min)))"
	for _, c := range []struct {
		problem, response string
		want              solve.Outcome
	}{
		{successor, "((define-fun above ((y Int)) Int (+ y 1)))", solve.Correct},
		{successor, "((define-fun above ((x Int)) Int 1))", solve.Incorrect},
		{successor, "infeasible", solve.Incorrect},
		{successor, "fail", solve.Undecided},
		{"(synth-fun n () Int) (constraint (< 3 n 4)) (check-synth)", "infeasible", solve.Correct},
		{least, "((9) (define-fun n () Int 9))", solve.Correct},
		{least, "((4) (define-fun n () Int 9))", solve.Incorrect},
	} {
		verdict, err := solve.Verify(t.Context(), readText(t, c.problem), "answer", []byte(c.response), solve.Options{})
		if err != nil || verdict.Outcome != c.want {
			t.Errorf("%s is judged %+v (%v), want %s", c.response, verdict, err, c.want)
		}
	}
}

func TestStreamedAnswersBehaveDifferently(t *testing.T) {
	// Of all the ways to spell them, there are four Boolean functions that a and b imply and that imply a or b.
	problem := readText(t, `(synth-fun f ((a Bool) (b Bool)) Bool ((B Bool)) ((B Bool (a b (and B B) (or B B)))))
		(declare-var a Bool) (declare-var b Bool) (constraint (=> (and a b) (f a b))) (check-synth)`)
	var statuses []solve.Status
	for result, err := range solve.Stream(t.Context(), problem, solve.Options{MaxSize: 5, Engines: []string{"enumerate"}}) {
		if err != nil {
			t.Fatal(err)
		}
		statuses = append(statuses, result.Status)
	}
	if got := fmt.Sprintf("%v", statuses); got != "[solved solved solved solved fail]" {
		t.Errorf("got %s", got)
	}
}

func TestConcurrentRunsLeaveNothingWhenCancelled(t *testing.T) {
	before := runtime.NumGoroutine()
	hard, open := readText(t, endless), readText(t, sample(t, "samples/above.sl"))
	var runs sync.WaitGroup
	for range 3 {
		runs.Go(func() {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			reports := 0
			result, err := solve.Solve(ctx, hard, solve.Options{Progress: func(solve.Progress) {
				if reports++; reports == 4 {
					cancel()
				}
			}})
			if err != nil || result.Status != solve.Fail || !strings.Contains(result.Reason, "interrupted") {
				t.Errorf("got %+v, %v", result, err)
			}
		})
	}
	runs.Go(func() {
		count := 0
		for result, err := range solve.Stream(t.Context(), open, solve.Options{}) {
			if err != nil || result.Status != solve.Solved {
				t.Errorf("got %+v, %v", result, err)
			}
			if count++; count == 3 {
				break
			}
		}
	})
	runs.Wait()
	proctest.Eventually(t, "every solver is gone", func() bool { return proc.Running() == 0 })
	proctest.Eventually(t, "every goroutine has ended", func() bool { return runtime.NumGoroutine() <= before+1 }) // one starts the children
}
