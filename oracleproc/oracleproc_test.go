package oracleproc

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rs/zerolog"

	"github.com/sygus2smt/sygus2smt/internal/proc"
	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
)

// oracleDir holds a program "o". When the test ends, no process that wrote its id
// to the file "pids" there may be left, nor any query file.
func oracleDir(t *testing.T, body string) string {
	dir, queries := t.TempDir(), t.TempDir()
	t.Setenv("TMPDIR", queries)
	proctest.Script(t, dir, "o", `cd "$(dirname "$0")"; echo $$ >> pids; `+body)
	t.Cleanup(func() {
		proctest.Gone(t, proctest.Pids(t, filepath.Join(dir, "pids"), 0)...)
		if left, _ := os.ReadDir(queries); len(left) > 0 || proc.Running() > 0 {
			t.Errorf("left behind: %v and %d children", left, proc.Running())
		}
	})
	return dir
}

func ask(t *testing.T, r *Runner, query Query) (got string) {
	t.Helper()
	if err := r.Call(t.Context(), query, func(reply string) error { got = reply; return nil }); err != nil {
		t.Error(err)
	}
	return got
}

func TestEachValueIsOneArgumentAndNoShellSeesIt(t *testing.T) {
	dir := oracleDir(t, `printf '[%s]' "$@"; cat`)
	r := NewRunner(Options{Commands: map[string][]string{"any/name": {filepath.Join(dir, "o"), "first"}}}, 1, nil)
	got := ask(t, r, Query{Program: "any/name", Arguments: []string{"(- 1)", `"$(echo x); * 'y'"`}})
	if want := `[first][(- 1)]["$(echo x); * 'y'"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestQueryFileIsPrivate(t *testing.T) {
	dir := oracleDir(t, `echo $# ${1##*.} $(ls -l "$1" | cut -c1-10); cat "$1"`)
	got := ask(t, NewRunner(Options{Dir: dir}, 1, nil), Query{"o", true, []string{"1", "(- 2)"}})
	if want := "1 query -rw-------\n(1 (- 2))\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestGoodReplyIsAccepted(t *testing.T) {
	for _, body := range []string{`echo '(1)'; exit 7`, `sleep 600 & echo $! >> pids; echo '(1)'`, `yes | head -c 500000 >&2; echo '(1)'`} {
		if got := ask(t, NewRunner(Options{Dir: oracleDir(t, body)}, 1, nil), Query{Program: "o"}); got != "(1)\n" {
			t.Errorf("%s: got %q", body, got)
		}
	}
}

func TestFaults(t *testing.T) {
	errSort := errors.New("an Int was due")
	for name, test := range map[string]struct {
		body, want string
		timeout    time.Duration
	}{
		"crash":      {body: `echo no fuel >&2; exit 4`, want: "ended with no reply (exit status 4)\n  call: CALL\n  stderr: no fuel"},
		"signal":     {body: `printf 12; kill -9 $$`, want: "was killed (signal: killed)"},
		"silence":    {body: `true`, want: "ended with no reply: an Int was due"},
		"ill-sorted": {body: `echo '(true)'; echo hint >&2`, want: "replied `(true)`: an Int was due\n  call: CALL\n  stderr: hint"},
		"flood":      {body: `yes`, want: "past the limit of 16 MiB"},
		"noisy":      {body: `yes | head -c 100000 >&2; printf 'last\033[2J' >&2; exit 1`, want: "y\n          last\ufffd[2J"},
		"hang":       {body: `sleep 600 & echo $! >> pids; wait`, want: "did not finish in 200ms", timeout: 200 * time.Millisecond},
		"mute hang":  {body: `exec >&-; sleep 600`, want: "--oracle-timeout", timeout: 200 * time.Millisecond},
	} {
		for _, byFile := range []bool{false, true} {
			t.Run(name, func(t *testing.T) {
				r := NewRunner(Options{Dir: oracleDir(t, test.body), Timeout: test.timeout}, 1, nil)
				err := r.Call(t.Context(), Query{"o", byFile, []string{"41"}}, func(string) error { return errSort })
				var fault *Error
				if !errors.As(err, &fault) || fault.Name != "o" || !strings.Contains(fault.call, "41") {
					t.Fatalf("got %v", err)
				}
				if text := strings.ReplaceAll(err.Error(), fault.call, "CALL"); !strings.Contains(text, test.want) || len(text) > 8000 {
					t.Errorf("got %q, want %q", text, test.want)
				}
			})
		}
	}
}

