package simplex

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// usualEffort is about a millisecond's worth.
	usualEffort = 200_000
	// tolerableWaste is how many nodes and clauses past questions may leave behind, beyond those of the first.
	tolerableWaste = 10_000
)

// A Solver is for one goroutine. It keeps what it has compiled and learnt across checks. The zero value is ready for use.
type Solver struct {
	// Effort, if positive, bounds one check in place of the usual.
	Effort int
	// Proceed, if set, is asked now and then whether to go on.
	Proceed func() bool

	*compiler
	facts    []*term.Term
	compiled int // of the facts
	// needed is the size that the facts and one question take.
	needed, spent int
	assumptions   []literal
	core          []literal
}

// Assert adds formulas to every later check.
func (s *Solver) Assert(facts ...*term.Term) { s.facts = append(s.facts, facts...) }

func (s *Solver) size() int { return len(s.nodes) + len(s.clauses) }

// Check decides whether the facts and the formulas can hold together. Sat may rest on values that opaque
// terms cannot have, and over the reals, Unsat may overlook a narrow gap.
func (s *Solver) Check(formulas ...*term.Term) (status smt.Status) {
	defer func() {
		if cause := recover(); cause == (overflow{}) {
			status, s.compiler = smt.Unknown, nil
		} else if cause != nil {
			panic(cause)
		}
	}()
	fresh := s.compiler == nil || s.proof == nil && s.size() > 2*s.needed+tolerableWaste
	if fresh {
		s.compiler, s.compiled, s.needed = newCompiler(nil), 0, 0
	}
	s.backtrack(0)
	before := s.size()
	for ; s.compiled < len(s.facts); s.compiled++ {
		for _, conjunct := range formula.Conjuncts(s.facts[s.compiled]) {
			s.require(s.literal(conjunct))
		}
	}
	s.needed += s.size() - before
	if s.assumptions = lists.Map(formulas, s.literal); fresh {
		s.needed = s.size()
	}
	s.effort = cmp.Or(s.Effort, usualEffort)
	status, s.core = s.solve(s.assumptions, func() bool { return s.effort > 0 && (s.Proceed == nil || s.Proceed()) })
	s.spent = cmp.Or(s.Effort, usualEffort) - s.effort
	return status
}

// Spent returns the effort that the last Check took.
func (s *Solver) Spent() int { return s.spent }

// Facts returns what has been asserted.
func (s *Solver) Facts() []*term.Term { return s.facts }

// Needed reports whether the formula at an index of the last Check had a part in its Unsat.
func (s *Solver) Needed(index int) bool { return slices.Contains(s.core, s.assumptions[index]) }

// Value returns a variable's value after Sat. But for numbers, words and Booleans, it is not Known.
func (s *Solver) Value(v *term.Symbol) term.Value {
	sort := v.Term().Sort()
	f, numeric := s.forms[v.Term()]
	switch l := s.literals[v.Term()]; {
	case sort == term.Bool:
		return term.BoolValue(l != none && s.node(l).phase)
	case !linear.Numeric(sort):
		return term.Value{}
	case !numeric:
		return eval.Default(sort)
	}
	factor := &s.variables[f.sum[0].column]
	if sort == term.Int {
		return term.IntValue(factor.numerator / factor.denominator)
	}
	value := big.NewRat(factor.numerator, factor.denominator)
	return linear.Value(sort, value.Quo(value, big.NewRat(f.denominator, 1)))
}

// Model returns the values of some variables after Sat, if evaluation shows that they satisfy the facts and the formulas.
func (s *Solver) Model(variables []*term.Symbol, formulas ...*term.Term) ([]term.Value, bool) {
	values := lists.Map(variables, s.Value)
	model := linear.ModelOf(variables, values)
	return values, eval.AllKnown(values) && !slices.ContainsFunc(slices.Concat(formulas, s.facts), func(t *term.Term) bool { return !model(t).Bool() })
}

// Implicant returns literals that hold after Sat, and together imply one of the check's formulas, which must be in normal form.
func (s *Solver) Implicant(z *linear.Normalizer, f *term.Term) (literals []*term.Term) {
	seen := map[*term.Term]bool{}
	holds := func(t *term.Term) bool { return s.likely(s.literals[t], math.MaxInt) }
	var explain func(t *term.Term)
	explain = func(t *term.Term) {
		if seen[t] {
			return
		}
		seen[t] = true
		args, value := t.Args(), holds(t)
		switch op := t.Op(); {
		case op == term.Literal:
		case op == term.Ite && holds(args[0]):
			explain(args[0])
			explain(args[1])
		case op == term.Ite:
			explain(args[0])
			explain(args[2])
		case op == term.Or && value, op == term.And && !value:
			explain(args[max(0, slices.IndexFunc(args, func(arg *term.Term) bool { return holds(arg) == value }))])
		case op.Theory() == term.Core && len(args) > 0 && args[0].Sort() == term.Bool && s.literals[args[0]] != none:
			for _, arg := range args {
				explain(arg)
			}
		case value:
			literals = append(literals, t)
		default:
			literals = append(literals, z.Not(t))
		}
	}
	explain(f)
	return literals
}
