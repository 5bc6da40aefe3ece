package simplex

import "slices"

// A literal is twice the index of a node, plus one if it is negated.
type literal int32

const (
	none literal = 2 * iota
	truth
	falsity = truth + 1
)

func (l literal) not() literal  { return l ^ 1 }
func (l literal) negated() bool { return l&1 == 1 }

type kind uint8

const (
	free kind = iota
	conjunction
	// A choice has a condition and two branches.
	choice
	// An atom says that column ≤ limit.
	atom
)

// A node is a Boolean variable. Clauses tie it to its operands both ways.
type node struct {
	operands []literal
	limit    int64
	reason   []literal
	column   column
	level    int32
	// place is where recent has the node, if it does.
	place int32
	kind  kind
	// phase is the value that it had last.
	phase, seen bool
}

type watch struct {
	clause  int32
	blocker literal
}

// A mark is the state in which a decision was taken.
type mark struct{ trail, replaced, justified int }

// A search is conflict-driven clause learning, whose atoms are bounds in a tableau.
type search struct {
	tableau
	nodes   []node
	holds   []bool    // by literal
	watches [][]watch // likewise
	clauses [][]literal
	trail   []literal
	marks   []mark
	// Each counts a prefix of the trail: whose clauses were visited, whose bounds are in the tableau, and whose operands bear it out.
	propagated, bounded, justified int
	// recent has the nodes that took part in this check's conflicts, the latest last. Those from cursor on are assigned.
	recent []literal
	cursor int
	// contradictory says that the clauses alone have no model.
	contradictory bool
	proof         *proof // nil unless it is wanted
}

func (s *search) node(l literal) *node { return &s.nodes[l>>1] }

func (s *search) assigned(l literal) bool { return s.holds[l] || s.holds[l.not()] }

func (s *search) addNode(n node) literal {
	s.nodes, s.holds, s.watches = append(s.nodes, n), append(s.holds, false, false), append(s.watches, nil, nil)
	return literal(2 * (len(s.nodes) - 1))
}

// require adds a clause that defines a node or states a fact.
func (s *search) require(literals ...literal) {
	s.proof.add(step{clause: literals, given: true})
	s.addClause(literals)
}

// addClause takes a clause that the decisions so far leave open or true.
func (s *search) addClause(literals []literal) {
	kept := make([]literal, 0, len(literals))
	for _, l := range literals {
		settled := s.assigned(l) && s.node(l).level == 0
		if settled && s.holds[l] || slices.Contains(kept, l.not()) {
			return
		} else if !settled && !slices.Contains(kept, l) {
			kept = append(kept, l)
		}
	}
	if s.attach(kept); len(kept) == 1 {
		s.assign(kept[0], nil)
	}
	s.contradictory = s.contradictory || len(kept) == 0
}

func (s *search) attach(clause []literal) {
	if len(clause) > 1 {
		for i, l := range clause[:2] {
			s.watches[l] = append(s.watches[l], watch{int32(len(s.clauses)), clause[1-i]})
		}
		s.clauses = append(s.clauses, clause)
	}
}

func (s *search) assign(l literal, reason []literal) {
	n := s.node(l)
	n.level, n.reason, n.phase = int32(len(s.marks)), reason, !l.negated()
	s.holds[l], s.trail = true, append(s.trail, l)
}

// decide opens a level, and assigns a literal unless it holds.
func (s *search) decide(l literal) {
	if s.marks = append(s.marks, mark{len(s.trail), len(s.replaced), s.justified}); !s.holds[l] {
		s.assign(l, nil)
	}
}

func (s *search) backtrack(level int) {
	if level >= len(s.marks) {
		return
	}
	m := s.marks[level]
	for _, l := range s.trail[m.trail:] {
		s.holds[l], s.cursor = false, max(s.cursor, min(int(s.node(l).place)+1, len(s.recent)))
	}
	s.loosen(m.replaced)
	s.trail, s.marks = s.trail[:m.trail], s.marks[:level]
	s.propagated, s.bounded, s.justified = m.trail, m.trail, m.justified
}

