// Package spectest gives tests a problem from its source text.
package spectest

import (
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/translate"
)

// Read returns the problem as it is written, and fails the test if the source has an error.
func Read(t testing.TB, source string) *spec.Problem {
	t.Helper()
	p, err := translate.Read("test.sl", []byte(source), translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return spec.Unwrap(p)
}
