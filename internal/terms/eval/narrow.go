package eval

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A quantifier over a recursive datatype is decided by narrowing, as in Naylor and Lindblad's Lazy SmallCheck.
// Its variables start as holes, and the hole that evaluation gets stuck on is split into cases.
// A truth value found with holes left holds however they are filled. With + on unary numbers, the cases for
// (exists k. 3 + k = 1) are k = 0, 1 and 2 + hole, and the last is false because the sum starts with two successors.

const (
	// maxCases bounds the evaluations for one quantifier, and each takes fuelPerCase, since quantifiers nest.
	maxCases    = 64
	fuelPerCase = 16
)

// A demand is a hole that evaluation needs. Unless the hole is of a datatype, it was compared with a value.
type demand struct{ hole, value term.Value }

// narrowing is a program's state while it has holes. A constructor's field may then be unspecified too.
type narrowing struct {
	holes    map[holeName]term.Value
	numbers  map[*term.Term]int // of the holes, from 1
	inUse    int                // the last number
	first    int                // the last number that outer quantifiers have
	open     int                // quantifiers that are being narrowed
	stuck    demand
	excluded []demand // each hole differs from the value
}

type holeName struct {
	sort   *term.Sort
	number int
}

// A branch is a case: values with holes, and what those holes are not.
type branch struct {
	values   []term.Value
	excluded []demand
}

// Solutions returns up to most values of the last input that make the first output true, given the other inputs.
// It may miss some. An unspecified one stands for several.
func (p *Program) Solutions(inputs []term.Value, sort *term.Sort, most int) (solutions []term.Value) {
	p.fuel = fuelPerRun
	p.narrow([]*term.Sort{sort}, true, func(last []term.Value) term.Value {
		truth := p.Run(slices.Concat(inputs, last))
		if !truth.Bool() {
			return truth
		}
		if solutions = append(solutions, last[0]); p.isPartial(last[0]) {
			solutions[len(solutions)-1] = unspecified
		}
		return term.BoolValue(len(solutions) >= most)
	})
	return solutions[:min(most, len(solutions))]
}

// narrow returns decisive if evaluate does at some values of the sorts, and its negation if it does so at none.
func (p *Program) narrow(sorts []*term.Sort, decisive bool, evaluate func([]term.Value) term.Value) (result term.Value) {
	outer := p.narrowing
	var passed demand // for a hole that an outer quantifier has to split
	defer func() {
		p.inUse, p.first, p.open, p.excluded, p.stuck = outer.inUse, outer.first, outer.open, outer.excluded, outer.stuck
		if !result.Known() && passed.hole.Known() {
			p.need(passed)
		}
	}()
	p.open, p.first = p.open+1, p.inUse
	queue := lists.Map(p.blanks(sorts), func(values []term.Value) branch { return branch{values, outer.excluded} })
	result = term.BoolValue(!decisive)
	for at := 0; at < len(queue); at++ {
		if p.fuel -= fuelPerCase; p.fuel < 0 || len(queue) > maxCases {
			return unspecified
		}
		b := queue[at]
		p.stuck, p.excluded = demand{}, b.excluded
		switch truth := evaluate(b.values); {
		case truth.Known() && truth.Bool() != decisive:
		case truth.Known() && len(b.excluded) == len(outer.excluded): // or else the sort may have no value left
			return truth
		case truth.Known() || !p.stuck.hole.Known():
			result = unspecified
		case !p.isOwn(p.stuck):
			result, passed = unspecified, p.stuck
		default:
			queue = append(queue, p.split(b)...)
		}
	}
	return result
}

// split returns the cases of the hole that a branch is stuck on.
func (p *Program) split(b branch) (cases []branch) {
	with := func(v term.Value) branch {
		return branch{lists.Map(b.values, func(whole term.Value) term.Value { return fill(whole, p.stuck.hole, v) }), b.excluded}
	}
	if p.stuck.value.Known() {
		return []branch{with(p.stuck.value), {b.values, append(slices.Clip(b.excluded), p.stuck)}}
	}
	for _, constructor := range p.stuck.hole.Sort().Constructors() {
		for _, fields := range p.blanks(constructor.Params()) {
			cases = append(cases, with(term.DataValue(constructor, fields...)))
		}
	}
	return cases
}

// blanks returns tuples that cover all values of the sorts: a new hole for each, but both values for a Boolean.
func (p *Program) blanks(sorts []*term.Sort) [][]term.Value {
	tuples := [][]term.Value{nil}
	for _, sort := range sorts {
		choices := Domain(term.Bool, 2)
		if sort != term.Bool {
			choices = []term.Value{p.newHole(sort)}
		}
		var longer [][]term.Value
		for _, tuple := range tuples[:min(len(tuples), maxCases+1)] { // with more, narrow gives up anyway
			for _, choice := range choices {
				longer = append(longer, append(slices.Clip(tuple), choice))
			}
		}
		tuples = longer
	}
	return tuples
}

