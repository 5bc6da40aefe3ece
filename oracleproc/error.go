package oracleproc

import (
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// An Error is an oracle that is missing, broken or not allowed. Its message has the
// call and the end of the oracle's stderr.
type Error struct {
	// Name is the program as the problem names it.
	Name string

	call   string // as a shell would repeat it; empty if nothing was run
	stderr string // the end of what the oracle wrote there
	err    error
}

func (e *Error) Error() string {
	text := "oracle " + proc.Excerpt(e.Name) + " " + e.err.Error()
	if e.call != "" {
		text += "\n  call: " + proc.Clip(e.call, 2000)
	}
	if e.stderr != "" {
		text += "\n  stderr: " + strings.ReplaceAll(e.stderr, "\n", "\n          ")
	}
	return text
}

func (e *Error) Unwrap() error { return e.err }
