// Package encode turns a synthesis problem into an SMT-LIB script, and a solver's
// reply to that script into the bodies of the functions. It starts no process.
//
// In the [SMT2] format each grammar is unrolled into a table of nodes, and the
// solver is asked for choices of rules that meet the specification.
// The [Horn] format states an invariant problem as Horn clauses.
package encode

import (
	"errors"
	"fmt"
	"io"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/translate"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Format is a kind of script.
type Format uint8

// The formats.
const (
	// SMT2 asks for bodies of a bounded size. It suits every problem.
	SMT2 Format = iota
	// Horn asks for predicates that satisfy Horn clauses, whatever their size and grammar.
	Horn
)

const (
	defaultSize = 7
	deepenSize  = 15
	maxSize     = 1000
	maxNodes    = 256
)

// Choices is how an SMT2 script has the solver say which rules it chose.
type Choices uint8

// The kinds of choices.
const (
	// Datatypes declares the rules of each grammar as constructors.
	Datatypes Choices = iota
	// Bits keeps to the problem's own logic, such as QF_BV, and numbers the rules.
	Bits
)

// Points is the file that a counterexample loop keeps between its rounds. With no Text it stands for a few seeded points.
type Points struct {
	Name string // for messages
	Text []byte
}

// Options say what script to write.
type Options struct {
	Format Format
	// Size is the most rule applications that a body may take in the SMT2 format. 0 means 7, or 15 with Deepen.
	// A function on numbers that has no grammar may get a larger body, from a template.
	Size    int
	Choices Choices
	// Deepen asks a series of queries, the cheapest first, each within a limit.
	Deepen bool
	// Points, if set, puts the constraints at those points in place of the quantifier.
	// With Deepen, the script has only the query that the loop has got to.
	Points *Points
}

// Convert writes a self-contained script for the problem. The notes say what the script leaves out.
func Convert(w io.Writer, p *translate.Problem, o Options) (notes []string, err error) {
	switch {
	case o.Format == Horn:
		return nil, convertHorn(w, spec.Unwrap(p))
	case o.Format != SMT2:
		return nil, fmt.Errorf("there is no format %d", o.Format)
	case o.Size < 0:
		return nil, errors.New("the size must not be negative")
	case o.Size > maxSize:
		return nil, fmt.Errorf("a size of %d is past the limit of %d", o.Size, maxSize)
	case o.Choices > Bits:
		return nil, fmt.Errorf("there are no choices of kind %d", o.Choices)
	case o.Size == 0 && o.Deepen:
		o.Size = deepenSize
	case o.Size == 0:
		o.Size = defaultSize
	}
	return convertTables(w, spec.Unwrap(p), o)
}

// Status is what a solver made of a script.
type Status uint8

// The statuses.
const (
	Unknown Status = iota
	Sat
	// Unsat means, in the SMT2 format, only that no answer is within the size.
	Unsat
)

// A Reply is a solver's output, decoded.
type Reply struct {
	Status Status
	Format Format
	// Size is the bound that the script had, or 0 if the reply does not say.
	Size int
	// Left counts the queries of Deepen that come after this one. Only the last covers the whole Size.
	Left int
	// Step numbers from 1 the stage that the reply is for, if the script had Points, and is otherwise 0.
	Step int
	// Bodies has a term for each function, over its parameters, if the Status is Sat, and perhaps if it is Unknown.
	// They are the solver's word and have not been checked. In the Horn format they may be quantified.
	Bodies []*term.Term
}
