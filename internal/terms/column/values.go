package column

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Integers in [-smallLimit, smallLimit) are their own cells, so that the sum of two
// cannot wrap. Any other is smallLimit plus its number in the table.
const smallLimit = 1 << 62

// allSmall reports whether three cells all hold small integers.
func allSmall(x, y, z uint64) bool {
	return int64((x+smallLimit)|(y+smallLimit)|(z+smallLimit)) >= 0
}

// A valueTable numbers the values that do not fit a word, from 1.
type valueTable struct {
	mu      sync.Mutex
	entries []term.Value
	slots   []uint64 // the high half of a hash, above a number
}

// IsWord reports whether a sort is of bit-vectors that fit a machine word.
func IsWord(sort *term.Sort) bool { return sort.Kind() == term.KindBitVec && sort.Width() <= 64 }

func (t *valueTable) encode(v term.Value) uint64 {
	switch sort := v.Sort(); {
	case sort == nil:
		return 0
	case sort == term.Bool || IsWord(sort):
		return v.Word()
	case sort != term.Int:
		return t.number(v)
	}
	if n, fits := v.Int64(); fits && allSmall(uint64(n), 0, 0) {
		return uint64(n)
	}
	return smallLimit + t.number(v)
}

func (t *valueTable) decode(sort *term.Sort, cell uint64) term.Value {
	switch {
	case sort == term.Bool:
		return term.BoolValue(cell != 0)
	case IsWord(sort):
		return term.WordValue(sort.Width(), cell)
	case sort == term.Int && allSmall(cell, 0, 0):
		return term.IntValue(int64(cell))
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.entries[cell%smallLimit-1]
}

func (t *valueTable) number(v term.Value) uint64 {
	tag := v.Hash() >> 32
	t.mu.Lock()
	defer t.mu.Unlock()
	if 2*len(t.entries) >= len(t.slots) {
		t.widen()
	}
	mask := uint64(len(t.slots) - 1)
	at := tag & mask
	for ; t.slots[at] != 0; at = (at + 1) & mask {
		if number := uint32(t.slots[at]); t.slots[at]>>32 == tag && t.entries[number-1].Equal(v) {
			return uint64(number)
		}
	}
	t.entries = append(t.entries, v)
	t.slots[at] = tag<<32 | uint64(len(t.entries))
	return uint64(len(t.entries))
}

func (t *valueTable) widen() {
	old := t.slots
	t.slots = make([]uint64, 1<<bits.Len(uint(len(old)+31)))
	mask := uint64(len(t.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		at := slot >> 32 & mask
		for t.slots[at] != 0 {
			at = (at + 1) & mask
		}
		t.slots[at] = slot
	}
}

// Canonical reports whether equal values of a sort always have the same cell.
func Canonical(sort *term.Sort) bool { return canonical(sort) }

func canonical(sort *term.Sort, enclosing ...*term.Sort) bool {
	switch sort.Kind() {
	case term.KindBool, term.KindInt, term.KindBitVec, term.KindString, term.KindUninterpreted:
		return true
	case term.KindTheory:
		return !slices.ContainsFunc(sort.Args(), func(part *term.Sort) bool { return !canonical(part, enclosing...) })
	case term.KindDatatype:
		// Fields are looked into to a small depth only, as datatypes may share one another freely.
		if slices.Contains(enclosing, sort) {
			return true
		}
		for _, constructor := range sort.Constructors() {
			for _, field := range constructor.Params() {
				if len(enclosing) > 3 || !canonical(field, append(enclosing, sort)...) {
					return false
				}
			}
		}
		return true
	}
	return false
}