// propagate does unit propagation, with two watched literals, and returns a false clause or nil.
// If there is none, it hands the new bounds to the tableau.
func (s *search) propagate() (conflict []literal) {
	for ; s.propagated < len(s.trail) && conflict == nil; s.propagated++ {
		failed := s.trail[s.propagated].not()
		watches, kept := s.watches[failed], s.watches[failed][:0]
		s.effort -= len(watches)
	watching:
		for _, w := range watches {
			if conflict != nil || s.holds[w.blocker] {
				kept = append(kept, w)
				continue
			}
			clause := s.clauses[w.clause]
			other := clause[0] ^ clause[1] ^ failed
			if w.blocker = other; !s.holds[other] {
				for i := 2; i < len(clause); i++ {
					if l := clause[i]; !s.holds[l.not()] {
						clause[0], clause[1], clause[i] = other, l, failed
						s.watches[l] = append(s.watches[l], w)
						continue watching
					}
				}
				if s.holds[other.not()] {
					conflict = clause
				} else {
					s.assign(other, clause)
				}
			}
			kept = append(kept, w)
		}
		s.watches[failed] = kept
	}
	for ; conflict == nil && s.bounded < len(s.trail); s.bounded++ {
		l := s.trail[s.bounded]
		if n := s.node(l); n.kind == atom && l.negated() {
			s.tighten(n.column, lower, bound{n.limit + 1, l})
		} else if n.kind == atom {
			s.tighten(n.column, upper, bound{n.limit, l})
		}
	}
	return conflict
}

// learn resolves a false clause back to the first unique implication point, and jumps back to where the result is a unit.
func (s *search) learn(conflict []literal) {
	level := int32(0)
	for _, l := range conflict {
		level = max(level, s.node(l).level)
	}
	if s.contradictory = level == 0; s.contradictory {
		return
	}
	learnt, met := []literal{none}, []literal(nil)
	for at, open := len(s.trail), 0; ; {
		for _, l := range conflict {
			if n := s.node(l); !n.seen && n.level > 0 {
				if n.seen, met = true, append(met, l); n.level == level {
					open++
				} else {
					learnt = append(learnt, l)
				}
			}
		}
		for at--; !s.node(s.trail[at]).seen; at-- {
		}
		if open--; open == 0 {
			learnt[0] = s.trail[at].not()
			break
		}
		conflict = s.node(s.trail[at]).reason
	}
	learnt = slices.DeleteFunc(learnt, func(l literal) bool {
		n := s.node(l)
		return n.level < level && n.reason != nil && !slices.ContainsFunc(n.reason, func(r literal) bool { return !s.node(r).seen && s.node(r).level > 0 })
	})
	for _, l := range slices.Backward(met) {
		s.node(l).seen, s.node(l).place, s.recent = false, int32(len(s.recent)), append(s.recent, l&^1)
	}
	s.cursor, level = len(s.recent), 0
	for i := 1; i < len(learnt); i++ {
		if s.node(learnt[i]).level > level {
			level, learnt[1], learnt[i] = s.node(learnt[i]).level, learnt[i], learnt[1]
		}
	}
	s.backtrack(int(level))
	s.proof.add(step{clause: learnt})
	s.attach(learnt)
	s.assign(learnt[0], learnt)
}

// blame returns an assumption that is false, and the earlier ones that make it so.
func (s *search) blame(failed literal) []literal {
	core := []literal{failed}
	s.node(failed).seen = s.node(failed).level > 0
	for i := len(s.trail) - 1; i >= 0 && s.node(s.trail[i]).level > 0; i-- {
		if n := s.node(s.trail[i]); n.seen {
			if n.reason == nil {
				core = append(core, s.trail[i])
			}
			for _, l := range n.reason {
				s.node(l).seen = s.node(l).level > 0
			}
			n.seen = false
		}
	}
	return core
}
