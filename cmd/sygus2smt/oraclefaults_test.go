//go:build unix

package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
)

// oracleProblem asks for a function that agrees with the oracle "box" at 41.
func oracleProblem(t *testing.T, program, attribute string) string {
	path := filepath.Join(t.TempDir(), "oracle.sl")
	text := `(set-logic LIA) (set-feature :oracles true)
		(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x 1 (+ I I)))))
		(declare-oracle-fun target (Int) Int ` + program + " " + attribute + `)
		(constraint (= (f 41) (target 41))) (check-synth)`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const hangingOracle = `echo stuck >&2; sleep 600 & echo $! >> "$PIDS"; echo $! > "$0.sleeper"; wait`

func TestOracleAnswers(t *testing.T) {
	t.Parallel()
	for attribute, body := range map[string]string{"": `echo "($(($1 + 1)))"`, ":file": `echo "($(($(tr -d '()' < "$1") + 1)))"`} {
		r, path := prepare(t), oracleProblem(t, "box", attribute)
		r.program("box", body)
		end := r.start("solve", "-v", "--oracle-dir", r.dir, path).finish()
		if end.status != 0 || !strings.Contains(end.stdout, "(+ ") || !strings.Contains(end.stderr, "# (42)") {
			t.Errorf("%q: %v", attribute, end)
		}

		r = prepare(t)
		r.start("verify", "--oracle", "box="+r.program("other", body), path, "-").send("((define-fun f ((x Int)) Int x))")
		r.stdin.Close()
		if end := r.finish(); end.status != 1 || !strings.HasPrefix(end.stdout, "incorrect\n") {
			t.Errorf("%q: verify: %v", attribute, end)
		}
	}
}

func TestOracleFaults(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]struct{ script, complaint, stderr string }{
		"crashes":    {`echo no fuel >&2; exit 4`, "exit status 4", "no fuel"},
		"is killed":  {`echo last words >&2; printf 42; kill -9 $$`, "was killed", "last words"},
		"hangs":      {hangingOracle, "--oracle-timeout", "stuck"},
		"floods":     {`echo here goes >&2; yes`, "limit", "here goes"},
		"ill-sorted": {`echo oops >&2; echo '(true)'`, "replied `(true)`", "oops"},
		"rubbish":    {`echo oops >&2; echo '((('`, "replied `(((`", "oops"},
	} {
		for _, attribute := range []string{"", ":file"} {
			t.Run(name+attribute, func(t *testing.T) {
				r, timeout := prepare(t), hangsAfter.String()
				if name == "hangs" {
					timeout = "700ms"
				}
				end := r.start("solve", "--oracle-timeout", timeout, "--oracle", "box="+r.program("faulty", fault.script),
					oracleProblem(t, "box", attribute)).finish()
				for _, want := range []string{"oracle box", "41", fault.complaint, "stderr: " + fault.stderr} {
					if end.status != 3 || end.stdout != "" || !strings.Contains(end.stderr, want) {
						t.Fatalf("want %q: %v", want, end)
					}
				}
				r.children(1)
			})
		}
	}
}

func TestOracleThatIsMissingOrNotAllowed(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ program, flag, want string }{
		{"box", "--seed=1", "--oracle box=COMMAND"},
		{"box", "--oracle=box=./absent", "cannot be run"},
		{"absent", "--oracle-dir=DIR", "missing from that folder"},
		{"../box", "--oracle-dir=DIR/inner", "not a plain file name"},
	} {
		r := prepare(t)
		r.program("box", `touch "$0.ran"; echo '(42)'`)
		if err := os.Mkdir(filepath.Join(r.dir, "inner"), 0o700); err != nil {
			t.Fatal(err)
		}
		end := r.start("solve", strings.Replace(test.flag, "DIR", r.dir, 1), oracleProblem(t, test.program, "")).finish()
		if _, err := os.Stat(filepath.Join(r.dir, "box.ran")); err == nil || end.status != 3 || !strings.Contains(end.stderr, test.want) {
			t.Errorf("%v: ran: %v; %v", test, err == nil, end)
		}
	}
}

func TestSignalLeavesNoOracle(t *testing.T) {
	t.Parallel()
	// After SIGKILL nobody is left to remove a query file.
	for signal, attribute := range map[syscall.Signal]string{syscall.SIGINT: ":file", syscall.SIGTERM: ":file", syscall.SIGKILL: ""} {
		t.Run(signal.String(), func(t *testing.T) {
			if signal == syscall.SIGKILL && runtime.GOOS != "linux" {
				t.Skip("only Linux acts on a parent's death")
			}
			r := prepare(t)
			r.start("solve", "--oracle-timeout", "1h", "--oracle", "box="+r.program("slow", hangingOracle), oracleProblem(t, "box", attribute))
			proctest.Pids(t, filepath.Join(r.dir, "slow.sleeper"), 1)
			if err := r.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			if end := r.finish(); signal != syscall.SIGKILL && (end.status != 1 || end.stdout != "fail\n") {
				t.Error(end)
			}
		})
	}
}
