package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/solve"
)

func TestOptimaAreProved(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"cheapest instructions": {sample(t, "weights/times119.sl"), "[4]"},
		"rational bounds":       {sample(t, "weights/range.sl"), "[(/ 2 3) (/ (- 5) 6)]"},
		"a distant optimum":     {"(synth-fun n () Int) (constraint (<= (* 7 n) 1000000)) (optimize-synth ((! n :max)))", "[142857]"},
		"a bit-vector's value":  {"(synth-fun n () (_ BitVec 8)) (constraint (= (bvand n #x11) #x00)) (optimize-synth ((! (bv2nat n) :max)))", "[238]"},
		"nothing to order":      {"(synth-fun n () Int) (constraint (= n 2)) (optimize-synth ((+ n 1)))", "[3]"},
		"any constant, at a cost": {
			`(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x (! (Constant Int) :weight 1) (! (* I I) :weight 1)))))
			(declare-var x Int) (constraint (= (f x) (* 1234 x))) (optimize-synth ((! (_ weight f) :min)))`, "[2]",
		},
		"a theory with no evaluator": {
			`(synth-fun f ((x Float16)) Float16 ((S Float16)) ((S Float16 (x (! (fp.neg S) :weight 1) (! (fp.abs S) :weight 2)))))
			(declare-var x Float16) (constraint (= (f x) (fp.neg (fp.abs x)))) (optimize-synth ((! (_ weight f) :min)))`, "[3]",
		},
		"a value and then a weight": {
			`(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 0 1 (! (+ I I) :weight 1)))))
			(constraint (<= (f 0) 3)) (optimize-synth ((! (f 0) :max) (! (_ weight f) :min)) :lexico)`, "[3 2]",
		},
		"a sum over separate functions": {
			"(synth-fun a () Int) (synth-fun b () Int) (constraint (and (< a 9) (< b 30))) (optimize-synth ((! (+ a 1 b) :max)))", "[38]",
		},
		"a sum whose terms trade off": {
			"(synth-fun a () Int) (synth-fun b () Int) (constraint (<= 0 a (- 5 b) 5)) (optimize-synth ((! (+ (* 3 a) (* 2 b)) :max)))", "[15]",
		},
		"despite assumptions": {
			"(synth-fun n () Int ((I Int)) ((I Int (0 1 2)))) (assume (> n 0)) (constraint (= n 1)) (optimize-synth ((! n :max)))", "[1]",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if result := solveText(t, c.source, solve.Options{}); fmt.Sprint(result.Objectives) != c.want || !result.Optimal {
				t.Errorf("got %+v, want the optimum %s", result, c.want)
			}
		})
	}
}

func TestAWeightRulesOutTheShortAnswer(t *testing.T) {
	if response := solveText(t, sample(t, "weights/branchless.sl"), solve.Options{}).Response(); !strings.Contains(response, "mask") || strings.Contains(response, "ite") {
		t.Errorf("got %s", response)
	}
}

// An outcome is all that the objectives and the constraint see of a derivation.
type outcome struct{ at1, at2, cost int }

// randomLayers returns a finite grammar with weighted rules, and the outcome of each of its derivations.
func randomLayers(random *rand.Rand) (grammar string, outcomes []outcome) {
	var below []outcome
	for layer := 2; layer >= 0; layer-- {
		var rules []string
		found := map[outcome]bool{}
		add := func(text string, results func(cost int)) {
			cost := random.IntN(5)
			rules = append(rules, fmt.Sprintf("(! %s :cost %d)", strings.ReplaceAll(text, "N", fmt.Sprint("N", layer+1)), cost))
			results(cost)
		}
		k := random.IntN(4)
		add(fmt.Sprint(k), func(cost int) { found[outcome{k, k, cost}] = true })
		add("x", func(cost int) { found[outcome{1, 2, cost}] = true })
		for _, choice := range random.Perm(4)[:min(2, len(below))] {
			apply := []func(a, b int) int{
				func(a, b int) int { return a + b }, func(a, b int) int { return a - b },
				func(a, b int) int { return a * b }, func(a, _ int) int { return a },
			}[choice]
			add([]string{"(+ N N)", "(- N N)", "(* N N)", "N"}[choice], func(cost int) {
				for _, a := range below {
					for _, b := range below {
						if choice == 3 {
							b = outcome{}
						}
						found[outcome{apply(a.at1, b.at1), apply(a.at2, b.at2), cost + a.cost + b.cost}] = true
					}
				}
			})
		}
		below = nil
		for o := range found {
			below = append(below, o)
		}
		grammar = fmt.Sprintf("(N%d Int (%s)) %s", layer, strings.Join(rules, " "), grammar)
	}
	return "((N0 Int) (N1 Int) (N2 Int)) (" + grammar + ")", below
}

