package report

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/solve"
	"github.com/sygus2smt/sygus2smt/translate"
)

func TestExitStatusOfAnError(t *testing.T) {
	for err, want := range map[error]int{
		context.DeadlineExceeded:                     1,
		&translate.Error{Message: "no"}:              2,
		BadInput(errors.New("no")):                   2,
		fmt.Errorf("%w: no", solve.ErrUsage):         2,
		fmt.Errorf("proof: %w", backends.ErrMissing): 3,
	} {
		var stdout, stderr strings.Builder
		p := Printer{Out: &stdout, Err: &stderr, Quiet: true}
		p.Error(About("p.sl"), err)
		if got := p.ExitStatus(); got != want || stdout.Len() > 0 || stderr.Len() == 0 {
			t.Errorf("%v: status %d, stdout %q, stderr %q", err, got, &stdout, &stderr)
		}
	}
}

func TestTestedCandidateIsNoAnswer(t *testing.T) {
	const definition = "(define-fun f () Int 1)"
	result := &solve.Result{Status: solve.Fail, Reason: "unproved", Tested: []solve.Function{{Name: "f", Definition: definition}}}
	for json, want := range map[bool]string{false: "fail\n", true: `{"file":"p.sl","status":"fail","reason":"unproved","tested":[{"name":"f",`} {
		var stdout, stderr strings.Builder
		p := Printer{Out: &stdout, Err: &stderr, JSON: json}
		p.Result(About("p.sl"), result)
		if !strings.HasPrefix(stdout.String(), want) || !strings.Contains(stderr.String(), definition) || p.ExitStatus() != 1 {
			t.Errorf("status %d, stdout %q, stderr %q", p.ExitStatus(), &stdout, &stderr)
		}
	}
}

func TestFileNameCannotBreakOutOfItsComment(t *testing.T) {
	var stdout strings.Builder
	p := Printer{Out: &stdout, Batch: true, Quiet: true}
	p.Result(About("a\ninfeasible"), &solve.Result{Status: solve.Fail})
	if want := "; a infeasible\nfail\n"; stdout.String() != want {
		t.Errorf("got %q, want %q", &stdout, want)
	}
}
