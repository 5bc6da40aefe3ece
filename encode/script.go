package encode

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/grammar/nodetable"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A script is one query being written.
type script struct {
	*conversion
	out    strings.Builder
	writer *smtlib.Writer
	// terms holds what has been asserted or defined.
	terms []*term.Term
}

// An unknown is one function to synthesize, as a query has it. One of its tables holds the body.
type unknown struct {
	function *spec.Function
	families []*family
	tables   []*nodetable.Table
	// holds has a condition for each table.
	holds   []*term.Term
	choices *choices
	body    *term.Term // nil if the script needs no definition
}

// newUnknown returns the function at an index. chosen has a condition for each stage.
func newUnknown(f *spec.Function, index int, stages []stage, chosen []*term.Term) *unknown {
	u := &unknown{function: f}
	for k, stage := range stages {
		if last := len(u.families) - 1; last >= 0 && u.families[last] == stage[index] {
			u.holds[last] = formula.Or(u.holds[last], chosen[k])
		} else {
			u.families, u.tables, u.holds = append(u.families, stage[index]), append(u.tables, stage[index].table()), append(u.holds, chosen[k])
		}
	}
	if len(u.tables) == 1 {
		u.holds[0] = term.True
		return u
	}
	for i, table := range u.tables {
		table.Name(fmt.Sprintf("%s_table_%d", f.Symbol.Name(), i+1))
	}
	return u
}

// newWriter returns a writer that has named the sorts of the Constant rules. Since they
// come first, Decode finds their constructors under the same names as Convert gave them.
func newWriter(p *spec.Problem) *smtlib.Writer {
	writer := &smtlib.Writer{InfiniteSorts: true}
	for _, f := range p.Functions {
		for _, n := range f.Grammar.NonTerminals {
			if slices.ContainsFunc(n.Rules, (*spec.Rule).IsConstant) {
				writer.Sort(n.Sort)
			}
		}
	}
	return writer
}

// query returns all from the options to get-value. The label says where the query stands among the others.
func (c *conversion) query(stages []stage, l *label) string {
	s := &script{conversion: c, writer: newWriter(c.problem)}
	chosen := make([]*term.Term, len(stages))
	for k := range chosen {
		chosen[k] = term.NewVariable(fmt.Sprint("stage_", k+1), term.Bool).Term()
	}
	unknowns := make([]*unknown, len(c.problem.Functions))
	for i, f := range c.problem.Functions {
		unknowns[i] = newUnknown(f, i, stages, chosen)
	}
	var numbers *term.Sort
	if c.Choices == Bits {
		numbers = numberSort(smtlib.Survey(c.terms()...), unknowns)
		s.terms = append(s.terms, term.NewVariable("choice", numbers).Term())
	}
	for _, u := range unknowns {
		u.choices = newChoices(u.function, u.tables, l, numbers)
		s.define(u)
	}
	s.writeStages(chosen)
	for _, u := range unknowns {
		s.writeRules(u)
		s.writeTables(u)
	}
	s.section("The specification")
	formulas := c.specification(unknowns, l.left > 0)
	if len(unknowns) == 1 && unknowns[0].families[0].spelt {
		formulas = c.spell(unknowns[0], formulas)
	}
	if c.evaluates {
		formulas = c.evaluate(unknowns, formulas)
	}
	for _, f := range formulas {
		s.assert(f)
	}
	s.writeCheck(unknowns, l)
	return s.options(unknowns, len(stages) > 1, l) + s.out.String()
}

// options returns what opens the query, which depends on all that follows.
func (s *script) options(unknowns []*unknown, staged bool, l *label) string {
	needs := smtlib.Survey(s.terms...)
	// The functions to synthesize are defined, so their calls need nothing.
	if slices.ContainsFunc(s.sorts(), isUninterpreted) {
		needs |= smtlib.Integers // which stand for those sorts
	} else if len(s.problem.Oracles)+len(s.conjecture.chosen)+len(s.declared) == 0 {
		needs &^= smtlib.Uninterpreted
	}
	if s.hasCalls() {
		needs |= smtlib.Recursion
	}
	var text string
	if s.Deepen && l.left > 0 {
		text = limit(time.Second + time.Duration(l.before)*time.Second/2)
	} else if s.Deepen {
		text = limit(time.Minute)
	}
	first := needs // what the stages before the last need
	for _, u := range unknowns {
		if u.families[0].spelt {
			first = smtlib.Integers
		} else if u.families[0].template && !smtlib.Survey(s.problem.Conjecture()).Has(smtlib.Nonlinear) {
			first &^= smtlib.Nonlinear // a template is linear at any point
		}
	}
	if staged || s.Deepen || z3Solver(first) != "default" { // an option outlives a reset
		text += tactic(first, staged)
	}
	if s.Choices == Datatypes {
		return text + smtlib.Preamble(needs|smtlib.Datatypes, s.terms...)
	}
	return text + strings.Replace(smtlib.Preamble(needs, s.terms...), "(set-logic ALL)", "(set-logic "+needs.Logic()+")", 1)
}

// value returns that of whichever table holds the body, or nil if every table is spelt.
func (u *unknown) value(of func(*nodetable.Table) *term.Term) (value *term.Term) {
	for i, table := range slices.Backward(u.tables) {
		if u.families[i].spelt {
			continue
		} else if value == nil {
			value = of(table)
		} else {
			value = formula.Ite(u.holds[i], of(table), value)
		}
	}
	return value
}

func (s *script) define(u *unknown) {
	if !s.evaluates {
		u.body = u.value((*nodetable.Table).Definition)
	}
	if u.body != nil {
		u.body = s.settled(u.body)
		s.writer.Define(u.function.Symbol, u.function.Params, u.body)
		s.terms = append(s.terms, u.function.Symbol.Term(), u.body)
	}
	for i, keyword := range s.problem.Weights {
		if symbol := keyword.Symbols[u.function]; symbol != nil {
			s.writer.Define(symbol, nil, u.tables[0].Weight(i)) // with weights there is one table
		}
	}
}

