package proc

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
)

// family starts a shell that has a child of its own, and writes both ids to a file.
func family(pids string) (*Process, error) {
	return Start([]string{"sh", "-c", `sleep 600 & echo $$ $! > "$0"; wait`, pids})
}

// TestMain lets the test binary play a program that has children and then ends.
func TestMain(m *testing.M) {
	dir := os.Getenv("PROC_TEST_DIR")
	if dir == "" {
		os.Exit(m.Run())
	}
	_, _, tempErr := CreateTemp(dir, "*.tmp")
	if _, err := family(filepath.Join(dir, "pids")); err != nil || tempErr != nil {
		os.Exit(1)
	}
	os.Stdout.Close() // tells the test that Start has returned
	_, _ = io.Copy(io.Discard, os.Stdin)
	Shutdown(time.Minute)
	if _, err := Start([]string{"true"}); err == nil || Running() != 0 {
		os.Exit(1)
	}
}

func startParent(t *testing.T) (parent *exec.Cmd, stdin io.Closer, dir string, pids []int) {
	dir, parent = t.TempDir(), exec.Command(os.Args[0])
	parent.Env = append(os.Environ(), "PROC_TEST_DIR="+dir)
	stdin, _ = parent.StdinPipe()
	stdout, _ := parent.StdoutPipe()
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(io.Discard, stdout)
	return parent, stdin, dir, proctest.Pids(t, filepath.Join(dir, "pids"), 2)
}

func TestShutdownLeavesNothing(t *testing.T) {
	parent, stdin, dir, pids := startParent(t)
	stdin.Close()
	if err := parent.Wait(); err != nil {
		t.Error(err)
	}
	proctest.Gone(t, pids...)
	if left, _ := filepath.Glob(filepath.Join(dir, "*.tmp")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestWholeGroupDiesWhenWeAreKilled(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux acts on a parent's death")
	}
	parent, _, _, pids := startParent(t)
	if err := parent.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = parent.Wait()
	proctest.Gone(t, pids...)
}

func TestSignalsReachTheWholeGroup(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pids")
	p, err := family(path)
	if err != nil {
		t.Fatal(err)
	}
	defer p.Close()
	pids := proctest.Pids(t, path, 2)
	if runtime.GOOS == "linux" && p.Memory() <= 0 {
		t.Error("no memory is resident")
	}
	p.Pause()
	proctest.Eventually(t, "the grandchild is stopped", func() bool { return proctest.State(pids[1]) == 'T' })
	p.Resume()
	proctest.Eventually(t, "the grandchild runs", func() bool { return proctest.State(pids[1]) != 'T' })
	p.Pause()
	p.Close()
	proctest.Gone(t, pids...)
}

func TestChildOutlivesTheThreadThatAskedForIt(t *testing.T) {
	started := make(chan *Process)
	go func() {
		runtime.LockOSThread() // never unlocked, so the thread ends with this goroutine
		p, _ := Start([]string{"sh", "-c", "sleep 0.1; cat; echo $GREETING >&2"}, "GREETING=hello")
		started <- p
	}()
	p := <-started
	defer p.Close()
	_, _ = io.WriteString(p.Stdin, "alive")
	p.Stdin.Close()
	if got, _ := io.ReadAll(p.Stdout); string(got) != "alive" || !p.State().Success() || p.Stderr() != "hello" {
		t.Errorf("got %q, %v, %q", got, p.State(), p.Stderr())
	}
}

func TestMissingProgram(t *testing.T) {
	if _, err := Start([]string{filepath.Join(t.TempDir(), "absent")}); err == nil || !strings.Contains(err.Error(), "absent") {
		t.Errorf("got %v", err)
	}
}
