package term

import (
	"math/bits"
	"sync"
	"weak"
)

// An internTable finds the one live copy of a sort or a term. It holds them
// weakly, so a long search does not keep every candidate that it ever built.
type internTable[T any] struct {
	shards [16]internShard[T]
}

type internShard[T any] struct {
	mu    sync.Mutex
	slots []internSlot[T]
	used  int
}

type internSlot[T any] struct {
	hash uint64 // zero marks an empty slot
	item weak.Pointer[T]
}

func (t *internTable[T]) intern(hash uint64, same func(*T) bool, build func() *T) *T {
	hash |= 1 << 32
	s := &t.shards[hash>>60]
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.used*2 >= len(s.slots) {
		s.rebuild()
	}
	mask := uint64(len(s.slots) - 1)
	i := hash & mask
	var collected *internSlot[T]
	for ; s.slots[i].hash != 0; i = (i + 1) & mask {
		if s.slots[i].hash != hash {
			continue
		}
		if item := s.slots[i].item.Value(); item == nil {
			collected = &s.slots[i]
		} else if same(item) {
			return item
		}
	}
	if collected == nil {
		collected = &s.slots[i]
		s.used++
	}
	item := build()
	*collected = internSlot[T]{hash, weak.Make(item)}
	return item
}

// rebuild drops collected entries and leaves the table at most a quarter full.
func (s *internShard[T]) rebuild() {
	live := s.slots[:0]
	for _, slot := range s.slots {
		if slot.hash != 0 && slot.item.Value() != nil {
			live = append(live, slot)
		}
	}
	s.slots = make([]internSlot[T], 1<<bits.Len(uint(4*len(live)+31)))
	s.used = len(live)
	mask := uint64(len(s.slots) - 1)
	for _, slot := range live {
		i := slot.hash & mask
		for s.slots[i].hash != 0 {
			i = (i + 1) & mask
		}
		s.slots[i] = slot
	}
}

func mix(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a^0xa0761d6478bd642f, b^0xe7037ed1a0b428db)
	return (hi ^ lo) + bits.RotateLeft64(a, 23) + b
}

func hashText(s string) uint64 {
	h := uint64(len(s))
	for ; len(s) >= 8; s = s[8:] {
		h = mix(h, uint64(s[0])|uint64(s[1])<<8|uint64(s[2])<<16|uint64(s[3])<<24|
			uint64(s[4])<<32|uint64(s[5])<<40|uint64(s[6])<<48|uint64(s[7])<<56)
	}
	var tail uint64
	for i := range len(s) {
		tail = tail<<8 | uint64(s[i])
	}
	return mix(h, tail)
}