func (s *script) writeStages(chosen []*term.Term) {
	if len(chosen) == 1 {
		return
	}
	s.section("One of these stages holds the answer. The last covers the whole size, and the others are quicker")
	s.assert(formula.Or(chosen...))
	for k, stage := range chosen {
		for _, later := range chosen[k+1:] {
			s.assert(formula.Not(formula.And(stage, later)))
		}
	}
}

func (s *script) writeRules(u *unknown) {
	s.section("The rules for %s", u.function.Symbol)
	if u.function.Free {
		s.comment("The problem gives no grammar, so these are the usual operators of its logic.")
	}
	if s.Choices == Datatypes {
		for _, sort := range u.choices.datatypes {
			s.writer.Sort(sort)
		}
	}
	for _, shape := range u.tables[len(u.tables)-1].Shapes {
		if value := u.choices.valueOf(shape); value != nil {
			for i, rule := range shape.Rules {
				s.comment("  %-28s %s -> %s", s.writer.Term(value), term.Quote(shape.Owners[i].Name), ruleText(rule, shape.Sort))
			}
		}
	}
}

func (s *script) writeTables(u *unknown) {
	for i, table := range u.tables {
		s.section("A table for %s, which holds %s. Each node applies a rule, and each operand is a leaf or an earlier node", u.function.Symbol, u.families[i].name)
		for _, symbol := range u.choices.reply(table) {
			s.writer.Declare(symbol)
		}
		assert := func(meaning string, formulas ...*term.Term) {
			s.assertAll(meaning, lists.Map(formulas, func(f *term.Term) *term.Term { return formula.Implies(u.holds[i], f) })...)
		}
		assert("The choices spell a term, and nothing else is used.", table.Structure()...)
		assert("Nodes, and the operands of commutative operators, come in one order only.", table.Symmetries()...)
		if u.families[i].lean {
			assert("No node is redundant, and each parameter is used if there is room.", table.Lean()...)
		}
		if u.families[i].template {
			assert("The term has that form.", table.Derived())
		} else {
			// z3 4.8 is slow to read a chain of definitions.
			assert("The grammar derives the term within the size.", formula.Expand(table.Within(s.Size)))
		}
	}
	if u.body != nil && !s.inlines() {
		s.comment("The body's value.")
		s.writer.Declare(u.function.Symbol)
	}
}

func ruleText(rule *spec.Rule, sort *term.Sort) string {
	if rule.IsConstant() {
		return "(Constant " + sort.String() + ")"
	}
	return rule.Term.String()
}

// writeCheck asks for the reply that Decode reads. The label comes after
// check-sat, so that the solver's first word is its verdict.
func (s *script) writeCheck(unknowns []*unknown, l *label) {
	var wanted []*term.Symbol
	for _, u := range unknowns {
		var layouts [][]int
		for i, table := range u.tables {
			if len(u.tables) > 1 {
				wanted = append(wanted, term.NewMacro(fmt.Sprintf("%s_is_in_table_%d", u.function.Symbol.Name(), i+1), nil, u.holds[i]))
			}
			wanted = append(wanted, u.choices.reply(table)...)
			layouts = append(layouts, lists.Map(table.Nodes, func(n *nodetable.Node) int { return len(n.Operands) }))
		}
		l.tables = append(l.tables, layouts)
	}
	if s.problem.Goal != nil {
		s.section("The objectives")
		for i, objective := range s.problem.Goal.Objectives {
			s.terms = append(s.terms, objective.Term)
			wanted = append(wanted, term.NewMacro(fmt.Sprintf("objective_%d", i+1), nil, objective.Term))
		}
	}
	names := lists.Map(wanted, s.writer.Declare)
	s.section("The query. Unless it is sat, the solver may say that it has no values")
	s.command("(check-sat)")
	s.command(`(echo "` + l.String() + `")`)
	if len(names) > 0 {
		s.command("(get-value (" + strings.Join(names, " ") + "))")
	}
}

func (s *script) assertAll(meaning string, formulas ...*term.Term) {
	if s.flushDeclarations(); len(formulas) > 0 {
		s.comment("%s", meaning)
	}
	for _, f := range formulas {
		s.assert(f)
	}
}

func (s *script) assert(f *term.Term) {
	s.terms = append(s.terms, f)
	s.command("(assert " + s.writer.Term(f) + ")")
}

// command writes a command, after the declarations that it needs.
func (s *script) command(text string) {
	s.flushDeclarations()
	smtlib.Layout(&s.out, text)
}

func (s *script) flushDeclarations() {
	for declaration := range strings.Lines(s.writer.Declarations()) {
		smtlib.Layout(&s.out, strings.TrimSuffix(declaration, "\n"))
	}
}

func (s *script) section(format string, args ...any) {
	s.flushDeclarations()
	s.out.WriteByte('\n')
	s.comment(format+".", args...)
}

func (s *script) comment(format string, args ...any) { s.out.WriteString(comment(format, args...)) }

func comment(format string, args ...any) string {
	return "; " + plainText(fmt.Sprintf(format, args...)) + "\n"
}

// plainText keeps a user's names and strings on one short line of printable ASCII.
func plainText(text string) string {
	const longest = 400
	var plain strings.Builder
	for _, c := range text {
		switch {
		case plain.Len() > longest:
			return plain.String() + "..."
		case c < ' ' || c > '~':
			fmt.Fprintf(&plain, `\u{%x}`, c)
		default:
			plain.WriteRune(c)
		}
	}
	return plain.String()
}
