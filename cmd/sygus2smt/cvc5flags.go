package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/internal/cli/report"
)

// cvc5Flags let solve stand in for cvc5 in a script.
type cvc5Flags struct {
	language, output string
	stream           bool
}

func (c *cvc5Flags) addTo(command *cobra.Command, work *workFlags) {
	flags := command.Flags()
	flags.Var(checked(&c.language, oneOf("sygus2", "sygus")), "lang", "as in cvc5: `LANGUAGE` is sygus2; with no FILE, read standard input")
	flags.Var(checked(&work.timeout, parseMilliseconds), "tlimit", "as in cvc5: --timeout, in `MILLISECONDS`")
	flags.BoolVar(&c.stream, "sygus-stream", false, "as in cvc5: --solutions 0, printed as bare definitions")
	flags.Var(checked(&work.options.MaxSize, parseAbortSize), "sygus-abort-size", "as in cvc5: room for `N` operators, or --max-size 3N+1")
	flags.Var(checked(&c.output, oneOf("sygus-standard", "status", "status-and-def")), "sygus-out",
		"as in cvc5: `MODE` is sygus-standard, status or status-and-def")
	flags.Bool("incremental", false, "as in cvc5; has no effect, since it is always on")
}

func (c *cvc5Flags) style() report.Style {
	switch {
	case c.stream:
		return report.DefinitionsOnly
	case c.output == "status":
		return report.StatusOnly
	case c.output == "status-and-def":
		return report.StatusAndDefinitions
	}
	return report.Standard
}

func parseMilliseconds(text string) (time.Duration, error) {
	count, err := atLeast(0)(text)
	return time.Duration(count) * time.Millisecond, err
}

// parseAbortSize converts cvc5's size, which counts only operators, to ours, which counts
// leaves too. It allows for three operands each, as ite has. -1 is no bound.
func parseAbortSize(text string) (int, error) {
	operators, err := atLeast(-1)(text)
	return max(0, 3*operators+1), err
}
