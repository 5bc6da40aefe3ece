//go:build unix

package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func TestSignalLeavesNoSolver(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			if signal == syscall.SIGKILL && runtime.GOOS != "linux" {
				t.Skip("only Linux acts on a parent's death")
			}
			r := prepare(t).start("solve", problem("factor"))
			r.children(1)
			if err := r.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			end := r.finish()
			if signal != syscall.SIGKILL && (end.status != 1 || end.stdout != "fail\n" || !strings.Contains(end.stderr, "interrupted")) {
				t.Error(end)
			}
		})
	}
}

func TestInterruptEndsABatchWithItsSummary(t *testing.T) {
	t.Parallel()
	r := prepare(t).start("solve", "--jobs", "1", problem("factor"), problem("double"))
	r.children(1)
	if err := r.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if end := r.finish(); end.status != 1 || !strings.Contains(end.stderr, "1 fail, 1 not started") {
		t.Error(end)
	}
}

func TestClosedStdoutEndsASearchQuietly(t *testing.T) {
	t.Parallel()
	r := prepare(t).start("solve", problem("factor"))
	r.children(1)
	r.stdout.Close()
	if end := r.finish(); end.status != 1 || end.stderr != "" {
		t.Error(end)
	}
}

// None of these would ever end without the timeout.
func TestTimeoutHoldsInEveryPhase(t *testing.T) {
	t.Parallel()
	neverWritten := filepath.Join(t.TempDir(), "fifo.sl")
	if err := syscall.Mkfifo(neverWritten, 0o600); err != nil {
		t.Fatal(err)
	}
	for phase, test := range map[string]struct {
		words []string
		want  string
	}{
		"opening":         {[]string{"solve", neverWritten}, "fail\n"},
		"searching":       {[]string{"solve", problem("factor")}, "fail\n"},
		"proving":         {[]string{"solve", "--solver", "sleep 600", problem("double")}, "fail\n"},
		"awaiting reply":  {[]string{"decode", problem("double")}, "fail\n"},
		"awaiting answer": {[]string{"verify", problem("double"), "-"}, "undecided\ntime ran out\n"},
	} {
		t.Run(phase, func(t *testing.T) {
			end := prepare(t).start(append(test.words, "--timeout", "200ms")...).finish()
			// A starved process may reach the last resort, which prints no response.
			if end.status != 1 || end.stdout != test.want && end.stdout != "" || !strings.Contains(end.stdout+end.stderr, "time") {
				t.Error(end)
			}
		})
	}
}

func TestTimeoutHoldsWhenNobodyReads(t *testing.T) {
	t.Parallel()
	long := `"` + strings.Repeat("a", 1<<18) + `"` // more than a pipe holds
	path := filepath.Join(t.TempDir(), "long.sl")
	if err := os.WriteFile(path, []byte("(synth-fun f () String ((S String)) ((S String ("+long+")))) (check-synth)"), 0o600); err != nil {
		t.Fatal(err)
	}
	r := prepare(t).start("solve", "--timeout", "500ms", path)
	defer r.stdout.Close()
	if status := exitStatus(r.Wait()); status != 1 {
		t.Errorf("exit status %d: %s", status, &r.stderr)
	}
}
