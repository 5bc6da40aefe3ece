package recursion

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/column"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/normalize"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/weighted"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	recursionInputs = 40
	standInCount    = 251
	maxCallSize     = 7
	// maxSketchPart is the size of the largest condition or base case that is tried on its own.
	maxSketchPart = 4
)

// A search looks for a body that calls its own function. Terms are told apart
// with stand-in values for the calls. A body with no gap descends at every input, and
// only such a body is run for real, so the constraints may be of any kind.
type search struct {
	*weighted.Bank
	*weighted.Meter
	task     *engine.Task
	host     engine.Host
	standIns []term.Value // the results that calls are given
	trials   *trials
	sketches []*sketch
	// seen has the hash of each sketch's values.
	seen map[uint64]bool
}

// A sketch is a conditional rule with the base case filled in, and a hole left for the
// step. Finding the two apart costs the sum of their searches, and not the product.
type sketch struct {
	rule     *weighted.Production
	operands []*weighted.Entry
	hole     int
	size     int
	open     column.Set // the inputs on which the step matters
	tried    int        // the size up to which it has had every step
}

// Search looks for a body of the task's only function, and counts the size of a call as the grammar does.
func Search(ctx context.Context, host engine.Host, task *engine.Task) error {
	if r := newSearch(ctx, host, task); r != nil {
		return r.run(ctx)
	}
	return nil
}

// SearchSmallestCalls makes only the smallest calls, and counts each as a leaf, so it reaches larger steps.
func SearchSmallestCalls(ctx context.Context, host engine.Host, task *engine.Task) error {
	r := newSearch(ctx, host, task)
	if r == nil {
		return nil
	}
	var calls []*weighted.Entry
	for len(calls) == 0 && r.Size() < maxCallSize && r.Grow(func(*weighted.Entry) bool { return true }) {
		calls = slices.DeleteFunc(slices.Concat(r.Levels[r.Size()]...), func(e *weighted.Entry) bool { return !e.Recursive })
	}
	if len(calls) == 0 || r.Err != nil {
		return r.Err
	}
	r.restartWith(calls)
	return r.run(ctx)
}

// newSearch returns nil if the function's sorts have no values to try.
func newSearch(ctx context.Context, host engine.Host, task *engine.Task) *search {
	meter, sampler := weighted.NewMeter(ctx, host), eval.NewSampler(task.Seed, task.Constraints...)
	r := &search{Bank: weighted.NewBank(task, task.Functions[0], meter), Meter: meter, task: task, host: host, seen: map[uint64]bool{}}
	for range standInCount {
		r.standIns = append(r.standIns, sampler.Value(r.Symbol.Result()))
	}
	plainest := lists.Map(r.Params, func(param *term.Symbol) term.Value { return eval.Default(param.Term().Sort()) })
	if !r.AddInput(plainest) || !r.standIns[0].Known() {
		return nil
	}
	for _, point := range smallPoints(sampler, r.Params, recursionInputs) {
		r.AddInput(point)
	}
	r.trials, r.Lossy = newTrials(task, sampler), true
	r.Reset()
	for _, p := range r.Productions {
		r.abstractCalls(p)
	}
	return r
}

func (r *search) run(ctx context.Context) error {
	whole := func(e *weighted.Entry) bool {
		return !e.Recursive || !r.Space.Gaps(e.Values).Empty() || r.offer(ctx, e)
	}
	for size := 1; size <= weighted.MaxSize && (r.task.MaxSize == 0 || size <= r.task.MaxSize); size++ {
		if !r.Grow(whole) || size <= maxSketchPart && !r.addSketches(size) || !r.completeSketches(ctx) {
			return r.Err
		}
		if r.Saturated() && size > 4*maxSketchPart {
			break
		}
	}
	return errors.New("it has tried all the recursions that it can tell apart")
}

// offer runs a body, proposes it unless it fails, and reports whether the search goes on.
func (r *search) offer(ctx context.Context, e *weighted.Entry) bool {
	if body := e.Term(); !r.trials.fail(body) {
		verdict := r.host.Propose(ctx, body)
		if verdict.Outcome == engine.Accepted {
			return false
		}
		if verdict.Outcome == engine.Refuted {
			r.trials.add(verdict.Point)
		}
	}
	r.Err = r.host.Yield(ctx)
	return r.Err == nil
}

