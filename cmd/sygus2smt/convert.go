package main

import (
	"bytes"
	"errors"

	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/encode"
	"github.com/sygus2smt/sygus2smt/internal/cli/atomicfile"
	"github.com/sygus2smt/sygus2smt/internal/cli/input"
	"github.com/sygus2smt/sygus2smt/internal/cli/lifetime"
	"github.com/sygus2smt/sygus2smt/internal/cli/report"
	"github.com/sygus2smt/sygus2smt/translate"
)

type convertFlags struct {
	format, output string
	size           int
}

func (a *app) convertCommand() *cobra.Command {
	f := convertFlags{format: "smt2"}
	command := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a problem as SMT-LIB, as Horn clauses or as standard SyGuS",
		Long: `Convert writes a self-contained script that z3 and cvc5 run unchanged. The script is
satisfiable if the problem has an answer up to --size. Decode reads the solver's reply.`,
		Args: operands(1, 1, "one FILE"),
		RunE: func(_ *cobra.Command, paths []string) error {
			if f.size > 0 && f.format != "smt2" {
				return errors.New("--size has no meaning with --to " + f.format)
			}
			if err := a.convert(paths[0], f); err != nil {
				a.printer.Error(report.Subject{}, report.BadInput(err))
			}
			return nil
		},
	}
	flags, formats := command.Flags(), []string{"smt2", "horn", "sygus"}
	flags.Var(checked(&f.size, atLeast(1)), "size", "cover the answers of up to `N` rule applications")
	flags.Var(checked(&f.format, oneOf(formats...)), "to", "write this `FORMAT`: smt2, horn or sygus (default: smt2)")
	flags.StringVarP(&f.output, "output", "o", "", "write to `OUT`, whole or not at all (default: standard output)")
	suggest(command, "to", formats...)
	return command
}

func (a *app) convert(path string, f convertFlags) error {
	problem, err := input.Problem(a.ctx, path, translate.Options{})
	if err != nil {
		return err
	}
	var text bytes.Buffer
	notes, err := lifetime.Race(a.ctx, func() ([]string, error) {
		switch f.format {
		case "sygus":
			return nil, translate.Write(&text, problem)
		case "horn":
			return encode.Convert(&text, problem, encode.Options{Format: encode.Horn})
		}
		return encode.Convert(&text, problem, encode.Options{Format: encode.SMT2, Size: f.size})
	})
	if err != nil {
		return err
	}
	for _, note := range notes {
		a.printer.Note(report.Subject{}, note)
	}
	if f.output != "" && f.output != "-" {
		return atomicfile.Write(f.output, text.Bytes())
	}
	a.printer.Write(text.Bytes())
	return nil
}
