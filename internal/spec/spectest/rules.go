package spectest

import (
	"math/rand/v2"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/lists"
)

// Rules is a grammar of texts, in which spaces set off each non-terminal. Past the depth, only its first three rules are used.
type Rules map[string][]string

// Draw returns a random text that a non-terminal derives.
func (r Rules) Draw(random *rand.Rand, nonTerminal string, depth int) string {
	rules := r[nonTerminal]
	if depth <= 0 {
		rules = rules[:3]
	}
	return strings.Join(lists.Map(strings.Fields(rules[random.IntN(len(rules))]), func(word string) string {
		if r[word] == nil {
			return word
		}
		return r.Draw(random, word, depth-1)
	}), " ")
}
