package console

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// written returns what use has put on a console's stderr.
func written(t *testing.T, use func(*Console)) string {
	file, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	use(New(file, file))
	text, _ := os.ReadFile(file.Name())
	return string(text)
}

func TestWritingErasesTheStatusLine(t *testing.T) {
	t.Setenv("NO_COLOR", "1")
	got := written(t, func(c *Console) {
		c.draw("größe")
		fmt.Fprint(c.Out, "one")
		fmt.Fprint(c.Err, "two")
	})
	if want := "\r\rgröße\r     \ronetwo"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLogShowsTextAsItIs(t *testing.T) {
	got := written(t, func(c *Console) {
		c.Logger().Debug().Str("body", `(f "a\b" é)`).Int("size", 3).Bool("proved", true).Msg("100% \x1b[2J")
	})
	if want := "s] 100% \ufffd[2J body=(f \"a\\b\" é) proved=true size=3\n"; !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
