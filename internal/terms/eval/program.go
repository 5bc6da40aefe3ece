package eval

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// fuelPerRun bounds the calls and quantifier instances of one run.
	fuelPerRun = 200_000
	maxDepth   = 2_000
	// maxBlindDepth ends a recursion whose condition has no value, which would take both branches for ever.
	maxBlindDepth = 4
	// maxInstances is the most values that one quantifier tries.
	maxInstances = 1 << 16
	maxFunctions = 1 << 10
)

// A Program evaluates terms lazily, each shared subterm once. It is not for concurrent use.
type Program struct {
	// Outside, if set, gives the value of a call that nothing else defines, such as an oracle's.
	// It must not keep args.
	Outside func(symbol *term.Symbol, args []term.Value) term.Value

	completes  bool // a selector of the wrong constructor gives its sort's default
	main       *routine
	inputIndex map[*term.Symbol]int
	functions  map[*term.Term]*routine // by lambda, or by defined symbol
	domains    map[*term.Sort][]term.Value
	defaults   map[*term.Sort]term.Value
	expander   formula.Expander

	inputs      []term.Value
	slots       []slot // a frame for each routine that is running
	stack       []term.Value
	fuel, depth int
	narrowing
}

type slot struct {
	value term.Value
	done  bool
}

// Compile returns a program for the outputs. An input may be a function, whose
// value is then a lambda. Any other free symbol is unspecified.
func Compile(inputs []*term.Symbol, outputs ...*term.Term) *Program {
	p := &Program{inputIndex: make(map[*term.Symbol]int, len(inputs))}
	for i, input := range inputs {
		p.inputIndex[input] = i
	}
	p.main = p.compile(nil, outputs...)
	return p
}

// Closed returns the value of a term with no inputs.
func Closed(t *term.Term) term.Value {
	if v := t.Value(); v.Known() {
		return v
	}
	return Compile(nil, t).Run(nil)
}

// Ground returns the value of a literal, or of a closed term that builds a datatype's value, a tuple, a
// collection or a floating-point number. It is unspecified for any other term, and for a value with several spellings.
func Ground(t *term.Term) term.Value {
	if kind := t.Sort().Kind(); kind != term.KindDatatype && kind != term.KindTheory || t.Has(^term.Contents(0)) {
		return t.Value()
	}
	if v := Closed(t); v.Known() && hasOneSpelling(v) {
		return v
	}
	return unspecified
}

// Constant returns the value that a constant spells. One that cannot be evaluated is opaque.
func Constant(t *term.Term) term.Value {
	if v := Closed(t); v.Known() {
		return v
	}
	return term.TermValue(t)
}

// Run returns the first output.
func (p *Program) Run(inputs []term.Value) term.Value {
	p.start(inputs)
	return p.value(p.main, 0, p.main.outputs[0])
}

// Fails reports whether the first output is false in some model. It tries one in which a selector
// gives a default for the wrong constructor, since solvers seldom build models of recursive functions.
func (p *Program) Fails(inputs []term.Value) bool {
	p.completes = true
	defer func() { p.completes = false }()
	truth := p.Run(inputs)
	return truth.Known() && !truth.Bool()
}

// RunAll returns every output.
func (p *Program) RunAll(inputs []term.Value) []term.Value {
	p.start(inputs)
	values := make([]term.Value, len(p.main.outputs))
	for i, output := range p.main.outputs {
		p.fuel = fuelPerRun
		values[i] = p.value(p.main, 0, output)
	}
	return values
}

func (p *Program) start(inputs []term.Value) {
	p.inputs, p.slots, p.fuel = inputs, p.slots[:0], fuelPerRun
	if len(p.functions) > maxFunctions {
		p.functions, p.expander = nil, formula.Expander{}
	}
	p.openFrame(p.main)
}

func (p *Program) openFrame(r *routine) (frame int) {
	frame = len(p.slots)
	p.slots = slices.Grow(p.slots, len(r.nodes))[:frame+len(r.nodes)]
	for i := frame; i < len(p.slots); i++ {
		p.slots[i].done = false
	}
	return frame
}

func (p *Program) value(r *routine, frame, index int) term.Value {
	if s := &p.slots[frame+index]; s.done {
		return s.value
	}
	n := &r.nodes[index]
	if n.constant.Known() {
		return n.constant
	}
	var v term.Value
	if p.open > 0 && n.term.Sort() == term.Bool {
		before := p.stuck
		if v = p.compute(r, frame, n); v.Known() {
			p.stuck = before // no hole was needed after all
		}
	} else {
		v = p.compute(r, frame, n)
	}
	p.slots[frame+index] = slot{v, true}
	return v
}

