package reduce

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Predicate is a set of states.
type Predicate struct {
	Name   string
	Params []*term.Symbol
}

// A Premise says that distinct variables are a state of a predicate.
type Premise struct {
	Predicate *Predicate
	Args      []*term.Symbol
	// Also has further values of the last argument, for which the premise holds too. See [System.Indexed].
	Also []*term.Term
}

// A Rule concludes that Args are a state of Head, or concludes false if Head is nil.
// The arguments of its first premise are that predicate's own Params.
type Rule struct {
	Premises []Premise
	Guard    *term.Term
	Head     *Predicate
	Args     []*term.Term

	// origins are the rules that this one was made of, in the order of their use.
	origins []origin
	// clause is set instead in a rule that was made of a clause.
	clause *chc.Clause
	// whole is set instead in a rule that is another with some arguments left out.
	whole *Rule
}

// An origin is a rule whose variables are given as terms over those of the rule made of it.
// The ones that are not given are the same in both.
type origin struct {
	rule      *Rule
	variables []*term.Symbol
	values    []*term.Term
}

// A System is a set of rules. It does not change once it is built.
type System struct {
	Clauses    *chc.System
	Predicates []*Predicate
	Rules      []*Rule

	// roots has the predicate that each of the clauses' predicates first became.
	roots []*Predicate
	// bound says which of their parameters those kept.
	bound map[*term.Symbol][]bool
	// removed holds how to define each predicate that is gone from those that outlived it.
	removed map[*Predicate]definition
}

// A Model gives predicates a formula over their Params. One that it lacks is true.
type Model map[*Predicate]*term.Term

// Of returns a predicate's formula.
func (m Model) Of(p *Predicate) *term.Term {
	if meaning := m[p]; meaning != nil {
		return meaning
	}
	return term.True
}

// Assumed returns what the model says of a rule's premises.
func (m Model) Assumed(r *Rule) *term.Term {
	return formula.And(lists.Map(r.Premises, func(p Premise) *term.Term { return p.Instance(m.Of(p.Predicate)) })...)
}

// Instance restates a formula over the predicate's Params in the premise's variables.
func (p Premise) Instance(f *term.Term) *term.Term {
	if !slices.Equal(p.Args, p.Predicate.Params) {
		f = formula.Substitute(f, p.Predicate.Params, formula.Terms(p.Args))
	}
	if len(p.Also) == 0 {
		return f
	}
	copies := lists.Map(p.Also, func(index *term.Term) *term.Term {
		return formula.Substitute(f, p.Args[len(p.Args)-1:], []*term.Term{index})
	})
	return formula.And(formula.Conjuncts(formula.And(append(copies, f)...))...)
}

// Inputs returns the variables of the premises, in order.
func (r *Rule) Inputs() []*term.Symbol {
	var inputs []*term.Symbol
	for _, premise := range r.Premises {
		inputs = append(inputs, premise.Args...)
	}
	return inputs
}

// Locals returns the variables that no premise binds.
func (r *Rule) Locals() []*term.Symbol {
	inputs := lists.Set(r.Inputs())
	return slices.DeleteFunc(formula.Symbols(term.Variable, r.Terms()...), func(v *term.Symbol) bool { return inputs[v] })
}

// Terms returns the guard and then the head's arguments.
func (r *Rule) Terms() []*term.Term { return append([]*term.Term{r.Guard}, r.Args...) }

// Uses reports whether p is among the premises.
func (r *Rule) Uses(p *Predicate) bool {
	return slices.ContainsFunc(r.Premises, func(premise Premise) bool { return premise.Predicate == p })
}

// Config returns how to open a solver for questions about the system, and about some more terms.
func (s *System) Config(more ...*term.Term) smt.Config {
	vocabulary := append(s.Clauses.Vocabulary(), more...)
	config := smt.Config{Prefer: smt.Z3, Vocabulary: vocabulary}
	if !smtlib.Survey(vocabulary...).Has(smtlib.Nonlinear | smtlib.Strings | smtlib.Quantifiers) {
		// z3's older simplex is two or three times faster on transition relations.
		config.Options = []string{":smt.arith.solver 2"}
	}
	return config
}

// Linear reports whether no rule has several premises.
func (s *System) Linear() bool {
	return !slices.ContainsFunc(s.Rules, func(r *Rule) bool { return len(r.Premises) > 1 })
}

// A reducer is a system in the making.
type reducer struct {
	*System
	normalizer linear.Normalizer
}

// hopeless guesses that a rule can never apply. A wrong guess loses a rule, and then a
// model fails at the gate: it cannot make a wrong answer.
func (r *reducer) hopeless(rule *Rule) bool {
	return new(simplex.Solver).Check(rule.Guard) == smt.Unsat
}

// Reduce returns the clauses as a system that is as small as it can easily be made.
func Reduce(clauses *chc.System) *System {
	r := newReducer(clauses)
	r.replaceRules(r.simplified)
	r.prune()
	r.splitLocations(flags)
	r.splitLocations(r.counter)
	r.replaceRules(r.cases)
	r.prune()
	r.inline()
	r.prune()
	r.slice()
	return r.System
}

func newReducer(clauses *chc.System) *reducer {
	s := &System{Clauses: clauses, bound: boundParams(clauses), removed: map[*Predicate]definition{}}
	predicates := map[*term.Symbol]*Predicate{}
	for _, f := range clauses.Predicates {
		predicates[f.Symbol] = &Predicate{Name: f.Symbol.Name(), Params: formula.Fresh(only(f.Params, s.bound[f.Symbol]))}
		s.roots = append(s.roots, predicates[f.Symbol])
	}
	s.Predicates = slices.Clone(s.roots)
	for _, clause := range clauses.Clauses {
		s.Rules = append(s.Rules, s.ruleOf(clause, predicates))
	}
	return &reducer{System: s}
}

func (s *System) ruleOf(clause *chc.Clause, predicates map[*term.Symbol]*Predicate) *Rule {
	rule := &Rule{}
	renaming := origin{rule: &Rule{clause: clause}}
	unnamed := lists.Set(clause.Variables)
	conditions := []*term.Term{clause.Guard}
	for i, call := range clause.Body {
		premise := Premise{Predicate: predicates[call.Symbol()], Args: predicates[call.Symbol()].Params}
		if i > 0 {
			premise.Args = formula.Fresh(premise.Args)
		}
		for j, arg := range only(call.Args(), s.bound[call.Symbol()]) {
			if v := arg.Symbol(); unnamed[v] {
				delete(unnamed, v)
				renaming.variables = append(renaming.variables, v)
				renaming.values = append(renaming.values, premise.Args[j].Term())
			} else {
				conditions = append(conditions, formula.Eq(premise.Args[j].Term(), arg))
			}
		}
		rule.Premises = append(rule.Premises, premise)
	}
	rename := formula.Substituter(renaming.variables, renaming.values)
	rule.Guard, rule.origins = rename.Rewrite(formula.And(conditions...)), []origin{renaming}
	if clause.Head != nil {
		rule.Head = predicates[clause.Head.Symbol()]
		rule.Args = rename.RewriteAll(only(clause.Head.Args(), s.bound[clause.Head.Symbol()]))
	}
	return rule
}

func (r *reducer) replaceRules(replace func(*Rule) []*Rule) {
	var replaced []*Rule
	for _, rule := range r.Rules {
		replaced = append(replaced, replace(rule)...)
	}
	r.Rules = replaced
}
