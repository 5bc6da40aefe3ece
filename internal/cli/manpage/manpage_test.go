package manpage

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestHelpTextIsNotTakenForRoff(t *testing.T) {
	root := &cobra.Command{Use: "tool", Long: ".sl files\n.sy and \\n\n\n  a table"}
	command := &cobra.Command{Use: "go", Short: "Goes", Run: func(*cobra.Command, []string) {}}
	command.Flags().StringP("to", "t", "", "write `FORMAT`")
	root.AddCommand(command)
	page := Render(root)
	for _, want := range []string{"\n\\&.sl files\n\\&.sy and \\en\n", ".nf\n  a table\n.fi\n", `\fB\-t, \-\-to\fR \fIFORMAT\fR`} {
		if !strings.Contains(page, want) {
			t.Errorf("no %q in\n%s", want, page)
		}
	}
}
