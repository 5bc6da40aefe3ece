// Package manpage writes the manual page from the commands' own help, so that the two cannot differ.
package manpage

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Render returns one page in roff for root and its subcommands.
func Render(root *cobra.Command) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH %s 1 \"\" \"%s %s\" \"User Commands\"\n", strings.ToUpper(root.Name()), root.Name(), escape(root.Version))
	fmt.Fprintf(&page, ".SH NAME\n%s \\- %s\n.SH SYNOPSIS\n.nf\n", root.Name(), escape(root.Short))
	var commands []*cobra.Command
	for _, command := range root.Commands() {
		if command.IsAvailableCommand() {
			commands = append(commands, command)
			fmt.Fprintln(&page, escape(command.UseLine()))
		}
	}
	page.WriteString(".fi\n.SH DESCRIPTION\n")
	paragraphs(&page, root.Long)
	page.WriteString(".SH COMMANDS\n")
	for _, command := range commands {
		fmt.Fprintf(&page, ".SS %s\n", escape(command.Use))
		paragraphs(&page, cmp.Or(command.Long, command.Short))
		command.LocalFlags().VisitAll(func(flag *pflag.Flag) { option(&page, flag) })
	}
	page.WriteString(".SH EXAMPLES\n")
	paragraphs(&page, root.Example)
	page.WriteString(".SH SEE ALSO\n.BR z3 (1),\n.BR cvc5 (1),\n.BR parallel (1)\n")
	return page.String()
}

// paragraphs keeps the lines of an indented paragraph, and lets roff fill the others.
func paragraphs(page *strings.Builder, text string) {
	for paragraph := range strings.SplitSeq(strings.Trim(text, "\n"), "\n\n") {
		if strings.HasPrefix(paragraph, " ") {
			fmt.Fprintf(page, ".PP\n.nf\n%s\n.fi\n", escape(paragraph))
		} else {
			fmt.Fprintf(page, ".PP\n%s\n", escape(paragraph))
		}
	}
}

func option(page *strings.Builder, flag *pflag.Flag) {
	if flag.Hidden || flag.Name == "help" {
		return
	}
	names := "--" + flag.Name
	if flag.Shorthand != "" {
		names = "-" + flag.Shorthand + ", " + names
	}
	value, usage := pflag.UnquoteUsage(flag)
	fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", escape(names), escape(value), escape(usage))
}

func escape(text string) string {
	text = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n.", "\n\\&.").Replace(text)
	if strings.HasPrefix(text, ".") {
		return `\&` + text
	}
	return text
}
