package finite

import "slices"

// A Column is a term's values on all points, packed by an engine. Equal values are packed alike.
type Column = []uint64

// Operations compute columns.
type Operations interface {
	// Leaf returns the column of a gate without operands.
	Leaf(gate *Gate) Column
	// Apply writes the column of a gate with operands, and records the work. b is nil if there is one operand.
	Apply(dst Column, gate *Gate, a, b Column)
}

// A Bank holds, for each non-terminal, the smallest term with each column, in order of size.
type Bank struct {
	Grammar *Grammar
	Shelves []*Shelf
	ops     Operations
	meter   *Meter
	scratch Column
}

// A Shelf is one non-terminal's part of a bank. Its entries are numbered from 0.
type Shelf struct {
	// Complete says that the non-terminal has no other columns.
	Complete bool
	// Columns holds the entries' columns, end to end.
	Columns []uint64

	words   int
	entries []entry
	ends    []int    // ends[size] entries are of at most that size
	slots   []uint64 // a hash table: the hash's high half, then 1 + the entry
	tried   int
}

type entry struct {
	gate, size int32
	operands   [2]int32
}

// NewBank returns an empty bank of columns that are words long.
func NewBank(g *Grammar, ops Operations, words int, meter *Meter) *Bank {
	b := &Bank{Grammar: g, ops: ops, meter: meter, scratch: make(Column, words)}
	for range g.NonTerminals {
		b.Shelves = append(b.Shelves, &Shelf{words: words, ends: []int{0}, slots: make([]uint64, 16)})
	}
	return b
}

// Len returns the number of entries.
func (s *Shelf) Len() int { return len(s.entries) }

// Reach returns the size up to which no column is missing.
func (s *Shelf) Reach() int {
	if s.Complete {
		return Never
	}
	return len(s.ends) - 1
}

// Within returns how many entries are of at most a size.
func (s *Shelf) Within(size int) int { return s.ends[max(0, min(size, len(s.ends)-1))] }

// Size returns an entry's size.
func (s *Shelf) Size(entry int) int { return int(s.entries[entry].size) }

// Column returns an entry's column.
func (s *Shelf) Column(entry int) Column { return s.Columns[entry*s.words : (entry+1)*s.words] }

// Lookup returns the entry with a column, or -1.
func (s *Shelf) Lookup(column Column) int { return int(uint32(*s.slot(column, Hash(column)))) - 1 }

