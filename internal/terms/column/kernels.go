package column

import "github.com/sygus2smt/sygus2smt/translate/term"

type kernel = func(st *step, dst, a, b Column)

// chooseKernel sets the step up for an operator, and reports whether it has a kernel.
func (st *step) chooseKernel(op term.Op, indices []int) bool {
	switch operand := st.sorts[0]; {
	case op == term.Ite:
		st.kernel, st.ownGaps = choose, true
	case operand == term.Bool:
		st.kernel, st.ownGaps = booleanKernels[op], true
	case op == term.Eq && canonical(operand):
		st.kernel = equal
	case op == term.Distinct && canonical(operand):
		st.kernel = negated(equal)
	case operand == term.Int:
		st.kernel = integerKernels[op]
		st.orient(op)
	case IsWord(operand) && (st.result == term.Bool || IsWord(st.result)):
		st.kernel = wordKernels[op]
		st.measure(op, indices)
		st.orient(op)
	}
	return st.kernel != nil
}

// orient swaps the operands of the comparisons that are computed as b < a, or its negation.
func (st *step) orient(op term.Op) {
	switch op {
	case term.Gt, term.Le, term.BVUgt, term.BVUle, term.BVSgt, term.BVSle:
		st.a, st.b = st.b, st.a
	}
}

// each is small enough to be inlined, f and all, so that a kernel is one plain loop.
func each(dst, a, b Column, f func(x, y uint64) uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = f(a[i], b[i])
	}
}

func negated(test kernel) kernel {
	return func(st *step, dst, a, b Column) {
		test(st, dst, a, b)
		st.space.complement(dst)
	}
}

func equal(st *step, dst, a, b Column) {
	for w := range dst {
		var word uint64
		for i := min(w*64+64, st.space.points) - 1; i >= w*64; i-- {
			word = word<<1 | bitOf(a[i] == b[i])
		}
		dst[w] = word
	}
}

// below compares words as unsigned, after flipping the parameter's bits.
func below(st *step, dst, a, b Column) {
	flip := st.parameter
	for w := range dst {
		var word uint64
		for i := min(w*64+64, st.space.points) - 1; i >= w*64; i-- {
			word = word<<1 | bitOf(a[i]^flip < b[i]^flip)
		}
		dst[w] = word
	}
}

// A truth is 64 Booleans: those known to be true, and those known to be false.
type truth struct{ yes, no uint64 }

func connective(f func(x, y truth) truth) kernel {
	return func(st *step, dst, a, b Column) {
		sets := st.space.setWords
		for w := range sets {
			r := f(truth{a[w], ^(a[w] | a[sets+w])}, truth{b[w], ^(b[w] | b[sets+w])})
			dst[w], dst[sets+w] = r.yes, ^(r.yes | r.no)
		}
		if sets > 0 {
			dst[sets-1] &= st.space.lastWord
		}
	}
}

func differ(x, y truth) truth { return truth{x.yes&y.no | x.no&y.yes, x.yes&y.yes | x.no&y.no} }

var booleanKernels = map[term.Op]kernel{
	term.Not:      connective(func(x, _ truth) truth { return truth{x.no, x.yes} }),
	term.And:      connective(func(x, y truth) truth { return truth{x.yes & y.yes, x.no | y.no} }),
	term.Or:       connective(func(x, y truth) truth { return truth{x.yes | y.yes, x.no & y.no} }),
	term.Implies:  connective(func(x, y truth) truth { return truth{x.no | y.yes, x.yes & y.no} }),
	term.Eq:       connective(func(x, y truth) truth { return differ(x, truth{y.no, y.yes}) }),
	term.Xor:      connective(differ),
	term.Distinct: connective(differ),
}

// choose is ite. It leaves the points where the condition is unspecified to package eval.
func choose(st *step, dst, condition, then Column) {
	s, otherwise := st.space, st.program.registers[st.operands[2]]
	cells := len(dst) - s.setWords
	var gaps uint64
	for w, yes := range condition[:s.setWords] {
		dst[cells+w] = yes&then[cells+w] | ^yes&otherwise[cells+w]
		gaps |= condition[s.setWords+w]
		if st.result == term.Bool {
			dst[w] = yes&then[w] | ^yes&otherwise[w]
			continue
		}
		for i := w * 64; i < min(w*64+64, cells); i++ {
			dst[i] = otherwise[i] ^ (then[i]^otherwise[i])&-(yes&1)
			yes >>= 1
		}
	}
	if gaps != 0 {
		for point := range s.Gaps(condition).All() {
			st.exactly(point)
		}
	}
}
