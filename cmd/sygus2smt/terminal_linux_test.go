package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// openTerminal returns the two ends of a pseudo-terminal.
func openTerminal(t *testing.T) (screen, terminal *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { screen.Close() })
	number, err := unix.IoctlGetInt(int(screen.Fd()), unix.TIOCGPTN)
	if err != nil || unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0) != nil {
		t.Fatal("cannot set up a pseudo-terminal: ", err)
	}
	terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_WRONLY|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	return screen, terminal
}

// onTerminal gives the run a pseudo-terminal for stderr, interrupts it once that shows
// the pattern, and returns all that was shown.
func onTerminal(t *testing.T, pattern, setting string, words ...string) string {
	screen, terminal := openTerminal(t)
	r := prepare(t)
	r.Stderr, r.Env = terminal, append(r.Env, "TERM=xterm", setting)
	r.start(words...)
	terminal.Close()

	var shown string
	for in, wanted := bufio.NewReader(screen), regexp.MustCompile(pattern); !wanted.MatchString(shown); {
		line, err := in.ReadString('\r')
		if shown += line; err != nil {
			t.Fatalf("%s is not in %q", pattern, shown)
		}
	}
	_ = r.Process.Signal(os.Interrupt)
	rest, _ := io.ReadAll(screen)
	if end := r.finish(); strings.ContainsAny(end.stdout, "\r\x1b") {
		t.Errorf("the status is on stdout: %v", end)
	}
	return shown + string(rest)
}

func TestStatusLine(t *testing.T) {
	t.Parallel()
	shown := onTerminal(t, `\d\.\ds  size \d+  \d+ candidates  \d+ counterexamples`, "NO_COLOR=", "solve", "--jobs", "1", problem("factor"))
	if !strings.Contains(shown, "\x1b[2m") || !strings.Contains(shown, " \rsygus2smt: ") {
		t.Errorf("the line is not dim, or is not erased: %q", shown)
	}
}

func TestProgressBarWithoutColour(t *testing.T) {
	t.Parallel()
	shown := onTerminal(t, `\[#+\.+\] 1/2`, "NO_COLOR=1", "solve", "--jobs", "1", sample("initials"), problem("factor"))
	if strings.Contains(shown, "\x1b") {
		t.Errorf("an escape sequence in %q", shown)
	}
}

func TestAScriptOnATerminalPointsToSolve(t *testing.T) {
	t.Parallel()
	screen, terminal := openTerminal(t)
	r := prepare(t)
	r.Stdout = terminal
	r.start("convert", "--size", "3", problem("factor"))
	terminal.Close()
	shown, _ := io.ReadAll(screen) // it ends in an error, as the other end closes
	if end := r.finish(); !strings.Contains(string(shown), "(check-sat)") || !strings.Contains(end.stderr, "run: sygus2smt solve") {
		t.Errorf("got %v", end)
	}
}
