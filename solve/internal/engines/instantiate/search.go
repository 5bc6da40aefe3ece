package instantiate

import (
	"context"
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/certificate"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/fit"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// The most projections in one search. Beyond arithmetic one may cover a single input, so few are worth making.
const (
	arithmeticProjections = 2000
	otherProjections      = 40
)

// A solution is a term for each result, and the inputs where they satisfy the formula.
type solution struct {
	results []*term.Term
	region  *term.Term
}

type search struct {
	task       *engine.Task
	form       *normalize.Invocation
	host       engine.Host
	normalizer *linear.Normalizer
	finder     *simplex.Finder
	fitters    []*fit.Fitter
	record     *term.Symbol // the constructor whose fields the results are, if any

	formula     *term.Term // over the inputs and results alone
	cases       []solution
	projections int // left
}

func newSearch(task *engine.Task, form *normalize.Invocation, host engine.Host) *search {
	s := &search{task: task, form: form, host: host, normalizer: &linear.Normalizer{}, record: recordOf(task), projections: otherProjections}
	s.finder = simplex.NewFinder(host, smt.Config{Prefer: smt.CVC5})
	s.normalizer.Order(form.Inputs)
	s.fitters = lists.Map(task.Functions, func(f *spec.Function) *fit.Fitter { return fit.New(host, f) })
	if arithmetic(form) {
		s.projections = arithmeticProjections
	}
	return s
}

// run proposes up to three times, trusting the in-process solver less each time. It stops at an answer that is to be withheld.
func (s *search) run(ctx context.Context, withhold func(size int) bool) error {
	if err := s.eliminateOthers(ctx); err != nil {
		return err
	}
	s.addOwnCases()
	fitted := true
	var last []*term.Term
	for attempt := range 3 {
		if err := s.cover(ctx, attempt > 0); err != nil {
			return err
		}
		branches, err := s.branches(ctx, attempt < 2)
		if err != nil {
			return err
		}
		bodies := s.assemble(branches)
		if slices.Equal(bodies, last) {
			continue
		}
		last = slices.Clone(bodies)
		if fitted = s.fit(ctx, bodies); !fitted {
			continue // but the cover may yet show that there is no answer at all
		}
		size := lists.Sum(bodies, formula.TreeSize)
		if withhold(size) {
			return nil
		}
		switch s.host.Propose(ctx, bodies...).Outcome {
		case engine.Accepted:
			return nil
		case engine.Declined, engine.Undecided:
			return errRejected
		}
	}
	if !fitted {
		return errNoFit
	}
	return errRejected
}

// fit replaces bodies over the inputs by ones that the functions' grammars derive.
func (s *search) fit(ctx context.Context, bodies []*term.Term) bool {
	for i, f := range s.task.Functions {
		body := formula.Substitute(bodies[i], s.form.Inputs, formula.Terms(f.Params))
		if bodies[i] = s.fitters[i].Into(ctx, body); bodies[i] == nil {
			return false
		}
	}
	return true
}

// eliminateOthers replaces the variables that the functions do not see by enough of their instances.
func (s *search) eliminateOthers(ctx context.Context) error {
	z, form := s.normalizer, s.form
	whole := z.Normal(form.Formula)
	if len(form.Others) == 0 {
		s.formula = whole
		return nil
	}
	variables := slices.Concat(form.Inputs, form.Results, form.Others)
	for s.formula = term.True; s.projections > 0; s.projections-- {
		values, status, err := s.finder.Find(ctx, variables, s.formula, z.Not(whole))
		if status != smt.Sat {
			return decided(status, err)
		}
		_, witnesses := linear.Project(form.Others, z.Not(whole), linear.ModelOf(variables, values))
		s.formula = z.And(s.formula, z.Substitute(whole, form.Others, witnesses))
	}
	return errTooMany
}

func decided(status smt.Status, err error) error {
	if err == nil && status == smt.Unknown {
		return errUndecided
	}
	return err
}

func (s *search) addCase(results []*term.Term) {
	region := s.normalizer.Substitute(s.formula, s.form.Results, results)
	if region != term.False && !slices.ContainsFunc(s.cases, func(c solution) bool { return slices.Equal(c.results, results) }) {
		s.cases = append(s.cases, solution{results, region})
	}
}

// cover adds cases until every input is in one. Unless it is thorough, it stops where a solver would be needed to tell.
func (s *search) cover(ctx context.Context, thorough bool) error {
	for ; s.projections > 0; s.projections-- {
		outside := s.outside(s.cases)
		var inputs []term.Value
		var status smt.Status
		var err error
		switch {
		case outside == term.False:
			return nil
		case thorough:
			inputs, status, err = s.finder.Solve(ctx, s.form.Inputs, outside)
		case len(s.cases) == 0:
			inputs, status, err = s.finder.Find(ctx, s.form.Inputs, outside)
		default:
			if inputs, status = s.finder.Guess(s.form.Inputs, outside); status != smt.Sat {
				return nil
			}
		}
		if status != smt.Sat {
			return decided(status, err)
		}
		if err := s.generalize(ctx, inputs); err != nil {
			return err
		}
	}
	return errTooMany
}

// outside returns the inputs that are in none of the cases.
func (s *search) outside(cases []solution) *term.Term {
	return s.normalizer.And(lists.Map(cases, func(c solution) *term.Term { return s.normalizer.Not(c.region) })...)
}

// generalize adds a case for an input, or proves that it has no results.
func (s *search) generalize(ctx context.Context, inputs []term.Value) error {
	form := s.form
	there := s.normalizer.Substitute(s.formula, form.Inputs, formula.Literals(inputs))
	results, status, err := s.finder.Find(ctx, form.Results, there)
	if status == smt.Unsat {
		results, status, err = s.finder.Solve(ctx, form.Results, there)
	}
	switch status {
	case smt.Unknown:
		return decided(status, err)
	case smt.Unsat:
		witness := engine.Witness{Reason: "no result meets the constraints at these arguments", Certificate: certificate.Arguments(inputs)}
		for i, input := range form.Inputs {
			witness.Steps = append(witness.Steps, fmt.Sprintf("%s = %s", input, inputs[i]))
		}
		s.host.Infeasible(ctx, witness)
		return errInfeasible
	}
	model := linear.ModelOf(slices.Concat(form.Inputs, form.Results), slices.Concat(inputs, results))
	_, witnesses := linear.Project(form.Results, s.formula, model)
	for i, witness := range witnesses {
		witnesses[i] = s.normalizer.Normal(witness) // in the order of this search's sums
	}
	before := len(s.cases)
	if s.addCase(witnesses); len(s.cases) == before {
		return errUndecided // the formula's value there is unspecified
	}
	return nil
}
