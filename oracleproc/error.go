package oracleproc

import (
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// An Error is an oracle that is missing, broken or not allowed.
type Error struct {
	// Name is the program as the problem names it.
	Name string
	// Call repeats the call in a shell. It is empty if nothing was run.
	Call string
	// Stderr is the end of what the oracle wrote there.
	Stderr string
	Err    error
}

func (e *Error) Error() string {
	text := "oracle " + proc.Excerpt(e.Name) + " " + e.Err.Error()
	if e.Call != "" {
		text += "\n  call: " + proc.Clip(e.Call, 2000)
	}
	if e.Stderr != "" {
		text += "\n  stderr: " + strings.ReplaceAll(e.Stderr, "\n", "\n          ")
	}
	return text
}

func (e *Error) Unwrap() error { return e.Err }
