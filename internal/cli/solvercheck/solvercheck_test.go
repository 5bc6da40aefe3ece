package solvercheck

import (
	"regexp"
	"strings"
	"testing"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
)

func versionOf(t *testing.T, command string) (string, error) {
	solver, err := backends.Named(command)
	if err != nil {
		t.Fatal(err)
	}
	return Version(t.Context(), solver)
}

func TestRealSolversWork(t *testing.T) {
	for _, name := range backends.Known() {
		if version, err := versionOf(t, name); err != nil || !regexp.MustCompile(`^\d+\.\d+`).MatchString(version) {
			t.Errorf("%s: got %q, %v", name, version, err)
		}
	}
}

func TestSolverThatAlwaysSaysUnsatIsBroken(t *testing.T) {
	liar := proctest.Script(t, t.TempDir(), "liar", `while read -r line; do case $line in *echo*) echo ready;; *check-sat*) echo unsat;; esac; done`)
	if _, err := versionOf(t, liar); err == nil || !strings.Contains(err.Error(), "said unsat where sat is right") {
		t.Errorf("got %v", err)
	}
}
