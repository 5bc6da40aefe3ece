package splice

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	// mostSteps bounds the comparisons of one learner, and mostStates one search.
	mostSteps  = 3_000_000
	mostStates = 400
	pieceCost  = 6
	sliceCost  = 6
	emptyCost  = 8 // of a piece that is empty in some example
)

// A state is how much of each output a row of pieces explains.
type state struct {
	done     []int
	cost     float64
	previous *state
	last     func() *term.Term
	// estimate is the cost with a guess at the rest, so that the search heads for the end.
	estimate float64
}

// A search is A* over the states, for some of the examples.
type search struct {
	*learner
	rows   []int
	wholes []piece
	open   []*state
	best   map[string]float64
	bound  float64
}

// concatenate returns the cheapest row of pieces that gives the outputs of some examples, if that is below a bound.
func (l *learner) concatenate(rows []int, wholes []piece, bound float64) piece {
	s := &search{learner: l, rows: rows, wholes: wholes, best: map[string]float64{}, bound: bound}
	s.open = []*state{{done: make([]int, len(rows)), cost: -pieceCost}}
	var found *state
	for expanded := 0; len(s.open) > 0 && expanded < mostStates && l.steps > 0 && !l.stop(); {
		at := 0
		for i, st := range s.open {
			if st.estimate < s.open[at].estimate {
				at = i
			}
		}
		st := s.open[at]
		s.open = slices.Delete(s.open, at, at+1)
		switch {
		case st.cost > s.best[key(st.done)] || st.cost >= s.bound:
		case s.left(st.done) == 0:
			found, s.bound = st, st.cost
		default:
			expanded++
			s.expand(st)
		}
	}
	if found == nil {
		return piece{}
	}
	return piece{term: found.term(), cost: max(found.cost, 2)}
}

func (st *state) term() *term.Term {
	var pieces []*term.Term
	for ; st.previous != nil; st = st.previous {
		pieces = append(pieces, st.last())
	}
	slices.Reverse(pieces)
	return concatenation(pieces)
}

func concatenation(pieces []*term.Term) *term.Term {
	if len(pieces) == 0 {
		return term.StringValue("").Term()
	} else if len(pieces) == 1 {
		return pieces[0]
	}
	return term.Make(term.StrConcat, pieces...)
}

// left returns the most characters that any output still lacks.
func (s *search) left(done []int) (most int) {
	for i, row := range s.rows {
		most = max(most, len(s.outputs[row])-done[i])
	}
	return most
}

// step adds the state after a piece of some lengths.
func (s *search) step(from *state, lengths []int, length float64, build func() *term.Term) {
	if slices.Max(lengths) == 0 {
		return
	}
	done := slices.Clone(from.done)
	length += from.cost + pieceCost
	splits := 0
	for i, row := range s.rows {
		if done[i] += lengths[i]; splitsWord(s.outputs[row], done[i]) {
			splits++
		}
	}
	if length += splitCost * float64(splits) / float64(len(s.rows)); slices.Min(lengths) == 0 {
		length += emptyCost
	}
	left := s.left(done)
	if left > 0 && (!s.has(term.StrConcat) || length+pieceCost+5 >= s.bound) {
		return
	}
	if known, ok := s.best[key(done)]; length < s.bound && (!ok || length < known) {
		s.best[key(done)] = length
		s.open = append(s.open, &state{done: done, cost: length, previous: from, last: build, estimate: length + 3*float64(left)})
	}
}

func commonPrefix(a, b string) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