// addSketches adds those whose largest part has the given size.
func (r *search) addSketches(size int) bool {
	for _, p := range r.Productions {
		if p.Head.Sort != r.Symbol.Result() || p.Bind != nil || !isConditional(p.Term) {
			continue
		}
		for hole, child := range slices.Backward(p.Children) {
			if child.Sort == p.Head.Sort && !r.fillSketch(sketch{rule: p, hole: hole}, size, size == 1) {
				return false
			}
		}
	}
	return true
}

func isConditional(t *term.Term) bool {
	return t.Op() == term.Ite || t.Op() == term.And || t.Op() == term.Or || t.Op() == term.Implies
}

// fillSketch tries every choice of a sketch's remaining parts. isNew says that one so far has the largest size.
func (r *search) fillSketch(f sketch, largest int, isNew bool) bool {
	next := len(f.operands)
	if next == len(f.rule.Children) {
		if isNew {
			r.consider(f)
		}
		return r.Proceed()
	}
	with := func(e *weighted.Entry, size int) bool {
		longer := f
		longer.operands, longer.size = append(slices.Clip(f.operands), e), f.size+size
		return r.fillSketch(longer, largest, isNew || size == largest)
	}
	if next == f.hole {
		unknown := r.Space.Constant(f.rule.Head.Sort, term.Value{})
		return with(&weighted.Entry{Values: unknown, Rule: &weighted.Production{Rule: &spec.Rule{Term: f.rule.Holes[next].Term()}}}, 0)
	}
	for size := 1; size <= largest; size++ {
		for _, e := range r.Levels[size][f.rule.Children[next].Index] {
			if !e.Recursive && !with(e, size) {
				return false
			}
		}
	}
	return true
}

// consider keeps a sketch that is new, settles the plainest input, and fails no constraint on its own.
func (r *search) consider(f sketch) {
	for i, operand := range f.operands {
		f.rule.Program.SetInput(i, operand.Values)
	}
	values := f.rule.Program.Again()
	f.open = slices.Clone(r.Space.Gaps(values))
	hash := column.Hash(values) + uint64(f.rule.Children[f.hole].Index)
	if f.open.Empty() || f.open.Has(0) || r.seen[hash] {
		return
	}
	if r.seen[hash] = true; !r.trials.fail(f.around(f.operands[f.hole]).Term()) {
		r.sketches = append(r.sketches, &f)
	}
}

func (f *sketch) around(step *weighted.Entry) *weighted.Entry {
	f.operands[f.hole] = step
	return &weighted.Entry{Rule: f.rule, Operands: f.operands}
}

// completeSketches tries the steps that are new to each sketch. A larger sketch gets them later.
func (r *search) completeSketches(ctx context.Context) bool {
	least := math.MaxInt
	for _, f := range r.sketches {
		least = min(least, f.size)
	}
	for _, f := range r.sketches {
		for ; f.tried < r.Size()-(f.size-least); f.tried++ {
			for _, step := range r.Levels[f.tried+1][f.rule.Children[f.hole].Index] {
				if step.Recursive && f.open.Shared(r.Space.Gaps(step.Values)) == 0 && !r.offer(ctx, f.around(step)) {
					return false
				}
			}
		}
	}
	return true
}

// WithSelfCall returns a task whose only function has no grammar, with one that calls it and with no lemmas assumed.
// It returns nil unless the function may recurse.
func WithSelfCall(task *engine.Task) *engine.Task {
	if len(task.Functions) != 1 || !task.Functions[0].MayRecurse || len(task.Functions[0].Params) == 0 {
		return nil
	}
	problem, f := new(*task.Problem), new(*task.Functions[0])
	f.Grammar = grammar.Filter(f.Grammar, func(*spec.Rule) bool { return true })
	var children []*spec.NonTerminal
	for _, sort := range f.Symbol.Params() {
		at := slices.IndexFunc(f.Grammar.NonTerminals, func(n *spec.NonTerminal) bool { return n.Sort == sort })
		if at < 0 {
			return nil
		}
		children = append(children, f.Grammar.NonTerminals[at])
	}
	start := f.Grammar.Start()
	start.Rules = append(start.Rules, spec.NewRule(func(holes []*term.Term) *term.Term { return f.Symbol.Call(holes...) }, children...))
	problem.Functions, problem.Constraints = []*spec.Function{f}, normalize.WithoutLemmas(task.Constraints)
	return engine.NewTask(problem, task.Settings)
}
