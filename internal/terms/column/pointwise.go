package column

import "github.com/sygus2smt/sygus2smt/translate/term"

// pointwise is the way to compute a step at one point, exactly.
type pointwise struct {
	apply func([]term.Value) term.Value
	args  []term.Value
	// patience is the number of calls after which a memo is worth its memory.
	calls, patience int
	// memo keeps recent results, since a search meets the same operands again and again.
	memo *[memoEntries]memoEntry
}

const (
	memoEntries  = 4096
	memoOperands = 3
)

type memoEntry struct {
	operands      [memoOperands]uint64
	cell          uint64
	filled, known bool
}

func everyPoint(st *step, _, _, _ Column) {
	dst := st.program.registers[st.dst]
	// A reused column may hold bits past the last point.
	clear(dst)
	for point := range st.space.points {
		st.exactly(point)
	}
}

// exactly computes the step's result at one point.
func (st *step) exactly(point int) {
	s, slow, registers := st.space, st.slow, st.program.registers
	entry, key := st.remembered(point)
	if entry != nil && entry.filled && entry.operands == key {
		s.setCell(st.result, registers[st.dst], point, entry.cell, entry.known)
		return
	}
	slow.args = slow.args[:0]
	for i, operand := range st.operands {
		slow.args = append(slow.args, s.Get(st.sorts[i], registers[operand], point))
	}
	v := slow.apply(slow.args)
	cell := s.values.encode(v)
	s.setCell(st.result, registers[st.dst], point, cell, v.Known())
	if entry != nil {
		*entry = memoEntry{key, cell, true, v.Known()}
	} else if slow.calls++; slow.calls == slow.patience {
		slow.memo = new([memoEntries]memoEntry)
	}
}

// remembered returns where the result at a point belongs in the memo, if anywhere.
func (st *step) remembered(point int) (entry *memoEntry, key [memoOperands]uint64) {
	if st.slow.memo == nil || len(st.operands) > memoOperands {
		return nil, key
	}
	for i, operand := range st.operands {
		c := st.program.registers[operand]
		if st.space.Gaps(c).Has(point) {
			return nil, key
		}
		key[i] = cellAt(st.sorts[i], c, point)
	}
	return &st.slow.memo[Hash(key[:])%memoEntries], key
}
