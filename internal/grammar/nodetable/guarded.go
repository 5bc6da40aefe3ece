package nodetable

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// mostCombinations bounds the operands' values that one rule is computed at.
const mostCombinations = 400

// A guarded is one of the few numbers that a term can be, with the condition that it is.
type guarded struct{ guard, value *term.Term }

// enumerateValues has an evaluation at a known point compute each rule at every value that its operands can
// take, while those are few. A template's arithmetic then leaves the solver only Booleans.
func (e *evaluation) enumerateValues(args []term.Value) {
	known := map[*term.Term][]guarded{}
	casesOf := func(t *term.Term) []guarded {
		if t.Value().Known() && linear.Ordered(t.Sort()) {
			return []guarded{{term.True, t}}
		}
		return known[t]
	}
	pick, fill := e.pick, e.fill
	join := func(cases []guarded) *term.Term {
		guards, values := merge(lists.Map(cases, func(c guarded) *term.Term { return c.guard }), lists.Map(cases, func(c guarded) *term.Term { return c.value }))
		joined := junction(guards, slices.Clone(values))
		if linear.Ordered(joined.Sort()) && len(values) > 1 {
			known[joined] = nil
			for i, value := range values {
				known[joined] = append(known[joined], guarded{guards[i], value})
			}
		}
		return joined
	}
	e.pick = func(options, values []*term.Term) *term.Term {
		var all []guarded
		for i, value := range values {
			if casesOf(value) == nil {
				return pick(options, values)
			}
			for _, c := range casesOf(value) {
				all = append(all, guarded{formula.And(options[i], c.guard), c.value})
			}
		}
		return join(all)
	}
	e.fill = func(rule *spec.Rule, operands ...*term.Term) *term.Term {
		combinations := lists.Product(lists.Map(operands, casesOf), mostCombinations)
		if len(combinations) < 2 {
			return fill(rule, operands...)
		}
		if e.programs[rule] == nil {
			e.programs[rule] = eval.Compile(slices.Concat(rule.Holes, e.Function.Params), rule.Term)
		}
		all, inputs := make([]guarded, len(combinations)), append(make([]term.Value, len(operands)), args...)
		for i, cases := range combinations {
			for j, c := range cases {
				inputs[j] = c.value.Value()
			}
			value := e.programs[rule].Run(inputs)
			if !value.Known() {
				return fill(rule, operands...)
			}
			all[i] = guarded{formula.And(lists.Map(cases, func(c guarded) *term.Term { return c.guard })...), value.Term()}
		}
		return join(all)
	}
}
