//go:build unix

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/kballard/go-shellquote"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
)

// binary is the real program, built once for all tests.
var binary string

// hangsAfter is far longer than any test needs, even on a loaded machine.
const hangsAfter = time.Minute

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "sygus2smt-test")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "sygus2smt")
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v: %s", err, output))
	}
	m.Run()
}

// TestTranscripts runs each script in a folder that holds the samples and testdata/problems.
// There, "exits N ARGS..." runs sygus2smt and checks its exit status.
func TestTranscripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:      "testdata/scripts",
		Deadline: time.Now().Add(5 * hangsAfter),
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", filepath.Dir(binary)+":"+env.Getenv("PATH"))
			env.Setenv("BIN", filepath.Dir(binary))
			env.Setenv("HOME", env.WorkDir)
			return errors.Join(os.CopyFS(env.WorkDir, os.DirFS("testdata/problems")), os.CopyFS(env.WorkDir, os.DirFS("../../testdata/samples")))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

func exits(script *testscript.TestScript, _ bool, words []string) {
	if got := exitStatus(script.Exec(binary, words[1:]...)); strconv.Itoa(got) != words[0] {
		script.Fatalf("exit status %d, want %s", got, words[0])
	}
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func problem(name string) string { return filepath.Join("testdata", "problems", name+".sl") }
func sample(name string) string  { return filepath.Join("..", "..", "testdata", "samples", name+".sl") }

// A run is the program at work. Its z3 and cvc5 are the real ones, behind scripts that
// note their process ids. When the test ends, none of those may be left, nor any temporary file.
type run struct {
	*exec.Cmd
	t      *testing.T
	dir    string
	stdin  io.WriteCloser
	stdout *os.File
	lines  *bufio.Reader
	stderr bytes.Buffer
}

func prepare(t *testing.T) *run {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), hangsAfter)
	r := &run{Cmd: exec.CommandContext(ctx, binary), t: t, dir: t.TempDir()}
	for _, solver := range []string{"z3", "cvc5"} {
		path, err := exec.LookPath(solver)
		if err != nil {
			t.Fatal(err)
		}
		r.program(solver, "exec "+shellquote.Join(path)+` "$@"`)
	}
	temporary := t.TempDir()
	r.Env = append(os.Environ(), "PATH="+r.dir+":"+os.Getenv("PATH"), "TMPDIR="+temporary, "PIDS="+filepath.Join(r.dir, "pids"))
	r.Stderr = &r.stderr
	t.Cleanup(func() {
		cancel()
		proctest.Gone(t, r.children(0)...)
		if left, _ := os.ReadDir(temporary); len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
	})
	return r
}

// program puts a shell script on the run's PATH. It should add the ids of its own children to $PIDS.
func (r *run) program(name, body string) string {
	return proctest.Script(r.t, r.dir, name, `echo $$ >> "$PIDS"; `+body)
}

// children waits until at least count have started, and returns the ids of all that ever did.
func (r *run) children(count int) []int {
	return proctest.Pids(r.t, filepath.Join(r.dir, "pids"), count)
}

func (r *run) start(words ...string) *run {
	r.t.Helper()
	r.Args = append(r.Args, words...)
	reader, writer, err := os.Pipe()
	if err != nil {
		r.t.Fatal(err)
	}
	defer writer.Close()
	r.Stdout, r.stdout, r.lines = cmp.Or(r.Stdout, io.Writer(writer)), reader, bufio.NewReader(reader)
	if r.stdin, err = r.StdinPipe(); err == nil {
		err = r.Start()
	}
	if err != nil {
		r.t.Fatal(err)
	}
	return r
}

func (r *run) send(commands string) {
	r.t.Helper()
	if _, err := io.WriteString(r.stdin, commands); err != nil {
		r.t.Fatal(err)
	}
}

// response reads one response, and returns it on one line.
func (r *run) response() string {
	r.t.Helper()
	var text string
	for text == "" || strings.HasPrefix(text, "(\n") && !strings.HasSuffix(text, "\n)\n") {
		line, err := r.lines.ReadString('\n')
		if text += line; err != nil {
			r.t.Fatalf("%v after %q; %s", err, text, r.finish())
		}
	}
	return strings.Join(strings.Fields(text), " ")
}

type ending struct {
	status         int
	stdout, stderr string
}

func (e ending) String() string {
	return fmt.Sprintf("exit status %d, stdout %q, stderr %q", e.status, e.stdout, e.stderr)
}

// finish waits for the program to end by itself, with its standard input still open.
func (r *run) finish() ending {
	rest, _ := io.ReadAll(r.lines)
	r.stdout.Close()
	return ending{exitStatus(r.Wait()), string(rest), r.stderr.String()}
}

// mustVerify fails the test unless the answer is correct.
func mustVerify(t *testing.T, path, answer string) {
	t.Helper()
	verify := exec.Command(binary, "verify", "--timeout", hangsAfter.String(), path, "-")
	verify.Stdin = strings.NewReader(answer)
	if output, err := verify.CombinedOutput(); err != nil {
		t.Errorf("%s is no answer to %s: %s", answer, path, output)
	}
}
