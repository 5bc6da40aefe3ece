package backends

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"unicode"

	"github.com/kballard/go-shellquote"
)

// A dump is a session's script: our commands as they were sent, and the solver's
// replies as comments. A nil dump records nothing.
type dump struct{ file *os.File }

var dumpCount atomic.Int64

func newDump(solver *Solver, options Options) (*dump, error) {
	if options.DumpDir == "" {
		return nil, nil
	}
	err := os.MkdirAll(options.DumpDir, 0o777)
	for err == nil {
		name := fmt.Sprintf("%04d-%s.smt2", dumpCount.Add(1), fileWord(options.Label+"-"+solver.Name))
		var file *os.File
		file, err = os.OpenFile(filepath.Join(options.DumpDir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			d := &dump{file}
			d.comment("Replay with: " + shellquote.Join(solver.Command...) + " < " + name)
			return d, nil
		}
		if errors.Is(err, fs.ErrExist) {
			err = nil
		}
	}
	return nil, fmt.Errorf("cannot save the solver's dialogue: %w", err)
}

func fileWord(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	word := strings.Join(words, "-")
	return word[:min(len(word), 80)]
}

func (d *dump) commands(text []byte) error {
	if d == nil {
		return nil
	}
	if _, err := d.file.Write(text); err != nil {
		return fmt.Errorf("cannot save the solver's dialogue: %w", err)
	}
	return nil
}

func (d *dump) comment(text string) {
	if d != nil {
		// A full disk shows when the next commands are written.
		_, _ = d.file.WriteString("; " + strings.NewReplacer("\n", "\n; ", "\r", "\n; ").Replace(text) + "\n")
	}
}

func (d *dump) close() {
	if d != nil {
		d.file.Close()
	}
}
