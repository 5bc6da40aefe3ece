package column

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Compile returns a program for one or more terms over the inputs and the bound symbols.
// Whatever does not depend on the inputs is computed now. Any other symbol is unspecified.
func (s *Space) Compile(inputs []*term.Symbol, outputs ...*term.Term) *Program {
	c := compiler{space: s, program: new(Program), done: make(map[*term.Term]int, len(inputs))}
	for _, input := range inputs {
		c.done[input.Term()] = c.register(input.Term().Sort(), nil, false)
	}
	c.program.outputs = lists.Map(outputs, func(output *term.Term) int { return c.compile(s.expander.Expand(output)) })
	c.program.allocate(s)
	return c.program
}

// Eval returns the column of a term over the bound symbols. The caller must not change it.
func (s *Space) Eval(t *term.Term) Column {
	if v := t.Value(); v.Known() {
		return s.Constant(t.Sort(), v)
	}
	return s.Compile(nil, t).Run()
}

type compiler struct {
	space   *Space
	program *Program
	done    map[*term.Term]int
	sorts   []*term.Sort // of each register
	fixed   []bool       // whether each register is known already
}

func (c *compiler) register(sort *term.Sort, content Column, fixed bool) int {
	c.program.registers = append(c.program.registers, content)
	c.sorts, c.fixed = append(c.sorts, sort), append(c.fixed, fixed)
	return len(c.sorts) - 1
}

func (c *compiler) compile(t *term.Term) int {
	r, ok := c.done[t]
	if ok {
		return r
	}
	switch bound, isBound := c.space.bound[t.Symbol()]; {
	case t.Value().Known():
		r = c.register(t.Sort(), c.space.Constant(t.Sort(), t.Value()), true)
	case isBound && len(t.Args()) == 0:
		r = c.register(t.Sort(), bound, true)
	case t.Op() < term.Not:
		r = c.interpreted(t)
	default:
		r = c.application(t, lists.Map(t.Args(), c.compile))
	}
	c.done[t] = r
	return r
}

// interpreted leaves a call or a binder to package eval, with the operands of a call still columns.
func (c *compiler) interpreted(t *term.Term) int {
	var inputs []*term.Symbol
	var operands []int
	if t.Op() == term.Call && len(t.Args()) > 0 {
		operands = lists.Map(t.Args(), c.compile)
		inputs = append(inputs, lists.Map(t.Args(), func(arg *term.Term) *term.Symbol { return term.NewVariable("operand", arg.Sort()) })...)
		t = t.WithArgs(formula.Terms(inputs))
	}
	for _, kind := range []term.SymbolKind{term.Variable, term.Unknown, term.Weight} {
		for _, symbol := range formula.Reachable(kind, t) {
			_, isInput := c.done[symbol.Term()]
			if _, isBound := c.space.bound[symbol]; isInput || isBound {
				inputs, operands = append(inputs, symbol), append(operands, c.compile(symbol.Term()))
			}
		}
	}
	before := len(c.program.steps)
	r := c.emitPointwise(eval.Compile(inputs, t).Run, t.Sort(), operands)
	if len(c.program.steps) > before && t.Has(term.Recursives) {
		c.program.steps[before].slow.patience = memoEntries / 32
	}
	return r
}

// application breaks an operator of many operands into steps of two, where those have kernels.
func (c *compiler) application(t *term.Term, operands []int) int {
	op := t.Op()
	if len(operands) <= 2 || op == term.Ite {
		return c.emit(op, t.Indices(), t.Sort(), operands...)
	}
	var parts []int
	switch op {
	case term.And, term.Or, term.Xor, term.Add, term.Sub, term.Mul, term.IntDiv,
		term.BVAnd, term.BVOr, term.BVXor, term.BVAdd, term.BVMul:
		return c.fold(op, t.Sort(), operands)
	case term.Eq:
		for i := range operands[1:] {
			parts = append(parts, c.emit(op, nil, term.Bool, operands[i], operands[i+1]))
		}
		return c.fold(term.And, term.Bool, parts)
	case term.Implies:
		for _, premise := range operands[:len(operands)-1] {
			parts = append(parts, c.emit(term.Not, nil, term.Bool, premise))
		}
		return c.fold(term.Or, term.Bool, append(parts, operands[len(operands)-1]))
	}
	return c.emit(op, t.Indices(), t.Sort(), operands...)
}

func (c *compiler) fold(op term.Op, sort *term.Sort, operands []int) int {
	r := operands[0]
	for _, operand := range operands[1:] {
		r = c.emit(op, nil, sort, r, operand)
	}
	return r
}

func (c *compiler) emit(op term.Op, indices []int, sort *term.Sort, operands ...int) int {
	if len(operands) == 1 && (op == term.And || op == term.Or || op == term.Add || op == term.Mul) {
		return operands[0]
	}
	apply := func(args []term.Value) term.Value { return eval.Apply(op, indices, sort, args) }
	if len(operands) == 0 || len(operands) > 2 && op != term.Ite {
		return c.emitPointwise(apply, sort, operands)
	}
	st := c.newStep(apply, sort, operands)
	if !st.chooseKernel(op, indices) {
		st.kernel, st.ownGaps = everyPoint, true
	}
	return c.finish(st)
}

func (c *compiler) emitPointwise(apply func([]term.Value) term.Value, sort *term.Sort, operands []int) int {
	if len(operands) == 0 {
		return c.register(sort, c.space.Constant(sort, apply(nil)), true)
	}
	st := c.newStep(apply, sort, operands)
	st.kernel, st.ownGaps = everyPoint, true
	return c.finish(st)
}

func (c *compiler) newStep(apply func([]term.Value) term.Value, sort *term.Sort, operands []int) *step {
	st := &step{
		space: c.space, program: c.program, result: sort, operands: operands,
		a: operands[0], b: operands[min(1, len(operands)-1)],
		sorts: make([]*term.Sort, len(operands)), slow: &pointwise{apply: apply, patience: memoEntries},
	}
	for i, operand := range operands {
		st.sorts[i] = c.sorts[operand]
	}
	return st
}

// finish adds a step to the program, or runs it now if its operands are fixed.
func (c *compiler) finish(st *step) int {
	if slices.ContainsFunc(st.operands, func(r int) bool { return !c.fixed[r] }) {
		st.dst = c.register(st.result, nil, false)
		c.program.steps = append(c.program.steps, st)
		return st.dst
	}
	st.dst = c.register(st.result, c.space.New(st.result), true)
	registers := c.program.registers
	st.run(registers[st.dst], registers[st.a], registers[st.b])
	return st.dst
}