func (p *Program) compute(r *routine, frame int, n *node) term.Value {
	op := n.term.Op()
	switch op {
	case term.Let:
		return unspecified
	case term.And, term.Or, term.Implies:
		blind := false
		return connect(op, len(n.operands), func(i int) term.Value {
			if blind && n.term.Args()[i].Has(term.Recursives|term.Unknowns) {
				return unspecified
			}
			v := p.value(r, frame, n.operands[i])
			blind = blind || !v.Known() && p.depth > maxBlindDepth
			return v
		})
	case term.Eq, term.Distinct:
		if p.open > 0 && len(n.operands) == 2 {
			return p.comparePartial(r, frame, n)
		}
	case term.Ite:
		if condition := p.value(r, frame, n.operands[0]); condition.Known() {
			return p.value(r, frame, n.operands[2-condition.Word()])
		} else if p.depth > maxBlindDepth {
			return unspecified
		}
	}
	base := len(p.stack)
	for _, operand := range n.operands {
		v := p.value(r, frame, operand)
		p.stack = append(p.stack, v)
	}
	var v term.Value
	switch args := p.stack[base:]; op {
	case term.Call:
		v = p.call(r, frame, n, args)
	case term.Lambda:
		v = p.closure(n, args)
	case term.Forall, term.Exists:
		v = p.quantify(n, slices.Clone(args))
	default:
		if op == term.Ite || !p.anyPartial(args) {
			v = Apply(op, n.term.Indices(), n.term.Sort(), args)
		}
	}
	p.stack = p.stack[:base]
	return v
}

// closure puts values in place of a lambda's free variables, so that it means the same wherever it is passed.
func (p *Program) closure(n *node, values []term.Value) term.Value {
	if !AllKnown(values) || p.anyPartial(values) {
		return unspecified
	}
	return term.TermValue(formula.Substitute(n.term, n.free, formula.Literals(values)))
}

func (p *Program) call(r *routine, frame int, n *node, args []term.Value) term.Value {
	symbol := n.term.Symbol()
	if len(args) > 0 && symbol.Kind() == term.Variable {
		if param := slices.Index(r.params, symbol); param >= 0 {
			return p.callValue(p.slots[frame+param].value, args)
		}
	}
	switch {
	case n.input >= 0:
		return p.callValue(p.inputs[n.input], args)
	case len(args) < len(symbol.Params()):
		return unspecified
	}
	switch symbol.Kind() {
	case term.Constructor, term.Selector, term.Tester:
		if p.completes && symbol.Kind() == term.Selector && isConstructed(args[0]) {
			if constructor, _ := args[0].Data(); constructor != symbol.Owner() {
				return p.defaultOf(symbol.Result())
			}
		}
		if p.open > 0 {
			return p.applyPartialDatatype(symbol, args)
		}
		return applyDatatype(symbol, args)
	case term.Macro, term.Recursive:
		if p.open > 0 {
			return p.enterPartial(p.function(symbol.Term()), args)
		}
		return p.enter(p.function(symbol.Term()), args)
	}
	if p.Outside != nil && !p.anyPartial(args) {
		return p.Outside(symbol, args)
	}
	return unspecified
}

// defaultOf is [Default], kept, as a recursion past the end of a list asks for it at every step.
func (p *Program) defaultOf(sort *term.Sort) term.Value {
	if !p.defaults[sort].Known() {
		if p.defaults == nil {
			p.defaults = map[*term.Sort]term.Value{}
		}
		p.defaults[sort] = Default(sort)
	}
	return p.defaults[sort]
}

func (p *Program) callValue(function term.Value, args []term.Value) term.Value {
	if len(args) == 0 {
		return function
	}
	if lambda := function.Opaque(); lambda != nil && lambda.Op() == term.Lambda {
		return p.enter(p.function(lambda), args)
	}
	return unspecified
}

func (p *Program) function(f *term.Term) *routine {
	r := p.functions[f]
	if r != nil {
		return r
	}
	if f.Op() == term.Lambda {
		r = p.compile(f.Bound(), f.Body())
	} else {
		params, body := f.Symbol().Definition()
		r = p.compile(params, body)
	}
	if p.functions == nil {
		p.functions = map[*term.Term]*routine{}
	}
	p.functions[f] = r
	return r
}

func (p *Program) enter(r *routine, args []term.Value) term.Value {
	if p.fuel--; p.fuel < 0 || p.depth >= maxDepth {
		p.fuel = 0
		return unspecified
	}
	frame := p.openFrame(r)
	for i, arg := range args {
		p.slots[frame+i] = slot{arg, true}
	}
	p.depth++
	v := p.value(r, frame, r.outputs[0])
	p.depth--
	p.slots = p.slots[:frame]
	return v
}

// quantify tries every value of the bound variables if there are few, and otherwise narrows them if it may.
func (p *Program) quantify(n *node, captured []term.Value) term.Value {
	if n.narrows {
		return p.narrow(formula.Sorts(n.term.Bound()), n.term.Op() == term.Exists, func(bound []term.Value) term.Value {
			return p.enter(n.body, slices.Concat(captured, bound))
		})
	}
	var domains [][]term.Value
	count := 1
	for _, variable := range n.term.Bound() {
		domain := p.domain(variable.Term().Sort())
		if count *= len(domain); count == 0 || count > maxInstances {
			return unspecified
		}
		domains = append(domains, domain)
	}
	op := term.And
	if n.term.Op() == term.Exists {
		op = term.Or
	}
	args := append(captured, make([]term.Value, len(domains))...)
	return connect(op, count, func(instance int) term.Value {
		Assign(args[len(captured):], domains, instance)
		return p.enter(n.body, args)
	})
}

func (p *Program) domain(sort *term.Sort) []term.Value {
	domain, ok := p.domains[sort]
	if !ok {
		if p.domains == nil {
			p.domains = map[*term.Sort][]term.Value{}
		}
		domain = Domain(sort, maxInstances)
		p.domains[sort] = domain
	}
	return domain
}
