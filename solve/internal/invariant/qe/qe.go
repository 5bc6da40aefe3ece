package qe

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	mostProjections = 400
	queryLimit      = 5 * time.Second
)

// ErrStubborn says that a quantifier could not be eliminated.
var ErrStubborn = errors.New("a quantifier in the invariant could not be eliminated")

// An Eliminator removes quantifiers, but for those over the elements of an array. After its first failure it leaves them, and Err says why.
type Eliminator struct {
	// Solver must have cores turned on and nothing asserted.
	Solver *simplex.Session
	Err    error

	normalizer linear.Normalizer
}

// Eliminate returns an equivalent formula without quantifiers.
func (e *Eliminator) Eliminate(ctx context.Context, f *term.Term) *term.Term {
	if !f.Has(term.Binders) {
		return f
	}
	rewriter := formula.Rewriter{After: func(t *term.Term) *term.Term {
		switch t.Op() {
		case term.Exists:
			return e.exists(ctx, t.Bound(), e.normalizer.Normal(t.Body()))
		case term.Forall:
			return e.Forall(ctx, t.Bound(), t.Body())
		}
		return t
	}}
	return rewriter.Rewrite(f)
}

// Forall returns a formula without the variables which says that body holds for all their values.
func (e *Eliminator) Forall(ctx context.Context, variables []*term.Symbol, body *term.Term) *term.Term {
	if len(variables) == 0 {
		return body
	}
	universal := formula.Rewriter{After: func(t *term.Term) *term.Term {
		if t.Op() == term.Not && t.Body().Op() == term.Exists {
			return term.Bind(term.Forall, t.Body().Bound(), e.normalizer.Not(t.Body().Body()))
		}
		return t
	}}
	return universal.Rewrite(e.normalizer.Not(e.exists(ctx, variables, e.normalizer.Not(e.normalizer.Normal(body)))))
}

// exists takes a normal formula, and moves the quantifier inwards before it turns to the solver.
func (e *Eliminator) exists(ctx context.Context, variables []*term.Symbol, body *term.Term) *term.Term {
	var inner, outer []*term.Term
	for _, conjunct := range formula.Conjuncts(body) {
		if len(mentioned(variables, conjunct)) > 0 {
			inner = append(inner, conjunct)
		} else {
			outer = append(outer, conjunct)
		}
	}
	if len(inner) == 0 {
		return body
	}
	rest := formula.And(inner...)
	variables = mentioned(variables, rest)
	if rest.Op() == term.Or {
		cases := lists.Map(rest.Args(), func(disjunct *term.Term) *term.Term { return e.exists(ctx, variables, disjunct) })
		return e.normalizer.And(append(outer, e.normalizer.Or(cases...))...)
	}
	for i, v := range variables {
		for _, conjunct := range inner {
			if value := linear.Definition(conjunct, v.Term()); value != nil {
				rest = e.normalizer.Substitute(rest, variables[i:i+1], []*term.Term{value})
				return e.normalizer.And(append(outer, e.exists(ctx, variables, rest))...)
			}
		}
	}
	if overElements(variables, rest) {
		return e.normalizer.And(append(outer, term.Bind(term.Exists, variables, rest))...)
	}
	var projection *term.Term
	if e.Err == nil {
		projection, e.Err = e.project(ctx, variables, rest)
	}
	if e.Err != nil {
		return term.Bind(term.Exists, variables, body)
	}
	return e.normalizer.And(append(outer, projection)...)
}

// overElements reports whether a body has a quantifier still, or reads an array at one of the variables.
func overElements(variables []*term.Symbol, body *term.Term) bool {
	return body.Has(term.Binders) || slices.ContainsFunc(formula.Subterms(body), func(t *term.Term) bool {
		return t.Op() == term.Select && len(mentioned(variables, t.Body())) > 0 && len(mentioned(variables, t.Args()[0])) == 0
	})
}

func mentioned(variables []*term.Symbol, t *term.Term) []*term.Symbol {
	return slices.DeleteFunc(formula.Symbols(term.Variable, t), func(v *term.Symbol) bool { return !slices.Contains(variables, v) })
}

func (e *Eliminator) project(ctx context.Context, variables []*term.Symbol, body *term.Term) (*term.Term, error) {
	session := e.Solver
	session.Push()
	defer session.Pop()
	all := formula.Symbols(term.Variable, body)
	var cubes []*term.Term
	for range mostProjections {
		switch status, err := session.Check(ctx, queryLimit, body); {
		case err != nil:
			return nil, err
		case status == smt.Unsat:
			return e.normalizer.Or(cubes...), nil
		case status == smt.Unknown:
			return nil, ErrStubborn
		}
		values, err := session.Values(ctx, formula.Terms(all)...)
		if err != nil {
			return nil, err
		}
		model := linear.ModelOf(all, values)
		if !eval.AllKnown(values) || !model(body).Bool() {
			return nil, ErrStubborn
		}
		literals, witnesses := linear.Project(variables, body, model)
		cube, err := e.widen(ctx, session, literals, e.normalizer.Substitute(body, variables, witnesses))
		if err != nil {
			return nil, err
		}
		cubes = append(cubes, cube)
		session.Assert(formula.Not(cube))
	}
	return nil, ErrStubborn
}

// widen keeps the literals that it takes to imply an instance of the body, or what is covered already.
func (e *Eliminator) widen(ctx context.Context, session *simplex.Session, literals []*term.Term, instance *term.Term) (*term.Term, error) {
	outside := formula.Not(instance)
	status, err := session.Check(ctx, queryLimit, append(slices.Clone(literals), outside)...)
	if err != nil || status != smt.Unsat {
		return instance, err
	}
	core, err := session.Core(ctx)
	needless := func(t *term.Term) bool { return !slices.Contains(core, t) }
	return e.normalizer.Normal(formula.And(slices.DeleteFunc(literals, needless)...)), err
}
