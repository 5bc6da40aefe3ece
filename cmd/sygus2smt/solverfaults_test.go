//go:build unix

package main

import (
	"strings"
	"testing"
)

// onQuery is a fake solver that keeps to the protocol until a query comes.
func onQuery(action string) string {
	return `while read -r line; do case $line in *echo*) echo ready;; *check-sat*) ` + action + `;; esac; done`
}

var faultySolvers = map[string]struct{ script, complaint string }{
	"dies at once":    {`echo no licence >&2; exit 9`, "no licence"},
	"dies in a query": {onQuery(`kill -9 $$`), "killed"},
	"floods":          {`yes unsat`, "out of turn"},
	"prints rubbish":  {onQuery(`echo maybe`), "maybe"},
	"errs, says more": {onQuery(`echo '(error "no memory")' unsat`), "no memory"},
	"says unknown":    {onQuery(`echo unknown`), "neither proved nor refuted"},
	"hangs":           {onQuery(`sleep 600 & echo $! >> "$PIDS"; wait`), "time"},
}

func TestFaultySolverAloneGivesNoVerdict(t *testing.T) {
	t.Parallel()
	for name, fault := range faultySolvers {
		t.Run(name, func(t *testing.T) {
			r, timeout := prepare(t), hangsAfter.String()
			if name == "hangs" {
				timeout = "1s"
			}
			end := r.start("solve", "--max-size", "3", "--timeout", timeout, "--solver", r.program("fake", fault.script), problem("double")).finish()
			broken, failed := end.status == 3 && end.stdout == "", end.status == 1 && end.stdout == "fail\n"
			if !broken && !failed || !strings.Contains(end.stderr, fault.complaint) {
				t.Error(end)
			}
		})
	}
}

func TestGoodSolverMakesUpForAFaultyOne(t *testing.T) {
	t.Parallel()
	for name, fault := range faultySolvers {
		for broken, good := range map[string]string{"z3": "cvc5", "cvc5": "z3"} {
			t.Run(name+" beside "+good, func(t *testing.T) {
				r := prepare(t)
				r.program(broken, fault.script)
				if end := r.start("solve", problem("needle")).finish(); end.status != 0 {
					t.Error(end)
				} else {
					mustVerify(t, problem("needle"), end.stdout)
				}
			})
		}
	}
}
