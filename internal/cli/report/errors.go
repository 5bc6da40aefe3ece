package report

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/cli/input"
	"github.com/sygus2smt/sygus2smt/internal/cli/lifetime"
	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate"
)

// A badInput is an error that is the user's to mend, though its type does not say so.
type badInput struct{ error }

func (e badInput) Unwrap() error { return e.error }

// BadInput marks an error, which may be nil, as bad usage or bad input.
func BadInput(err error) error {
	if err == nil {
		return nil
	}
	return badInput{err}
}

// Stopped says why work was cut short, or returns "" if that is not what err means.
func Stopped(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "time ran out"
	case errors.Is(err, lifetime.ErrInterrupted), errors.Is(err, context.Canceled):
		return "interrupted"
	}
	return ""
}

// Error prints what has kept a file from having a result. About no file, it is never JSON.
func (p *Printer) Error(about Subject, err error) {
	e := entry{exit: exitFault, complaint: prefix + err.Error(), record: record{Status: "error", Reason: err.Error()}}
	if placed, ok := errors.AsType[*translate.Error](err); ok {
		e.exit, e.complaint, e.Errors = exitBadInput, withExcerpt(placed), []position{positionOf(placed)}
	} else if reason := Stopped(err); reason != "" {
		e.exit, e.complaint, e.Reason = exitUndecided, prefix+reason, reason
	} else if is[*input.Error](err) || is[badInput](err) || errors.Is(err, solve.ErrUsage) {
		e.exit = exitBadInput
	} else if p.Batch {
		e.complaint = oneLine(about.File) + ": " + err.Error()
	}
	if p.Dialogue {
		e.text = fmt.Sprintf("(error \"%s\")\n", strings.ReplaceAll(oneLine(e.Reason), `"`, `""`))
	}
	p.print(about, e)
}

// Checked prints the outcome of reading a file.
func (p *Printer) Checked(about Subject, err error) {
	breaches, nonconforming := errors.AsType[translate.Breaches](err)
	switch {
	case err == nil:
		p.print(about, entry{record: record{Status: "ok"}})
	case nonconforming:
		e := entry{exit: exitUndecided, record: record{Status: "nonconforming"}}
		var complaints []string
		for _, breach := range breaches {
			e.Errors, complaints = append(e.Errors, positionOf(breach)), append(complaints, withExcerpt(breach))
		}
		e.complaint = strings.Join(complaints, "\n")
		p.print(about, e)
	default:
		p.Error(about, err)
	}
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func withExcerpt(e *translate.Error) string {
	return strings.TrimRight(e.Error()+"\n"+e.Excerpt(), "\n")
}

func positionOf(e *translate.Error) position { return position{e.File, e.Line, e.Column, e.Message} }