// Hash mixes words into one.
func Hash(words []uint64) uint64 {
	var h uint64
	for _, word := range words {
		h = (h ^ word ^ word>>32) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	return h * 0xbf58476d1ce4e5b9
}

func (s *Shelf) slot(column Column, hash uint64) *uint64 {
	mask := uint64(len(s.slots) - 1)
	for i := hash >> 32; ; i++ {
		slot := &s.slots[i&mask]
		if *slot == 0 || *slot>>32 == hash>>32 && slices.Equal(s.Column(int(uint32(*slot))-1), column) {
			return slot
		}
	}
}

func (s *Shelf) add(column Column, e entry) {
	hash := Hash(column)
	slot := s.slot(column, hash)
	if *slot != 0 {
		return
	}
	if len(s.entries) == cap(s.entries) {
		s.entries = slices.Grow(s.entries, len(s.entries)+8)
		s.Columns = slices.Grow(s.Columns, (cap(s.entries)-len(s.entries))*s.words)
	}
	s.entries = append(s.entries, e)
	s.Columns = append(s.Columns, column...)
	*slot = hash>>32<<32 | uint64(len(s.entries))
	if 2*len(s.entries) > len(s.slots) {
		s.rehash()
	}
}

func (s *Shelf) rehash() {
	old := s.slots
	s.slots = make([]uint64, 4*len(old))
	mask := uint64(len(s.slots) - 1)
	for _, slot := range old {
		if slot != 0 {
			i := slot >> 32
			for s.slots[i&mask] != 0 {
				i++
			}
			s.slots[i&mask] = slot
		}
	}
}

// maxReach stops the growth of grammars whose smallest terms are too large to print.
const maxReach = 1 << 12

// Grow adds whole sizes to each shelf, as long as it has tried at most this many terms in all.
func (b *Bank) Grow(candidates int) {
	for grown := true; grown && !b.meter.Crowded(); {
		grown = false
		for n, shelf := range slices.Backward(b.Shelves) {
			if shelf.Reach() >= maxReach {
				continue
			}
			if count, ready := b.nextCount(n); ready && (count == 0 || shelf.tried+count <= candidates) {
				shelf.tried += count
				if !b.addSize(n) {
					return
				}
				grown = true
			}
		}
		b.markComplete()
	}
}

// nextCount returns how many terms the next size has, and whether all their operands are in the bank.
func (b *Bank) nextCount(n int) (count int, ready bool) {
	size := len(b.Shelves[n].ends)
	for _, gate := range b.Grammar.NonTerminals[n].Gates {
		for _, m := range gate.Operands {
			if b.Shelves[m].Reach() < size-b.Grammar.least(gate)+b.Grammar.NonTerminals[m].Least {
				return 0, false
			}
		}
		b.eachBlock(gate, size, func(left, right span) { count += left.len() * right.len() })
	}
	return count, true
}

// A span is a run of entries.
type span struct{ from, to int }

func (s span) len() int { return s.to - s.from }

func (s *Shelf) ofSize(size int) span { return span{s.Within(size - 1), s.Within(size)} }

// eachBlock visits the operands that make terms of a size. A missing operand is the span of entry 0.
func (b *Bank) eachBlock(gate *Gate, size int, visit func(left, right span)) {
	rest, missing := size-gate.Cost, span{0, 1}
	switch {
	case len(gate.Operands) == 0 && rest == 0:
		visit(missing, missing)
	case len(gate.Operands) == 1:
		visit(b.Shelves[gate.Operands[0]].ofSize(rest), missing)
	case len(gate.Operands) == 2:
		left, right := b.Shelves[gate.Operands[0]], b.Shelves[gate.Operands[1]]
		for part := 1; part < min(rest, len(left.ends)) && !(gate.Symmetric && 2*part > rest); part++ {
			visit(left.ofSize(part), right.ofSize(rest-part))
		}
	}
}

// addSize reports false if it was interrupted, after which the meter has an error.
func (b *Bank) addSize(n int) bool {
	shelf := b.Shelves[n]
	size := len(shelf.ends)
	for g, gate := range b.Grammar.NonTerminals[n].Gates {
		b.eachBlock(gate, size, func(left, right span) {
			for i := left.from; i < left.to && b.meter.err == nil; i++ {
				if gate.Symmetric {
					right.from = max(right.from, i)
				}
				for j := right.from; j < right.to; j++ {
					shelf.add(b.column(gate, i, j), entry{int32(g), int32(size), [2]int32{int32(i), int32(j)}})
				}
			}
		})
	}
	if b.meter.err != nil {
		return false
	}
	shelf.ends = append(shelf.ends, len(shelf.entries))
	return true
}

func (b *Bank) column(gate *Gate, i, j int) Column {
	switch len(gate.Operands) {
	case 0:
		return b.ops.Leaf(gate)
	case 1:
		b.ops.Apply(b.scratch, gate, b.Shelves[gate.Operands[0]].Column(i), nil)
	default:
		b.ops.Apply(b.scratch, gate, b.Shelves[gate.Operands[0]].Column(i), b.Shelves[gate.Operands[1]].Column(j))
	}
	return b.scratch
}

// markComplete finds the largest set of shelves that depend only on one another, and on which
// every gate has been tried with all operands. By induction on terms, those lack no column.
func (b *Bank) markComplete() {
	open := make([]bool, len(b.Shelves))
	for changed := true; changed; {
		changed = false
		for n, shelf := range slices.Backward(b.Shelves) {
			if !open[n] && !shelf.Complete && !b.closed(n, open) {
				open[n], changed = true, true
			}
		}
	}
	for n, shelf := range b.Shelves {
		shelf.Complete = !open[n]
	}
}

func (b *Bank) closed(n int, open []bool) bool {
	for _, gate := range b.Grammar.NonTerminals[n].Gates {
		largest := gate.Cost
		for _, m := range gate.Operands {
			operand := b.Shelves[m]
			if open[m] || operand.Len() == 0 {
				return false
			}
			largest += operand.Size(operand.Len() - 1)
		}
		if largest > b.Shelves[n].Reach() {
			return false
		}
	}
	return true
}

// Node returns the term of an entry on non-terminal n's shelf.
func (b *Bank) Node(n, entry int) *Node {
	e := b.Shelves[n].entries[entry]
	gate := b.Grammar.NonTerminals[n].Gates[e.gate]
	operands := make([]*Node, len(gate.Operands))
	for i, m := range gate.Operands {
		operands[i] = b.Node(m, int(e.operands[i]))
	}
	return NewNode(gate, operands...)
}

// Evaluate returns a term's column. known remembers columns across calls.
func (b *Bank) Evaluate(node *Node, known map[*Node]Column) Column {
	if len(node.Operands) == 0 {
		return b.ops.Leaf(node.Gate)
	}
	if known[node] == nil {
		var operands [2]Column
		for i, operand := range node.Operands {
			operands[i] = b.Evaluate(operand, known)
		}
		known[node] = make(Column, len(b.scratch))
		b.ops.Apply(known[node], node.Gate, operands[0], operands[1])
	}
	return known[node]
}