func (s *search) expand(st *state) {
	rests, lengths := make([]string, len(s.rows)), make([]int, len(s.rows))
	shared := math.MaxInt
	for i, row := range s.rows {
		rests[i] = s.outputs[row][st.done[i]:]
		shared = min(shared, commonPrefix(rests[0], rests[i]))
	}
	for n := 1; n <= shared; n++ {
		if n < shared && n > 2 && splitsWord(rests[0], n) && s.literals == nil {
			continue
		}
		if p := s.literal(rests[0][:n]); p.term != nil {
			s.step(st, slices.Repeat([]int{n}, len(s.rows)), p.cost+s.copyable(rests[0][:n]), func() *term.Term { return p.term })
		}
	}
	for _, p := range slices.Concat(s.wholes, s.numerals(s.rows, rests)) {
		fits := true
		for i := 0; i < len(s.rows) && fits; i++ {
			fits, lengths[i] = strings.HasPrefix(rests[i], p.values[s.rows[i]]), len(p.values[s.rows[i]])
		}
		if fits {
			s.step(st, lengths, p.cost, func() *term.Term { return p.term })
		}
	}
	for _, t := range s.texts {
		for _, from := range t.positions {
			if s.has(term.StrSubstr) && st.cost+from.cost+pieceCost+sliceCost < s.bound {
				s.slices(st, t, from, rests)
			}
		}
	}
}

// copyable is more for a constant with words that every input has too, as they were likelier copied.
func (s *search) copyable(constant string) (more float64) {
	for word := range strings.FieldsFuncSeq(constant, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		for _, t := range s.texts {
			if (len(word) > 1 || isDigit(word[0])) && !slices.ContainsFunc(s.rows, func(row int) bool { return !strings.Contains(t.values[row], word) }) {
				more += 10
				break
			}
		}
	}
	return more
}

// slices adds the states after each piece that starts at a position.
func (s *search) slices(st *state, t *text, from *position, rests []string) {
	// room is how far a piece may reach in each example. Past the text's end, that is any distance.
	var buffer [2 * mostExamples]int
	room, lengths := buffer[:len(s.rows)], buffer[mostExamples:][:len(s.rows)]
	matching, splits := 0, 0.0
	s.steps--
	for i, row := range s.rows {
		value, at := t.values[row], from.at[row]
		if room[i] = longestText; at < 0 || at >= len(value) {
			continue
		}
		n := commonPrefix(value[at:], rests[i])
		if at+n < len(value) {
			room[i] = n
		}
		matching += min(n, 1)
		if splitsWord(value, at) {
			splits += splitCost / float64(len(s.rows))
		}
	}
	if 2*matching < len(s.rows) {
		return
	}
	try := func(to *position, length float64) {
		s.steps--
		ends := 0.0
		for i, row := range s.rows {
			value, at := t.values[row], from.at[row]
			if lengths[i] = 0; to.at[row]-at > room[i] {
				return
			} else if at >= 0 {
				lengths[i] = max(0, min(to.at[row], len(value))-at)
			}
			if lengths[i] > 0 && splitsWord(value, at+lengths[i]) {
				ends += splitCost / 2 / float64(len(s.rows))
			}
		}
		s.step(st, lengths, t.cost+sliceCost+from.cost+length+splits+ends, func() *term.Term { return s.slice(t, from, to) })
	}
	start := from.term()
	for _, to := range t.positions {
		if first := s.rows[0]; to.at[first]-from.at[first] <= room[0] {
			length := to.cost
			if to.base != nil && to.base.Op() == term.StrIndexOf {
				if to.base.Body() == start { // the end of a field costs little once its start is found
					length -= from.cost * 0.9
				}
				if to.offset > 0 { // a field seldom ends with its delimiter
					length += 4
				}
			}
			try(to, length)
		}
	}
	s.steps -= len(t.positions) / 8
	for n := 1; n <= slices.Min(room) && n <= s.left(st.done); n++ {
		// A length that only reaches the text's end, or a word's, is no count that anyone meant.
		cuts := slices.ContainsFunc(s.rows, func(row int) bool { return from.at[row] >= 0 && splitsWord(t.values[row], from.at[row]+n) })
		if length := countCost(n); cuts || t.oneShape {
			try(from.moved(n, 0), length)
		} else if slices.Min(room) < longestText {
			try(from.moved(n, 0), length+shapeCost)
		}
	}
}