func (p *Program) newHole(sort *term.Sort) term.Value {
	name := holeName{sort, p.inUse}
	if p.inUse++; !p.holes[name].Known() {
		if p.holes == nil {
			p.holes, p.numbers = map[holeName]term.Value{}, map[*term.Term]int{}
		}
		variable := term.NewVariable("hole", sort).Term()
		p.holes[name], p.numbers[variable] = term.TermValue(variable), p.inUse
	}
	return p.holes[name]
}

func isConstructed(v term.Value) bool {
	return v.Known() && v.Sort().Kind() == term.KindDatatype && v.Opaque() == nil
}

func fieldsOf(v term.Value) (fields []term.Value) {
	if isConstructed(v) {
		_, fields = v.Data()
	}
	return fields
}

func fill(v, hole, filling term.Value) term.Value {
	if v.Opaque() == hole.Opaque() {
		return filling
	} else if len(fieldsOf(v)) == 0 {
		return v
	}
	constructor, fields := v.Data()
	return term.DataValue(constructor, lists.Map(fields, func(field term.Value) term.Value { return fill(field, hole, filling) })...)
}

func (p *Program) isPartial(v term.Value) bool {
	return !v.Known() || p.isHole(v) || slices.ContainsFunc(fieldsOf(v), p.isPartial)
}

// anyPartial reports whether some value is unfit for an operator that knows nothing of holes.
func (p *Program) anyPartial(values []term.Value) bool {
	return p.open > 0 && slices.ContainsFunc(values, p.isPartial)
}

func (p *Program) isHole(v term.Value) bool { return p.numbers[v.Opaque()] > 0 }

// isOwn reports whether a demand is for a hole of the innermost quantifier.
func (p *Program) isOwn(d demand) bool { return p.numbers[d.hole.Opaque()] > p.first }

// need keeps the first demand, but prefers one that the innermost quantifier can meet, as that may decide it.
func (p *Program) need(d demand) {
	if !p.stuck.hole.Known() || !p.isOwn(p.stuck) && p.isOwn(d) {
		p.stuck = d
	}
}

// apart evaluates, and returns the demand instead of keeping it.
func (p *Program) apart(evaluate func() term.Value) (term.Value, demand) {
	before := p.stuck
	p.stuck = demand{}
	v, d := evaluate(), p.stuck
	p.stuck = before
	return v, d
}

// enterPartial is enter. The body's demand replaces the arguments', which it may not have needed.
func (p *Program) enterPartial(r *routine, args []term.Value) term.Value {
	v, d := p.apart(func() term.Value { return p.enter(r, args) })
	if d.hole.Known() {
		p.stuck = d
	}
	return v
}

// comparePartial is the value of a = or distinct of two operands.
func (p *Program) comparePartial(r *routine, frame int, n *node) term.Value {
	a, forA := p.apart(func() term.Value { return p.value(r, frame, n.operands[0]) })
	b, forB := p.apart(func() term.Value { return p.value(r, frame, n.operands[1]) })
	if n.term.Op() == term.Distinct {
		return not(p.equalPartial(a, b, forA, forB))
	}
	return p.equalPartial(a, b, forA, forB)
}

func (p *Program) applyPartialDatatype(symbol *term.Symbol, args []term.Value) term.Value {
	if symbol.Kind() == term.Constructor {
		return term.DataValue(symbol, slices.Clone(args)...)
	} else if p.isHole(args[0]) {
		p.need(demand{hole: args[0]})
	}
	return applyDatatype(symbol, args)
}

// equalPartial takes an operand's demand only if that side holds the comparison up. Otherwise the cases would never end.
func (p *Program) equalPartial(a, b term.Value, forA, forB demand) term.Value {
	if a.Known() && (!b.Known() || p.isHole(b)) {
		a, b, forA, forB = b, a, forB, forA
	}
	switch {
	case !a.Known() && !b.Known() && p.isOwn(forA):
		p.need(forB)
	case !a.Known():
		p.need(forA)
	case isConstructed(a) && isConstructed(b):
		constructor, fields := a.Data()
		other, otherFields := b.Data()
		if constructor != other {
			return term.BoolValue(false)
		}
		return connect(term.And, len(fields), func(i int) term.Value { return p.equalPartial(fields[i], otherFields[i], forA, forB) })
	case !p.isHole(a) || a.Equal(b):
		return Equal(a, b)
	case a.Sort().Kind() == term.KindDatatype:
		p.need(demand{hole: a})
	case slices.ContainsFunc(p.excluded, func(d demand) bool { return d.hole.Equal(a) && d.value.Equal(b) }):
		return term.BoolValue(false)
	case b.Opaque() == nil:
		p.need(demand{a, b})
	}
	return unspecified
}
