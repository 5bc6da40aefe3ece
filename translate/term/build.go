package term

import (
	"slices"
	"sync/atomic"
)

var terms internTable[Term]

// A leaf belongs to a symbol or a literal, and holds the first terms whose newest leaf it is.
// Most occur in a few terms only, which then go when they do: that is several times
// cheaper than weak pointers in the table.
type leaf struct {
	serial uint64
	first  [5]atomic.Pointer[Term]
}

var leafCount atomic.Uint64

// intern returns the one copy of an application.
func intern(op Op, sort *Sort, symbol *Symbol, indices []int, args []*Term) *Term {
	hash := mix(uint64(op), sort.hash)
	var newest *leaf
	if symbol != nil {
		hash, newest = mix(hash, symbol.reference.hash), &symbol.leaf
	}
	for _, index := range indices {
		hash = mix(hash, uint64(index))
	}
	for _, arg := range args {
		hash = mix(hash, arg.hash)
		if arg.newest != nil && (newest == nil || arg.newest.serial > newest.serial) {
			newest = arg.newest
		}
	}
	same := func(t *Term) bool {
		return t.hash == hash && t.op == op && t.sort == sort && t.symbol == symbol &&
			slices.Equal(t.args, args) && slices.Equal(t.Indices(), indices)
	}
	build := func() *Term {
		t := allocate(args)
		t.op, t.sort, t.symbol, t.hash, t.newest = op, sort, symbol, hash, newest
		t.summarize(indices)
		return t
	}
	for i := 0; newest != nil && i < len(newest.first); i++ {
		slot := &newest.first[i]
		if slot.Load() == nil {
			slot.CompareAndSwap(nil, build())
		}
		if t := slot.Load(); same(t) {
			return t
		}
	}
	return terms.intern(hash, same, build)
}

// allocate returns a term with a copy of args, in one piece of memory if they are few.
func allocate(args []*Term) *Term {
	if len(args) == 0 || len(args) > 3 {
		return &Term{args: slices.Clone(args)}
	}
	both := &struct {
		Term
		operands [3]*Term
	}{}
	both.args = both.operands[:len(args):len(args)]
	copy(both.args, args)
	return &both.Term
}

// summarize works out what a new term's operands decide.
func (t *Term) summarize(indices []int) {
	if t.symbol != nil {
		t.contents, t.depth = t.symbol.kind.contents(), t.symbol.reference.depth
	}
	for _, arg := range t.args {
		t.contents |= arg.contents
		t.depth = max(t.depth, arg.depth+1)
	}
	switch t.op {
	case Forall, Exists, Lambda:
		t.contents |= Binders
	case Let:
		t.contents |= Lets
	}
	if len(indices) > 0 {
		t.detail = &detail{indices: slices.Clone(indices)}
	} else if value := signedLiteral(t); value.Known() {
		t.detail = &detail{value: value}
	}
}
