package main

import (
	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/internal/cli/manpage"
)

// manCommand is for "make install" and "make dist".
func (a *app) manCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "__man",
		Hidden: true,
		Args:   cobra.NoArgs,
		Run:    func(command *cobra.Command, _ []string) { a.printer.Write([]byte(manpage.Render(command.Root()))) },
	}
}