func TestCancellationIsNoFault(t *testing.T) {
	dir := oracleDir(t, `sleep 600 & echo $! >> pids; wait`)
	ctx, cancel := context.WithCancel(t.Context())
	result := make(chan error)
	go func() {
		result <- NewRunner(Options{Dir: dir}, 1, nil).Call(ctx, Query{Program: "o", ByFile: true}, nil)
	}()
	proctest.Pids(t, filepath.Join(dir, "pids"), 2)
	cancel()
	var fault *Error
	if err := <-result; !errors.Is(err, context.Canceled) || errors.As(err, &fault) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAllowedProgramsRun(t *testing.T) {
	dir, outside := oracleDir(t, `echo '(1)'`), t.TempDir()
	stranger := proctest.Script(t, outside, "stranger", `touch "$0.ran"`)
	relative, _ := filepath.Rel(dir, stranger)
	if err := errors.Join(os.Symlink(stranger, filepath.Join(dir, "out")), os.Symlink(outside, filepath.Join(dir, "door")),
		os.Symlink("o", filepath.Join(dir, "alias")), os.Symlink(dir, filepath.Join(outside, "way-in")),
		os.WriteFile(filepath.Join(dir, "data"), nil, 0o644)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", outside+string(os.PathListSeparator)+os.Getenv("PATH"))
	r := NewRunner(Options{Dir: filepath.Join(outside, "way-in"), Commands: map[string][]string{"lost": {stranger + ".lost"}}}, 1, nil)
	for program, want := range map[string]string{
		stranger: "not a plain file name", relative: "not a plain file name", "door/stranger": "not a plain file name",
		"..": "not a plain file name", "": "not a plain file name", "out": "leads out", "stranger": "missing from that folder",
		"data": "cannot be run", "lost": "cannot be run",
	} {
		for _, err := range []error{r.Allowed(program), r.Call(t.Context(), Query{Program: program}, nil)} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", program, err, want)
			}
		}
	}
	if err := NewRunner(Options{}, 1, nil).Call(t.Context(), Query{Program: "stranger"}, nil); err == nil || !strings.Contains(err.Error(), "--oracle stranger=COMMAND") {
		t.Errorf("with nothing allowed: got %v", err)
	}
	if _, err := os.Stat(stranger + ".ran"); err == nil {
		t.Error("a program outside the folder ran")
	}
	if got := ask(t, r, Query{Program: "alias"}); got != "(1)\n" {
		t.Errorf("a link inside the folder: got %q", got)
	}
}

func TestJobsBoundCallsAtOnce(t *testing.T) {
	// With one job no two calls overlap. With two, each call can wait for the other.
	for jobs, body := range map[int]string{
		1: `mkdir busy || exit 1; sleep 0.05; rmdir busy; echo ok`,
		2: `until [ $(wc -l < pids) -ge 2 ]; do sleep 0.01; done; echo ok`,
	} {
		r := NewRunner(Options{Dir: oracleDir(t, body)}, jobs, nil)
		var calls sync.WaitGroup
		for range 3 {
			calls.Go(func() { ask(t, r, Query{Program: "o"}) })
		}
		calls.Wait()
	}
}

func TestLoggedCallCanBePasted(t *testing.T) {
	for byFile, body := range map[bool]string{false: `printf '[%s]' "$@"`, true: `cat "$1"`} {
		var log bytes.Buffer
		logger, dir := zerolog.New(&log), oracleDir(t, body)
		reply := ask(t, NewRunner(Options{Dir: dir}, 1, &logger), Query{"o", byFile, []string{"(- 1)", `"it's $HOME"`}})
		var line struct{ Message string }
		if err := json.Unmarshal(log.Bytes(), &line); err != nil || !strings.HasSuffix(line.Message, "# "+strings.TrimSpace(reply)) {
			t.Fatalf("%v in %s", err, &log)
		}
		paste := exec.Command("sh", "-c", strings.TrimPrefix(line.Message, "oracle: "))
		paste.Dir = dir
		if again, err := paste.Output(); err != nil || string(again) != reply {
			t.Errorf("%s gave %q, %v; want %q", line.Message, again, err, reply)
		}
	}
}