func TestOptimaAgreeWithBruteForce(t *testing.T) {
	goals := []struct {
		text  string
		merit func(outcome) []int // more is better
		signs []int
	}{
		{"((! (_ cost f) :min))", func(o outcome) []int { return []int{-o.cost} }, []int{-1}},
		{"((! (_ cost f) :max))", func(o outcome) []int { return []int{o.cost} }, []int{1}},
		{"((! (f 2) :max) (! (_ cost f) :min)) :lexico", func(o outcome) []int { return []int{o.at2, -o.cost} }, []int{1, -1}},
		{"((! (_ cost f) :min) (! (f 2) :min))", func(o outcome) []int { return []int{-o.cost, -o.at2} }, []int{-1, -1}},
	}
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		grammar, outcomes := randomLayers(random)
		goal, target := goals[seed%4], random.IntN(6)
		source := fmt.Sprintf("(set-feature :weights true) (declare-weight cost) (synth-fun f ((x Int)) Int %s) (constraint (= (f 1) %d)) (optimize-synth %s)",
			grammar, target, goal.text)
		outcomes = slices.DeleteFunc(outcomes, func(o outcome) bool { return o.at1 != target })

		result := solveText(t, source, solve.Options{})
		if len(outcomes) == 0 && result.Status == solve.Infeasible {
			continue
		}
		if !result.Optimal {
			t.Fatalf("%s\ngot %+v, with %d right derivations", source, result, len(outcomes))
		}
		var got []int
		for i, v := range result.Objectives {
			got = append(got, goal.signs[i]*int(v.Big().Int64()))
		}
		beats := func(o outcome) bool {
			merit := goal.merit(o)
			return slices.Compare(merit, got) > 0 && (strings.Contains(goal.text, "lexico") || merit[len(merit)-1] >= got[len(got)-1])
		}
		if slices.ContainsFunc(outcomes, beats) || !slices.ContainsFunc(outcomes, func(o outcome) bool { return slices.Equal(goal.merit(o), got) }) {
			t.Errorf("%s\n%s is not an optimum", source, result.Response())
		}
	}
}

func TestVerifyNamesAWrongValueOrWeight(t *testing.T) {
	const problem = `(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x (! (+ I I) :weight 2)))))
		(constraint (> (_ weight f) 0)) (optimize-synth ((! (f 3) :min)))`
	for response, want := range map[string]string{
		"((5) (define-fun f ((x Int)) Int (+ x x)))": "they have (6)",
		"((3) (define-fun f ((x Int)) Int x))":       "(_ weight f) = 0",
	} {
		verdict, err := solve.Verify(t.Context(), readText(t, problem), "answer", []byte(response), solve.Options{})
		if err != nil || verdict.Outcome != solve.Incorrect || !strings.Contains(fmt.Sprint(verdict.Reason, verdict.Counterexample), want) {
			t.Errorf("%s: got %+v (%v), want it incorrect, with %q", response, verdict, err, want)
		}
	}
}

func TestAStreamEndsWhenNoBehaviourIsLeft(t *testing.T) {
	for source, want := range map[string]int{
		"(synth-fun n () Int) (synth-fun b () Bool) (constraint (< 0 n 3))": 4,
		`(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 0 (! (+ I I) :weight 1)))))
		(declare-var x Int) (constraint (= (f x) x)) (constraint (> (_ weight f) 0))`: 1,
	} {
		answers := 0
		for result, err := range solve.Stream(t.Context(), readText(t, source+"(check-synth)"), solve.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			if result.Status == solve.Solved {
				answers++
			} else if answers != want || result.Reason != "no other answer behaves differently" {
				t.Errorf("%s: %q after %d answers, want %d", source, result.Reason, answers, want)
			}
		}
	}
}
