package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/internal/cli/input"
	"github.com/sygus2smt/sygus2smt/internal/cli/report"
	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate"
)

func (a *app) verifyCommand() *cobra.Command {
	var work workFlags
	command := &cobra.Command{
		Use:   "verify FILE ANSWER",
		Short: "Judge any solver's answer to a problem",
		Long: `Verify prints correct, incorrect or undecided. For an incorrect answer it shows a
counterexample, or the subterm that the grammar does not derive.`,
		Args: cobra.MatchAll(operands(2, 2, "a FILE and an ANSWER"), oneStdin),
		RunE: a.withOptions(&work, func(paths []string, options solve.Options) {
			about := report.About(input.Name(paths[0]))
			verdict, err := onPair(a.ctx, work.timeout, paths,
				func(ctx context.Context, problem *translate.Problem, answer []byte) (*solve.Verdict, error) {
					return solve.Verify(ctx, problem, input.Name(paths[1]), answer, options)
				})
			if reason := report.Stopped(err); reason != "" {
				a.printer.Verdict(about, &solve.Verdict{Outcome: solve.Undecided, Reason: reason})
			} else if err != nil {
				a.printer.Error(about, err)
			} else {
				a.printer.Verdict(about, verdict)
			}
		}),
	}
	work.addTo(command)
	a.addJSONFlag(command)
	return command
}
