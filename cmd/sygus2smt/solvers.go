package main

import (
	"bytes"
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/kballard/go-shellquote"
	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/internal/cli/report"
	"github.com/sygus2smt/sygus2smt/internal/cli/solvercheck"
)

func (a *app) solversCommand() *cobra.Command {
	var named []string
	command := &cobra.Command{
		Use:   "solvers",
		Short: "Show which SMT solvers are installed, and whether they work",
		Long: `Solvers asks each solver two small queries, and shows its version and the command that
runs it. The exit status is 3 if there is no solver, or if one is broken.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return a.listSolvers(named) },
	}
	addSolverFlag(command, &named)
	return command
}

func (a *app) listSolvers(named []string) error {
	var faults []error
	commands := named
	if len(named) == 0 {
		if commands = backends.Known(); len(backends.Find()) == 0 {
			faults = append(faults, backends.ErrMissing)
		}
	}
	var text bytes.Buffer
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, command := range commands {
		solver, err := backends.Named(command)
		if errors.Is(err, backends.ErrMissing) {
			if fmt.Fprintf(table, "%s\t-\tmissing\n", command); len(named) > 0 {
				faults = append(faults, err)
			}
			continue
		} else if err != nil {
			return err
		}
		state := "works"
		version, err := solvercheck.Version(a.ctx, solver)
		if err != nil {
			version, state, faults = "-", "broken", append(faults, err)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", solver.Name, version, state, shellquote.Join(solver.Command...))
	}
	table.Flush()
	a.printer.Write(text.Bytes())
	for _, fault := range faults {
		a.printer.Error(report.Subject{}, fault)
	}
	return nil
}
