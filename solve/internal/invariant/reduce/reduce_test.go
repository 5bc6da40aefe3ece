package reduce_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/bmc"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

func reduced(t *testing.T, source string) (*spec.Problem, *reduce.System) {
	t.Helper()
	p := enginetest.Problem(t, source+"(check-synth)")
	clauses, err := chc.Recognize(p)
	if err != nil {
		t.Fatal(err)
	}
	return p, reduce.Reduce(clauses)
}

func TestReductions(t *testing.T) {
	const variables = "(declare-var x Int) (declare-var y Int) (declare-var z Int) (declare-var a Bool) (declare-var b Bool)"
	for name, c := range map[string]struct{ source, want string }{
		"definitions": {`(synth-fun p ((i Int)) Bool) (constraint (=> (= x 0) (p x)))
			(constraint (=> (and (p x) (= z (+ y 1)) (= (- y x) 2)) (p z))) (constraint (=> (p x) (< x 9)))`,
			"true -> p[0]; p[i] true -> p[(+ i 3)]; p[i] (< 8 i) -> false"},
		"inlining": {`(synth-fun p ((i Int)) Bool) (synth-fun q ((j Int)) Bool) (constraint (p 0)) (constraint (=> (p x) (q (+ x 1))))
			(constraint (=> (q x) (p (* 2 x)))) (constraint (=> (q x) (< 0 x)))`,
			"q[j] (<= j 0) -> false; true -> q[1]; q[j] true -> q[(+ (* 2 j) 1)]"},
		"unread and unconstrained parameters": {`(synth-fun p ((i Int) (unread Int) (loose Int)) Bool) (constraint (p 0 0 z))
			(constraint (=> (p x y x) (p (+ x 1) (+ x y) z))) (constraint (=> (p x y z) (<= 0 x)))`,
			"true -> p[0]; p[i] true -> p[(+ i 1)]; p[i] (< i 0) -> false"},
		"an observer's flags": {`(synth-fun p ((ok Bool) (first Bool)) Bool) (constraint (p true true))
			(constraint (=> (p a b) (p (or a b) false))) (constraint (=> (p a b) a))`,
			"true -> p[true true]; p[ok first] true -> p[(or ok first) false]; p[ok first] (not ok) -> false"},
		"program counter": {`(synth-fun p ((hi Bool) (lo Bool) (i Int)) Bool) (constraint (p false false 0))
			(constraint (=> (and (p a b x) (= y (ite a (+ x 1) x))) (p b (not a) y))) (constraint (=> (p true true x) (<= 0 x)))`,
			"true -> p_11[0]; p_11[i] (< i 0) -> false; p_11[i] true -> p_11[(+ i 2)]"},
		"integer counter": {`(synth-fun p ((pc Int) (i Int)) Bool) (constraint (p 0 0)) (constraint (=> (and (p x y) (= x 7)) (<= 0 y)))
			(constraint (=> (p x y) (p (ite (= x 0) 3 (ite (= x 3) 7 0)) (ite (= x 3) (+ y 2) y))))`,
			"true -> p_2[2]; p_2[i] (< i 0) -> false; p_2[i] true -> p_2[(+ i 2)]"},
		"an integer with other values too": {`(synth-fun p ((pc Int)) Bool) (constraint (p 0)) (constraint (=> (p x) (distinct x 7)))
			(constraint (=> (and (p x) (or (= x 0) (= x 3)) (not (= z 7))) (p z)))`,
			"true -> p[0]; p[pc] (= pc 7) -> false; p[pc] (and (or (= pc 0) (= pc 3)) (not (= z 7))) -> p[z]"},
	} {
		_, system := reduced(t, variables+c.source)
		var got []string
		for _, rule := range system.Rules {
			text := fmt.Sprint(rule.Guard, " -> false")
			if rule.Head != nil {
				text = fmt.Sprint(rule.Guard, " -> ", rule.Head.Name, rule.Args)
			}
			for _, premise := range rule.Premises {
				text = fmt.Sprint(premise.Predicate.Name, premise.Args, " ", text)
			}
			got = append(got, text)
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(strings.SplitSeq(c.want, "; "))) {
			t.Errorf("%s:\n got %s\nwant %s", name, strings.Join(got, "; "), c.want)
		}
	}
}

func TestALoopThatNoStateTakesStillLifts(t *testing.T) {
	p, system := reduced(t, `(synth-fun p ((i Bool)) Bool) (synth-fun q ((j Bool)) Bool) (declare-var a Bool) (constraint (p true))
		(constraint (=> (p true) (q false))) (constraint (=> (q true) (p true))) (constraint (not (p false)))`)
	if model, derivation := saturate(system); derivation != nil || !isModel(p, system, model) {
		t.Errorf("got the model %v and the derivation %v", model, derivation)
	}
}

func TestInliningKeepsDefinitionsSmall(t *testing.T) {
	// Only two of the 2^40 paths can be taken, but a weakest precondition would follow them all.
	source := "(declare-var x Int) (declare-var a Bool) (synth-fun p0 ((i Int) (b Bool)) Bool) (constraint (p0 0 a))"
	for i := range 40 {
		source += fmt.Sprintf(`(synth-fun p%[2]d ((i Int) (b Bool)) Bool) (constraint (=> (and (p%[1]d x a) a) (p%[2]d (* 2 x) a)))
			(constraint (=> (and (p%[1]d x a) (not a)) (p%[2]d (+ x x 1) a)))`, i, i+1)
	}
	_, system := reduced(t, source+"(constraint (=> (p40 x a) (distinct x 5)))")
	for _, body := range system.Lift(reduce.Model{}, func(_ []*term.Symbol, body *term.Term) *term.Term { return body }) {
		if size := len(formula.Subterms(body)); size > 10_000 {
			t.Fatalf("a body has %d subterms", size)
		}
	}
}

