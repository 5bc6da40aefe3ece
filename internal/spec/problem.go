// Package spec is the data that every stage shares: a synthesis problem, its
// grammars, and answers to it. Nothing here changes once it has been built.
package spec

import (
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A Problem asks for Functions such that, for all Variables, the Assumptions imply the Constraints.
//
// Terms keep their calls of macros. A macro's body mentions no first-order universal
// variable, since reading turns those into parameters, but it may call functions to
// synthesize, weights and function-sorted variables.
type Problem struct {
	Name        string // of the file, for messages
	Logic       Logic
	Functions   []*Function
	Variables   []*term.Symbol // function-sorted ones included, oracle functions not
	Assumptions []*term.Term
	Constraints []*term.Term
	// Demands are closed formulas about the objectives, which hold whatever is assumed.
	Demands []*term.Term

	Weights []*Weight // the built-in keyword first
	Goal    *Goal     // nil unless the query is optimize-synth
	Oracles []*Oracle

	// Reply is how the file expects to be answered.
	Reply Reply
	// These have the line of each of the Constraints and Assumptions, if the problem is as a file gave it.
	Lines, AssumptionLines []int
	// Warnings say, with a position, what is legal but surely a slip.
	Warnings []string

	Signature Signature // for reading answers and replies, and for writing the problem out
}

// A Reply is a convention for saying whether a problem has an answer.
type Reply uint8

// The conventions. The last two are those of Horn solvers.
const (
	Synthesis Reply = iota
	// Satisfiability is that of check-sat, where sat means that there is an answer.
	Satisfiability
	// Reachability is that of z3's query, where sat means that there is none.
	Reachability
)

// Word returns sat or unsat.
func (r Reply) Word(hasAnswer bool) string {
	if hasAnswer == (r == Satisfiability) {
		return "sat"
	}
	return "unsat"
}

// Logic is what set-logic said.
type Logic struct {
	Name   string // as written; "" if there was none
	Linear bool   // a body with no grammar must be linear
	// Quantified says that a body with no grammar may hold a quantifier. It is set when the problem is made plain.
	Quantified bool
}

// A Function is a function to synthesize.
type Function struct {
	Symbol *term.Symbol // of kind term.Unknown
	Params []*term.Symbol
	// Grammar is never nil. If the file gave none, Free is set, any
	// term of the logic is a body, and Grammar derives a useful part of those.
	Grammar *Grammar
	Free    bool
	// MayRecurse lets a Free body call the function itself, which Grammar never does.
	MayRecurse bool
	// SortsBefore and UniversalsBefore count those of the Signature that are in the function's scope.
	SortsBefore, UniversalsBefore int
	// FewerOperators, if positive, is above the number of rules with operands that a body may apply.
	FewerOperators int
	// NegateByProduct has a Free body say (* (- 1) x) for (- x).
	NegateByProduct bool
}

// Lambda returns a body as a function value.
func (f *Function) Lambda(body *term.Term) *term.Term { return term.Bind(term.Lambda, f.Params, body) }

// WithBodies returns a rewriter that puts a body in place of each function's calls.
func WithBodies(functions []*Function, bodies []*term.Term) *formula.Rewriter {
	symbols, lambdas := make([]*term.Symbol, len(functions)), make([]*term.Term, len(functions))
	for i, f := range functions {
		symbols[i], lambdas[i] = f.Symbol, f.Lambda(bodies[i])
	}
	return formula.Substituter(symbols, lambdas)
}

// A Weight is a weight keyword.
type Weight struct {
	Keyword string // without the colon
	Default *big.Int
	// Symbols holds (_ keyword f) for each function whose weight the problem mentions.
	Symbols map[*Function]*term.Symbol
}

// A Goal is what optimize-synth asks for.
type Goal struct {
	Objectives    []Objective
	Lexicographic bool
}

// An Objective is a term whose value is reported, and improved unless it is Unordered.
type Objective struct {
	Term      *term.Term
	Direction Direction
}

// Direction says which values of an objective are better.
type Direction uint8

// The directions.
const (
	Unordered Direction = iota
	Minimize
	Maximize
)

// An Oracle is an external program, with what its replies mean.
type Oracle struct {
	Role    OracleRole
	Command string // the standard's name of the command that declared it
	Program string
	ByFile  bool
	Where   string // file:line:column of the command
	Inputs  []*term.Symbol
	Outputs []*term.Symbol
	// Template is over Inputs and Outputs, and is nil for OracleFunction and OracleVerdict.
	Template *term.Term
	// Symbol is the function that an OracleFunction defines.
	Symbol *term.Symbol
	// Subject is the function that a predefined kind of oracle speaks of, and otherwise nil.
	Subject *Function
}

// OracleRole says what an oracle's reply adds to the problem.
type OracleRole uint8

// The roles. All ten oracle commands come down to these.
const (
	// OracleConstraint adds Template as a constraint.
	OracleConstraint OracleRole = iota
	// OracleAssumption adds Template as an assumption.
	OracleAssumption
	// OracleFunction fixes the value of Symbol at the inputs.
	OracleFunction
	// OracleVerdict is given Subject's candidate, and replies whether it is correct.
	OracleVerdict
	// OracleVerdictOrPoint replies as an OracleVerdict does, or with (R x1 ... xn):
	// a false R means correct, and otherwise Template is added as a constraint.
	OracleVerdictOrPoint
)

// Conjecture returns the formula that must hold for all Variables.
func (p *Problem) Conjecture() *term.Term {
	implication := formula.Implies(formula.And(p.Assumptions...), formula.And(p.Constraints...))
	if len(p.Demands) == 0 {
		return implication
	}
	return formula.And(implication, formula.And(p.Demands...))
}

// MayQuantify reports whether a search may give f a quantified body. Elsewhere than over arrays, it does without.
func (p *Problem) MayQuantify(f *Function) bool {
	return f.Free && p.Logic.Quantified && slices.ContainsFunc(f.Params, func(v *term.Symbol) bool { return v.Result().Kind() == term.KindArray })
}

// Function returns the function to synthesize that has this symbol, or nil.
func (p *Problem) Function(symbol *term.Symbol) *Function {
	for _, f := range p.Functions {
		if f.Symbol == symbol {
			return f
		}
	}
	return nil
}

// Weighted reports whether the problem mentions a weight symbol.
func (p *Problem) Weighted() bool {
	return slices.ContainsFunc(p.Weights, func(w *Weight) bool { return len(w.Symbols) > 0 })
}

// A Point gives a value to each of a problem's Variables, in order.
type Point []term.Value

// HasPoint reports whether one of the points has the same values as point.
func HasPoint(points []Point, point Point) bool {
	return slices.ContainsFunc(points, func(p Point) bool { return slices.EqualFunc(p, point, term.Value.Equal) })
}
