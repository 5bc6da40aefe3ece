package sketch

import (
	"context"
	"math/big"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/certificate"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt/simplex"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cegis"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/fit"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// questionLimit is how long a solver may take over a sketch that has a limit of rounds.
const questionLimit = 2 * time.Second

// A filler fills one sketch after another, and keeps the points that it meets.
type filler struct {
	task       *engine.Task
	host       engine.Host
	normalizer *linear.Normalizer
	finder     *simplex.Finder
	fitters    []*fit.Fitter
	points     []spec.Point
}

func newFiller(task *engine.Task, host engine.Host, config smt.Config) *filler {
	f := &filler{task: task, host: host, normalizer: &linear.Normalizer{}}
	f.finder = simplex.NewFinder(host, config)
	for _, function := range task.Functions {
		f.normalizer.Order(function.Params)
		f.fitters = append(f.fitters, fit.New(host, function))
	}
	if origin := f.origin(); origin != nil {
		f.points = append(f.points, origin)
	}
	return f
}

// origin returns the point with the plainest values, or nil if there is none.
func (f *filler) origin() spec.Point {
	point := make(spec.Point, len(f.task.Variables))
	for i, v := range f.task.Variables {
		if point[i] = eval.Default(v.Term().Sort()); !point[i].Known() {
			return nil
		}
	}
	return point
}

// addUnitPoints adds the points one step from the origin, which settle the coefficients of an identity between sums.
func (f *filler) addUnitPoints() {
	const mostVariables = 12
	for i, v := range f.task.Variables[:min(len(f.task.Variables), mostVariables)] {
		if point := f.origin(); point != nil && linear.Numeric(v.Term().Sort()) {
			point[i] = linear.Value(v.Term().Sort(), big.NewRat(1, 1))
			f.points = append(f.points, point)
		}
	}
}

// fill proposes fillings of a sketch. It reports whether the search is over.
func (f *filler) fill(ctx context.Context, s *sketch) (done bool, err error) {
	f.finder.Reset()
	if f.finder.Limit = 0; s.rounds > 0 {
		f.finder.Limit = questionLimit
	}
	f.finder.Assert(f.normalizer.Normal(formula.And(s.domain...)))
	sketched := f.sketched(s)
	var values []term.Value
	loop := cegis.Loop[spec.Point]{Instances: &f.points, Rounds: s.rounds}
	loop.Assert = func(point spec.Point) {
		f.finder.Assert(f.normalizer.Substitute(sketched, f.task.Variables, formula.Literals(point)))
	}
	loop.Solve = func() (bodies []*term.Term, status smt.Status, err error) {
		if values, status, err = f.finder.Find(ctx, s.unknowns); status == smt.Unsat && s.complete {
			values, status, err = f.finder.Solve(ctx, s.unknowns)
		}
		if status == smt.Sat {
			if bodies = f.realize(s, values); bodies == nil {
				status = smt.Unknown
			}
		}
		return bodies, status, err
	}
	loop.Learn = func(point spec.Point) bool {
		added := addPoint(&f.points, point)
		if added {
			f.generalize(s, sketched, values, point)
		}
		return added
	}
	loop.Block = func(engine.Outcome) {
		f.block(s, values)
		loop.Rounds = s.rounds
	}
	outcome, err := loop.Run(ctx, f.host)
	if outcome == cegis.Unsat && s.complete {
		f.host.Infeasible(ctx, f.witness(s))
		return true, nil
	}
	return outcome == cegis.Solved, err
}

// addPoint adds a point to a list if it is new, and reports whether it is.
func addPoint(points *[]spec.Point, point spec.Point) bool {
	if spec.HasPoint(*points, point) {
		return false
	}
	*points = append(*points, point)
	return true
}

func (f *filler) witness(s *sketch) engine.Witness {
	reason := "no terms of the grammars meet the constraints at these points"
	if s.generalized {
		reason += ", and at points like them that depend on the terms' constants"
	}
	return engine.Witness{Reason: reason, Certificate: certificate.Encoding{Points: f.points, Further: s.generalized}}
}

// block rules out a filling that no point does, after which running out of fillings proves nothing.
func (f *filler) block(s *sketch, values []term.Value) {
	const furtherRounds = 200
	same := make([]*term.Term, len(values))
	for i, v := range s.unknowns {
		same[i] = formula.Eq(v.Term(), values[i].Term())
	}
	f.finder.Assert(f.normalizer.Normal(formula.Not(formula.And(same...))))
	if s.complete = false; s.rounds == 0 {
		s.rounds = len(f.points) + furtherRounds
	}
}

// sketched returns the constraints with the sketch in place of the functions.
func (f *filler) sketched(s *sketch) *term.Term {
	return spec.WithBodies(f.task.Functions, lists.Map(s.bodies, formula.Expand)).Rewrite(conjecture(f.task))
}

// realize returns the bodies of a filling as the grammars derive them, or nil.
func (f *filler) realize(s *sketch, values []term.Value) []*term.Term {
	bodies := s.filled(values, func(unknown *term.Symbol, v term.Value) *term.Term {
		if place, ok := s.standIns[unknown]; ok {
			return f.fitters[place.function].As(place.nonTerminal, v.Term())
		}
		return v.Term()
	})
	for i := 0; i < len(bodies) && !s.spelt; i++ {
		if bodies[i] = f.fitters[i].Rewrite(f.normalizer.Normal(formula.Expand(bodies[i]))); bodies[i] == nil {
			return nil
		}
	}
	return bodies
}
