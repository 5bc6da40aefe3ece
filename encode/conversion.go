package encode

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/points"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/partial"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A conversion is a problem on its way to the SMT2 format.
type conversion struct {
	Options
	problem    *spec.Problem
	conjecture *conjecture
	// plain is the normalized problem, or nil if that is far larger than the file.
	plain *spec.Problem
	// points are the user's, if there are any.
	points *points.Set
	// evaluates says that the script has no definitions: see canEvaluate.
	evaluates bool
	// declared holds the universal symbols that the grammars mention.
	declared []*term.Symbol
}

func convertTables(w io.Writer, p *spec.Problem, o Options) ([]string, error) {
	c, err := newConversion(p, o)
	if err != nil {
		return nil, err
	}
	stages, err := c.plan()
	if err != nil {
		return nil, err
	}
	if o.Deepen && c.points == nil {
		// A solver learns that decode has exited only at its next reply, so a short query comes before the long one.
		stages = append(stages, stages[len(stages)-1])
	}
	var out strings.Builder
	notes, last := c.notes(), len(stages)-1
	out.WriteString(c.header(notes))
	switch {
	case !o.Deepen && c.points != nil:
		i := min(c.points.Skip, last)
		out.WriteString(c.query(stages[i:], &label{size: o.Size, step: i + 1}))
	case !o.Deepen:
		out.WriteString(c.query(stages, &label{size: o.Size}))
	case c.points != nil:
		// The loop comes back for the next query, so the solver need not be left working on it.
		i := min(c.points.Skip, last)
		out.WriteString(c.query(stages[i:i+1], &label{size: o.Size, before: i, left: last - i, step: i + 1}))
	default:
		for i := range stages {
			if i > 0 {
				fmt.Fprintf(&out, "\n(reset)\n; Query %d of %d.\n", i+1, len(stages))
			}
			out.WriteString(c.query(stages[i:i+1], &label{size: o.Size, before: i, left: last - i}))
		}
	}
	_, err = io.WriteString(w, out.String())
	return notes, err
}

func newConversion(p *spec.Problem, o Options) (c *conversion, err error) {
	c = &conversion{Options: o, problem: p, declared: normalize.Declared(p)}
	if c.conjecture, err = newConjecture(p, p.Variables, p.Conjecture()); err != nil {
		return nil, err
	}
	if !c.inlines() {
		c.conjecture.chosen = append(c.conjecture.chosen, c.declared...)
	}
	if o.Points == nil && !expandsLittle(p) {
		return c, nil
	}
	if c.plain, err = normalize.Make(p); err == nil && o.Points != nil {
		c.points, err = points.Read(c.plain, o.Points.Name, o.Points.Text)
		c.evaluates = err == nil && c.canEvaluate()
	}
	return c, err
}

// expandsLittle reports whether the constraints, without their macros, are within a multiple of their size with them.
func expandsLittle(p *spec.Problem) bool {
	const growth, slack = 16, 4096
	written := 0
	sizes := map[*term.Symbol]int{}
	var expanded func(*term.Term) int
	expanded = func(root *term.Term) (size int) {
		for _, t := range formula.Subterms(root) {
			if s := t.Symbol(); s != nil && s.Kind() == term.Macro {
				if _, body := s.Definition(); sizes[s] == 0 {
					sizes[s] = expanded(body)
				}
				size += sizes[s]
			}
			size, written = min(size+1, 1<<29), written+1
		}
		return size
	}
	size := expanded(p.Conjecture())
	if len(p.Assumptions) > 0 { // each constraint gets a copy of them
		size += len(formula.Conjuncts(formula.And(p.Constraints...))) * len(formula.Subterms(p.Assumptions...))
	}
	return size <= growth*written+slack
}

func (c *conversion) hasCalls() bool {
	return slices.ContainsFunc(c.problem.Functions, func(f *spec.Function) bool { return len(normalize.Callees(f)) > 0 })
}

// inlines reports whether the bodies stand in the constraints, so that the quantifier binds the symbols that they mention.
func (c *conversion) inlines() bool { return len(c.declared) > 0 && !c.hasCalls() }

// terms returns the constraints, the functions and their rules.
func (c *conversion) terms() []*term.Term {
	terms := []*term.Term{c.problem.Conjecture()}
	for _, f := range c.problem.Functions {
		terms = append(append(terms, f.Symbol.Term()), formula.Terms(f.Params)...)
		for _, rule := range f.Grammar.Rules() {
			if !rule.IsConstant() {
				terms = append(terms, rule.Term)
			}
		}
	}
	return terms
}

// sorts returns those that the file declares.
func (c *conversion) sorts() (sorts []*term.Sort) {
	for _, name := range c.problem.Signature.Sorts {
		sorts = append(sorts, name.Sort)
	}
	return sorts
}

func isUninterpreted(s *term.Sort) bool { return s.Kind() == term.KindUninterpreted }

func (c *conversion) notes() []string {
	var notes []string
	for _, oracle := range c.problem.Oracles {
		if oracle.Role == spec.OracleFunction {
			notes = append(notes, fmt.Sprintf("%s: the oracle function %s is uninterpreted, so the solver may choose its values", oracle.Where, oracle.Symbol))
		} else {
			notes = append(notes, fmt.Sprintf("%s: what the oracle %s would add is left out", oracle.Where, term.Quote(oracle.Program)))
		}
	}
	for _, v := range c.conjecture.chosen {
		notes = append(notes, fmt.Sprintf("the variable %s is not quantified, so the solver may choose its values", v))
	}
	if t := partial.Find(c.terms()...); t != nil && c.points == nil {
		notes = append(notes, fmt.Sprintf("the solver may choose the value of %s, so a model may be no answer; decode checks that", partial.Describe(t)))
	}
	for _, f := range c.problem.Functions {
		if !f.Grammar.Whole && !f.Free {
			notes = append(notes, fmt.Sprintf("the rules for %s that use a variable which another rule binds are left out", f.Symbol))
		}
	}
	if c.problem.Goal != nil {
		notes = append(notes, "the solver reports the objectives' values, and does not optimize them")
	}
	for i, note := range notes {
		notes[i] = plainText(note)
	}
	return notes
}

func (c *conversion) header(notes []string) string {
	text := comment("Written by sygus2smt. It covers every answer to the synthesis problem in which each body") +
		comment("takes at most %d rule applications, and unsat means only that there is none so small.", c.Size)
	switch {
	case c.points != nil:
		text += comment("A model meets the constraints at some points, and may fail at others.")
	case c.Deepen:
		text += comment("The cheapest queries come first. Some ask only about a few points, so a model is a candidate.")
	case len(notes) == 0:
		text += comment("A model is an answer.")
	}
	text += comment("Give the solver's whole output to `sygus2smt decode`.")
	for _, note := range notes {
		text += comment("Note: %s.", note)
	}
	return text
}
