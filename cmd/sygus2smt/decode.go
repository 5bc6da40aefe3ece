package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/internal/cli/input"
	"github.com/sygus2smt/sygus2smt/internal/cli/queries"
	"github.com/sygus2smt/sygus2smt/internal/cli/report"
	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate"
)

func (a *app) decodeCommand() *cobra.Command {
	var work workFlags
	command := &cobra.Command{
		Use:   "decode FILE [REPLY]",
		Short: "Turn a solver's reply to a converted problem into a SyGuS response",
		Long: `Decode reads what a solver printed for the script that convert wrote, from REPLY or
from standard input. It proves the answer before printing it, and says on stderr if
it cannot. A reply of unsat gives fail: no answer is as small as the script's bound.`,
		Args: cobra.MatchAll(operands(1, 2, "a FILE and perhaps a REPLY"), oneStdin),
		RunE: a.withOptions(&work, func(paths []string, options solve.Options) {
			about := report.About(input.Name(paths[0]))
			result, err := queries.FailIfStopped(onPair(a.ctx, work.timeout, paths,
				func(ctx context.Context, problem *translate.Problem, reply []byte) (*solve.Result, error) {
					return solve.Decode(ctx, problem, reply, options)
				}))
			if err != nil {
				a.printer.Error(about, err)
			} else {
				a.printer.Result(about, result)
			}
		}),
	}
	work.addTo(command)
	return command
}
