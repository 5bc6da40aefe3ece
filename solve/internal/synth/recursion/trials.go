package recursion

import (
	"cmp"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/column"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const trialPoints = 12

// trials runs the bodies of a task's only function on the constraints, at small points.
type trials struct {
	function *spec.Function
	programs []*eval.Program // for each constraint with variables, over the function and then the variables
	checks   []check
}

// A check is a constraint at a point.
type check struct {
	point   spec.Point
	program *eval.Program
}

func newTrials(task *engine.Task, sampler *eval.Sampler) *trials {
	t := &trials{function: task.Functions[0]}
	inputs := append([]*term.Symbol{t.function.Symbol}, task.Variables...)
	for _, constraint := range task.Constraints {
		program := eval.Compile(inputs, constraint)
		if len(formula.Reachable(term.Variable, constraint)) > 0 {
			t.programs = append(t.programs, program)
		} else {
			t.checks = append(t.checks, check{point: make(spec.Point, len(inputs)), program: program})
		}
	}
	for _, point := range smallPoints(sampler, task.Variables, trialPoints) {
		t.add(point)
	}
	return t
}

func (t *trials) add(point spec.Point) {
	for _, program := range t.programs {
		t.checks = append(t.checks, check{point: append(spec.Point{{}}, point...), program: program})
	}
}

// fail reports whether a body is seen to break a constraint.
func (t *trials) fail(body *term.Term) bool {
	meaning := term.TermValue(t.function.Lambda(body))
	for i, c := range t.checks {
		c.point[0] = meaning
		if c.program.Fails(c.point) {
			t.checks[i], t.checks[i/2] = t.checks[i/2], c
			return true
		}
	}
	return false
}

// smallPoints returns up to count different points, on which a recursion soon ends. The smallest come first.
func smallPoints(sampler *eval.Sampler, symbols []*term.Symbol, count int) [][]term.Value {
	var drawn column.Rows
	for tries := 0; tries < 50*count && len(drawn.List()) < count; tries++ {
		point := sampler.Point(symbols)
		if tries%3 == 0 {
			shareField(point, tries/3)
		}
		if !slices.ContainsFunc(point, func(v term.Value) bool { return !v.Known() || isLargeInteger(v) }) {
			drawn.Add(point)
		}
	}
	return slices.SortedStableFunc(slices.Values(drawn.List()), func(a, b []term.Value) int { return cmp.Compare(magnitude(a), magnitude(b)) })
}

// shareField makes one value equal a field of another, as a search for an element needs and chance seldom does.
func shareField(point []term.Value, choice int) {
	for _, whole := range point {
		if !whole.Known() || whole.Sort().Kind() != term.KindDatatype {
			continue
		}
		_, fields := whole.Data()
		for i := range point {
			at := (i + choice) % len(point)
			if k := slices.IndexFunc(fields, func(field term.Value) bool { return field.Sort() == point[at].Sort() }); k >= 0 && !point[at].Equal(whole) {
				point[at] = fields[k]
				return
			}
		}
	}
}

func isLargeInteger(v term.Value) bool {
	const largest = 12
	return v.Sort() == term.Int && wellfounded.Less(term.IntValue(largest), v)
}

func magnitude(point []term.Value) (total int64) {
	for _, v := range point {
		if total += int64(formula.TreeSize(v.Term())); v.Sort() == term.Int {
			n, _ := v.Int64()
			total += max(n, -n)
		}
	}
	return total
}
