// Bench races sygus2smt against cvc5's SyGuS mode and z3's Spacer on a folder of problems. It judges every
// answer with "sygus2smt verify", saves the runs as TSV, prints a table by suite, and draws
// a cactus plot. "make bench CORPUS=DIR" runs it.
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/internal/cli/atomicfile"
	"github.com/sygus2smt/sygus2smt/internal/cli/lifetime"
)

func main() {
	root := &cobra.Command{Use: "bench", Short: "Race sygus2smt against cvc5 and Spacer", SilenceUsage: true}
	root.CompletionOptions.DisableDefaultCmd = true
	root.AddCommand(raceCommand(), reportCommand())
	if root.ExecuteContext(lifetime.Begin()) != nil {
		lifetime.Exit(1)
	}
	lifetime.Exit(0)
}

func raceCommand() *cobra.Command {
	var r race
	var list, out string
	command := &cobra.Command{
		Use:   "race --corpus DIR",
		Short: "Run the solvers, one run at a time, and report",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			files, err := problems(r.corpus, list)
			if err != nil {
				return err
			}
			r.log = command.ErrOrStderr()
			saved, err := r.runAll(command.Context(), files, out)
			if err != nil {
				return err
			}
			return report(command, saved, filepath.Join(out, "cactus.svg"))
		},
	}
	flags := command.Flags()
	flags.StringVar(&r.corpus, "corpus", "", "the `DIR` of problems; each folder directly in it is a suite")
	flags.StringVar(&list, "list", "", "a `FILE` of the problems to run, one a line, relative to the corpus (default: all)")
	flags.DurationVar(&r.limit, "limit", 10*time.Second, "the wall-clock time for each run")
	flags.StringVar(&out, "out", "bench-results", "the `DIR` for the TSV files and the plot")
	flags.StringVar(&r.binary, "binary", "bin/sygus2smt", "the `PATH` of sygus2smt")
	cobra.CheckErr(command.MarkFlagRequired("corpus"))
	return command
}

func reportCommand() *cobra.Command {
	var plot string
	command := &cobra.Command{
		Use:   "report RUNS.tsv...",
		Short: "Print the table and draw the plot for saved runs, one file for each solver",
		Args:  cobra.MinimumNArgs(1),
		RunE:  func(command *cobra.Command, paths []string) error { return report(command, paths, plot) },
	}
	command.Flags().StringVar(&plot, "plot", "cactus.svg", "the `FILE` for the plot")
	return command
}

// report fails if a run is wrong, so that a script notices.
func report(command *cobra.Command, paths []string, plot string) error {
	results, err := load(paths)
	if err != nil {
		return err
	}
	fmt.Fprint(command.OutOrStdout(), results.table())
	if err := os.MkdirAll(filepath.Dir(plot), 0o777); err != nil {
		return err
	}
	if err := atomicfile.Write(plot, []byte(results.cactus())); err != nil {
		return err
	}
	fmt.Fprintln(command.ErrOrStderr(), "The plot is in", plot)
	if count := len(results.wrong()); count > 0 {
		return fmt.Errorf("wrong responses: %d", count)
	}
	return nil
}
