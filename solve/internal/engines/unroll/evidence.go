package unroll

import (
	"math/rand/v2"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// An instance is one constraint at one point. Every answer satisfies it.
type instance struct {
	formula *term.Term
	point   spec.Point
	// reading says which values to give to what has none, such as a quotient by zero.
	reading uint64
}

// evidence holds the instances that candidates have failed. It outlives the tables.
type evidence struct {
	task      *engine.Task
	instances []instance
	readings  map[*term.Term]uint64 // how many instances have this formula
	random    *rand.Rand
}

const (
	mostReadings = 3
	// mostDoubts bounds the constraints that are added at once when none can be seen to fail.
	mostDoubts = 8
)

func newEvidence(task *engine.Task) *evidence {
	e := &evidence{task: task, readings: map[*term.Term]uint64{}, random: rand.New(rand.NewPCG(task.Seed, 1))}
	for _, constraint := range task.Constraints {
		if !constraint.Has(term.Variables) && (constraint.Has(term.Weights) || len(task.Constraints) == 1) {
			e.add(constraint, nil)
		}
	}
	return e
}

func (e *evidence) add(f *term.Term, point spec.Point) {
	e.instances = append(e.instances, instance{f, point, e.readings[f]})
	e.readings[f]++
}

// learn adds what the bodies fail at a point, and reports whether that is anything new. One failed
// constraint is enough, which keeps the query small. partial says that values may be unspecified.
func (e *evidence) learn(point spec.Point, bodies []*term.Term, partial bool) bool {
	if len(point) != len(e.task.Variables) || !eval.AllKnown(point) {
		return false
	}
	atPoint, simplifier := formula.Substituter(e.task.Variables, formula.Literals(point)), eval.NewSimplifier()
	withBodies := spec.WithBodies(e.task.Functions, bodies)
	var doubtful, again []*term.Term
	for _, i := range e.random.Perm(len(e.task.Constraints)) {
		f := simplifier.Rewrite(atPoint.Rewrite(e.task.Constraints[i]))
		switch value := simplifier.Rewrite(withBodies.Rewrite(f)); {
		case value == term.True:
		case e.readings[f] == 0 && value == term.False:
			e.add(f, point)
			return true
		case e.readings[f] == 0:
			doubtful = append(doubtful, f)
		case partial && e.readings[f] < mostReadings:
			again = append(again, f)
		}
	}
	if len(doubtful) == 0 {
		doubtful = again
	}
	for _, f := range doubtful[:min(len(doubtful), mostDoubts)] {
		e.add(f, point)
	}
	return len(doubtful) > 0
}

// pointsOf returns the distinct points of some instances.
func pointsOf(instances []instance) []spec.Point {
	var points []spec.Point
	for _, in := range instances {
		if len(in.point) > 0 && !spec.HasPoint(points, in.point) {
			points = append(points, in.point)
		}
	}
	return points
}
