// Package points holds the counterexamples of a CEGIS loop that runs outside the program, as convert and decode
// share them in a file. A line is a value for each universal variable, or the number of a constraint that has none:
//
//	(point (x 3) (y (- 1)))
//	(constraint 17)
//
// A line (skip 2) says that the first two stages of the script gave nothing.
// The variables and the constraints are those of the normalized problem.
package points

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/elab"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// few is how many points, and how many examples, a loop starts with.
	few = 4
	// smallDomain is the most points that are all taken at once.
	smallDomain = 32
)

// A Set says where a candidate is held to the constraints of a normalized problem.
type Set struct {
	// Skip counts the first stages of the script, which are known to give nothing.
	Skip int

	problem *spec.Problem
	points  []spec.Point
	// examples holds indices of constraints with no variables.
	examples []int
}

// Seed returns so many points, the same ones each time, and as many of the constraints that have no variables.
func Seed(p *spec.Problem, count int) *Set {
	s := &Set{problem: p}
	ground := s.ground()
	for i := range min(count, len(ground)) {
		s.examples = append(s.examples, ground[i*len(ground)/min(count, len(ground))])
	}
	if s.addDomain(max(count, smallDomain)) {
		return s
	}
	sampler := eval.NewSampler(1, p.Constraints...)
	for tries := 0; len(s.points) < count && tries < 4*count; tries++ {
		s.addPoint(sampler.Point(p.Variables))
	}
	return s
}

// All returns every point and every constraint, or nil if there are more than limit points.
func All(p *spec.Problem, limit int) *Set {
	s := &Set{problem: p}
	if s.examples = s.ground(); !s.addDomain(limit) {
		return nil
	}
	return s
}

func (s *Set) addDomain(limit int) bool {
	domains, size := eval.Product(formula.Sorts(s.problem.Variables), limit)
	for i := range size {
		point := make(spec.Point, len(domains))
		eval.Assign(point, domains, i)
		s.keep(point)
	}
	return size > 0
}

func (s *Set) ground() (indices []int) {
	for i, constraint := range s.problem.Constraints {
		if isGround(constraint) {
			indices = append(indices, i)
		}
	}
	return indices
}

func isGround(t *term.Term) bool {
	return !t.Has(term.Variables|term.Recursives) || len(formula.Reachable(term.Variable, t)) == 0
}

// Read returns the set in a file, or the seeded one if the file has no points.
func Read(p *spec.Problem, name string, text []byte) (*Set, error) {
	s, scope := &Set{problem: p}, elab.ScopeOf(p)
	nodes, err := sexpr.Parse(string(text))
	for i := 0; i < len(nodes) && err == nil; i++ {
		err = s.read(&nodes[i], scope)
	}
	if placed, ok := errors.AsType[*sexpr.Error](err); ok {
		before := string(text[:min(placed.Offset, len(text))])
		return nil, fmt.Errorf("%s:%d:%d: %w", name, strings.Count(before, "\n")+1, len(before)-strings.LastIndex(before, "\n"), err)
	} else if err == nil && len(s.points)+len(s.examples) == 0 {
		seeded := Seed(p, few)
		seeded.Skip = s.Skip
		return seeded, nil
	}
	return s, err
}

func (s *Set) read(n *sexpr.Node, scope *elab.Scope) error {
	fault := func(n *sexpr.Node, format string, args ...any) error {
		return &sexpr.Error{Offset: int(n.Offset), Message: fmt.Sprintf(format, args...)}
	}
	switch variables := s.problem.Variables; {
	case n.Head() == "constraint" && len(n.Items) == 2:
		number, _ := strconv.Atoi(n.Items[1].Text)
		if number < 1 || number > len(s.problem.Constraints) || !isGround(s.problem.Constraints[number-1]) {
			return fault(&n.Items[1], "this is not the number of a constraint with no variables; is the file for another problem?")
		}
		s.addExample(number - 1)
	case n.Head() == "skip" && len(n.Items) == 2:
		var err error
		if s.Skip, err = strconv.Atoi(n.Items[1].Text); err != nil || s.Skip < 0 {
			return fault(&n.Items[1], "expected a number of queries")
		}
	case n.Head() != "point":
		return fault(n, "expected (point (NAME VALUE) ...), (constraint NUMBER) or (skip NUMBER)")
	case len(n.Items)-1 != len(variables):
		return fault(n, "this point has %d values, and the problem has %d variables", len(n.Items)-1, len(variables))
	default:
		point := make(spec.Point, len(variables))
		for i, v := range variables {
			pair := &n.Items[i+1]
			if len(pair.Items) != 2 || pair.Items[0].Text != v.Name() {
				return fault(pair, "expected (%s VALUE)", v)
			}
			t, err := scope.Term(&pair.Items[1], v.Term().Sort())
			if err != nil {
				return err
			}
			if point[i] = eval.Constant(t); t.Op() == term.Lambda {
				point[i] = term.TermValue(t)
			}
			if !point[i].Known() || t.Has(term.Unknowns) {
				return fault(&pair.Items[1], "this is not a value")
			}
		}
		s.keep(point)
	}
	return nil
}