// randomClauses are over sorts so small that every state can be tried.
func randomClauses(random *rand.Rand) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	word := func() string { return pick("x", "y", "y", "x", "#b00", "#b01", "(bvadd x #b01)", "(bvxor x y)") }
	bit := func() string { return pick("a", "b", "true", "false", "false", "(not a)") }
	call := func() string { return fmt.Sprintf("(p%d %s %s %s)", random.IntN(3), bit(), bit(), word()) }
	test := func() string {
		equation := "(= " + word() + " " + word() + ")"
		return pick("true", "true", equation, "(= "+bit()+" "+equation+")", "(bvult "+word()+" "+word()+")", "(or "+equation+" (and a (= y #b11)))")
	}
	source := "(declare-var x (_ BitVec 2)) (declare-var y (_ BitVec 2)) (declare-var a Bool) (declare-var b Bool)"
	for i := range 3 {
		source += fmt.Sprintf("(synth-fun p%d ((u Bool) (v Bool) (w (_ BitVec 2))) Bool)", i)
	}
	clause := func(body, head string) {
		source += fmt.Sprintf("\n(constraint (=> (and %s %s %s) %s))", body, test(), test(), head)
	}
	clause("", call())
	for range 2 + random.IntN(4) {
		clause(call(), call())
	}
	clause(pick("", call(), call()+call()), call())
	clause(call(), "false")
	return source
}

func assignments(variables []*term.Symbol) (all [][]term.Value) {
	var sorts []*term.Sort
	for _, v := range variables {
		sorts = append(sorts, v.Result())
	}
	domains, count := eval.Product(sorts, 1<<16)
	for i := range count {
		all = append(all, make([]term.Value, len(variables)))
		eval.Assign(all[i], domains, i)
	}
	return all
}

// saturate returns the least model of the rules, or else a derivation of false.
func saturate(system *reduce.System) (reduce.Model, []reduce.Step) {
	model, index := reduce.Model{}, map[string]int{}
	for _, p := range system.Predicates {
		model[p] = term.False
	}
	key := func(p *reduce.Predicate, state []term.Value) string { return fmt.Sprintf("%p %v", p, state) }
	var steps []reduce.Step
	for known := -1; known < len(steps); {
		known = len(steps)
		for _, rule := range system.Rules {
			variables := append(rule.Inputs(), rule.Locals()...)
			program := eval.Compile(variables, rule.Terms()...)
			for _, values := range assignments(variables) {
				step := reduce.Step{Rule: rule, Locals: values}
				for _, premise := range rule.Premises {
					if from, ok := index[key(premise.Predicate, step.Locals[:len(premise.Args)])]; ok {
						step.From = append(step.From, from)
					}
					step.Locals = step.Locals[len(premise.Args):]
				}
				if len(step.From) < len(rule.Premises) || !program.Run(values).Bool() {
					continue
				}
				state := program.RunAll(values)[1:]
				if rule.Head == nil {
					return nil, append(steps, step)
				}
				if _, ok := index[key(rule.Head, state)]; !ok {
					index[key(rule.Head, state)], steps = len(steps), append(steps, step)
					point := term.True
					for i, param := range rule.Head.Params {
						point = formula.And(point, formula.Eq(param.Term(), state[i].Term()))
					}
					model[rule.Head] = formula.Or(model[rule.Head], point)
				}
			}
		}
	}
	return model, nil
}

func isModel(p *spec.Problem, system *reduce.System, model reduce.Model) bool {
	bodies := system.Lift(model, func(variables []*term.Symbol, body *term.Term) *term.Term {
		var cases []*term.Term
		for _, values := range assignments(variables) {
			cases = append(cases, formula.Substitute(body, variables, formula.Literals(values)))
		}
		return formula.And(cases...)
	})
	claim := p.Conjecture()
	for i, f := range p.Functions {
		claim = formula.Substitute(claim, []*term.Symbol{f.Symbol}, []*term.Term{f.Lambda(bodies[i])})
	}
	program := eval.Compile(p.Variables, claim)
	return !slices.ContainsFunc(assignments(p.Variables), func(point []term.Value) bool { return !program.Run(point).Bool() })
}

func TestModelsLiftAndDerivationsUnfold(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	models, derivations := 0, 0
	for range 300 {
		source := randomClauses(random)
		p, system := reduced(t, source)
		model, derivation := saturate(system)
		if derivation == nil {
			if models++; !isModel(p, system, model) {
				t.Fatalf("the lifted model breaks %s", source)
			}
			continue
		}
		derivations++
		if err := bmc.Report(t.Context(), enginetest.Host(t, engine.NewTask(p, engine.Settings{})), system, derivation); err != nil {
			t.Fatalf("%v: %s", err, source)
		}
	}
	if min(models, derivations) < 30 {
		t.Errorf("there were %d models and %d derivations", models, derivations)
	}
}
