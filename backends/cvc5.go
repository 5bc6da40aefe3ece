package backends

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// cvc5 exits after an error, takes one query only unless it is told otherwise, and
// can loop without looking at its time limit, which is why a query has a watchdog.
var cvc5 = habits{
	program: "cvc5",
	complete: func(command []string) []string {
		namesLanguage := func(word string) bool { return word == "-L" || strings.HasPrefix(word, "--lang") }
		if !slices.ContainsFunc(command, namesLanguage) {
			command = append(command, "--lang=smt2")
		}
		if !slices.Contains(command, "--incremental") && !slices.Contains(command, "-i") {
			command = append(command, "--incremental")
		}
		return command
	},
	limit: func(limit time.Duration) string {
		return fmt.Sprintf("(set-option :tlimit-per %d)", milliseconds(limit))
	},
}