// addPoint adds a point, and reports whether it is new and can be written down.
func (s *Set) addPoint(point spec.Point) bool {
	if len(point) != len(s.problem.Variables) || !eval.AllKnown(point) {
		return false
	}
	before := len(s.points)
	nodes, err := sexpr.Parse(s.line(point))
	return err == nil && s.read(&nodes[0], elab.ScopeOf(s.problem)) == nil && len(s.points) > before
}

func (s *Set) keep(point spec.Point) {
	// Functions are equal only as text.
	same := func(other spec.Point) bool {
		return slices.EqualFunc(point, other, func(a, b term.Value) bool { return a.Equal(b) || a.Opaque() != nil && a.String() == b.String() })
	}
	if len(point) > 0 && !slices.ContainsFunc(s.points, same) {
		s.points = append(s.points, point)
	}
}

func (s *Set) addExample(index int) bool {
	if slices.Contains(s.examples, index) {
		return false
	}
	s.examples = append(s.examples, index)
	return true
}

// Learn adds a constraint with no variables that the bodies fail, or else the point where they fail, or
// else a few constraints that cannot be evaluated. It reports whether it found anything new.
func (s *Set) Learn(point spec.Point, bodies []*term.Term) bool {
	withBodies := spec.WithBodies(s.problem.Functions, lists.Map(bodies, formula.Expand))
	var doubtful []int
	for _, i := range s.ground() {
		switch holds := eval.Closed(withBodies.Rewrite(s.problem.Constraints[i])); {
		case slices.Contains(s.examples, i):
		case !holds.Known():
			doubtful = append(doubtful, i)
		case !holds.Bool():
			return s.addExample(i)
		}
	}
	if s.addPoint(point) {
		return true
	}
	s.examples = append(s.examples, doubtful[:min(len(doubtful), few)]...)
	return len(doubtful) > 0
}

// Instances returns the constraints at the points, with all that the functions do not affect computed.
// Each constraint first goes through prepare.
func (s *Set) Instances(prepare func(*term.Term) *term.Term) []*term.Term {
	simplifier := eval.NewSimplifier()
	instances := lists.Map(s.examples, func(i int) *term.Term { return prepare(s.problem.Constraints[i]) })
	open := lists.Map(lists.Filter(s.problem.Constraints, func(c *term.Term) bool { return !isGround(c) }), prepare)
	for _, point := range s.points {
		instances = append(instances, formula.Substituter(s.problem.Variables, formula.Literals(point)).RewriteAll(open)...)
	}
	return formula.Conjuncts(formula.And(simplifier.RewriteAll(instances)...))
}

// String returns the text of the file.
func (s *Set) String() string {
	var text strings.Builder
	if s.Skip > 0 {
		fmt.Fprintf(&text, "(skip %d)\n", s.Skip)
	}
	for _, i := range s.examples {
		fmt.Fprintf(&text, "(constraint %d)\n", i+1)
	}
	for _, point := range s.points {
		text.WriteString(s.line(point) + "\n")
	}
	return text.String()
}

func (s *Set) line(point spec.Point) string {
	words := []string{"point"}
	for i, v := range s.problem.Variables {
		words = append(words, fmt.Sprintf("(%s %s)", v, point[i]))
	}
	return "(" + strings.Join(words, " ") + ")"
}
