package backends

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// hardQuery asks for a factor of a large prime.
const hardQuery = `(declare-const a (_ BitVec 64)) (declare-const b (_ BitVec 64))
(assert (= (bvmul ((_ zero_extend 64) a) ((_ zero_extend 64) b)) (_ bv170141183460469231731687303715884105727 128)))`

func start(t *testing.T, command string, options Options) *Session {
	t.Helper()
	solver, err := Named(command)
	if err != nil {
		t.Fatal(err)
	}
	session, err := solver.Start(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		session.Close()
		<-session.process.Done()
	})
	return session
}

func onBoth(t *testing.T, test func(t *testing.T, s *Session)) {
	for _, name := range []string{"z3", "cvc5"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, start(t, name, Options{}))
		})
	}
}

func expect(t *testing.T, s *Session, limit time.Duration, want Status) {
	t.Helper()
	if got, err := s.Check(t.Context(), "(check-sat)", limit); got != want || err != nil {
		t.Fatalf("got %v, %v; want %v", got, err, want)
	}
}

func TestDialogue(t *testing.T) {
	onBoth(t, func(t *testing.T, s *Session) {
		s.Send("(set-logic QF_LIA) (declare-const x Int) (assert (= (* 2 x) 14))")
		expect(t, s, time.Minute, Sat)
		if reply, err := s.Ask(t.Context(), "(get-value (x))"); reply != "((x 7))" || err != nil {
			t.Fatalf("got %q, %v", reply, err)
		}
		s.Send("(push 1) (assert (< x 0))")
		expect(t, s, 0, Unsat)
		s.Send("(pop 1)")
		expect(t, s, 0, Sat)
	})
}

func TestLimitGivesUnknownAndTheSessionGoesOn(t *testing.T) {
	onBoth(t, func(t *testing.T, s *Session) {
		s.Send("(set-logic QF_BV) (push 1)" + hardQuery)
		expect(t, s, 200*time.Millisecond, Unknown)
		s.Send("(pop 1)")
		expect(t, s, 0, Sat)
	})
}

func TestErrorSpoilsTheSession(t *testing.T) {
	onBoth(t, func(t *testing.T, s *Session) {
		s.Send("(set-logic QF_LIA) (assert undeclared)")
		for range 2 {
			status, err := s.Check(t.Context(), "(check-sat)", 0)
			if status != Unknown || err == nil || !strings.Contains(err.Error(), "undeclared") {
				t.Fatalf("got %v, %v", status, err)
			}
		}
	})
}

func TestUnsupportedOptionIsPassedOver(t *testing.T) {
	s := start(t, "cvc5", Options{})
	s.Send("(set-option :no-such-option 1) (set-logic QF_LIA)")
	expect(t, s, 0, Sat)
}

func TestLargeInputAndReply(t *testing.T) {
	onBoth(t, func(t *testing.T, s *Session) {
		s.Send("(set-logic QF_UF)")
		var names []string
		for i := range 2000 {
			names = append(names, fmt.Sprintf("a-name-that-is-long-enough-to-fill-a-pipe-%d", i))
			s.Send("(declare-const " + names[i] + " Bool) (assert " + names[i] + ")")
		}
		expect(t, s, 0, Sat)
		reply, err := s.Ask(t.Context(), "(get-value ("+strings.Join(names, " ")+"))")
		if got := strings.Count(reply, "true"); got != len(names) || err != nil {
			t.Fatalf("got %d values, %v", got, err)
		}
	})
}

func TestCancellationKills(t *testing.T) {
	onBoth(t, func(t *testing.T, s *Session) {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		s.Send("(set-logic QF_BV)" + hardQuery)
		s.Pause()
		if _, err := s.Check(ctx, "(check-sat)", 0); !errors.Is(err, context.DeadlineExceeded) {
			t.Fatalf("got %v", err)
		}
		<-s.process.Done()
	})
}

func TestPausedTimeDoesNotCount(t *testing.T) {
	const limit = 200 * time.Millisecond
	s := start(t, "z3", Options{})
	s.Send("(set-logic QF_BV)" + hardQuery)
	time.AfterFunc(limit/2, s.Pause)
	time.AfterFunc(2*limit+grace+limit, s.Resume) // later than the watchdog would bite
	expect(t, s, limit, Unknown)
	if ran := s.clock.now(); ran < limit*3/4 {
		t.Fatalf("gave up after running for %v", ran)
	}
}

func TestDumpReplays(t *testing.T) {
	for _, name := range []string{"z3", "cvc5"} {
		dir := filepath.Join(t.TempDir(), "new")
		s := start(t, name, Options{DumpDir: dir, Label: "../a label"})
		s.Send("(set-logic QF_LIA) (declare-const x Int) (assert (> x x))")
		expect(t, s, time.Minute, Unsat)
		s.Close()
		scripts, _ := filepath.Glob(filepath.Join(dir, "*-a-label-"+name+".smt2"))
		if len(scripts) != 1 {
			t.Fatalf("scripts: %v", scripts)
		}
		script, _ := os.ReadFile(scripts[0])
		replay := exec.Command(s.solver.Command[0], s.solver.Command[1:]...)
		replay.Stdin = strings.NewReader(string(script))
		output, err := replay.Output()
		if err != nil || !strings.HasSuffix(string(output), "\nunsat\n") || !strings.Contains(string(script), "\n; unsat\n") {
			t.Fatalf("%v: %s from\n%s", err, output, script)
		}
	}
}

func TestNamed(t *testing.T) {
	for command, want := range map[string]Solver{
		"z3":                  {"z3", []string{"-in"}, Z3},
		"z3 -in -T:5":         {"z3", []string{"-in", "-T:5"}, Z3},
		"cvc5 --lang smt2":    {"cvc5", []string{"--lang", "smt2", "--incremental"}, CVC5},
		"env 'A=b c' z3 -in ": {"env", []string{"A=b c", "z3", "-in"}, Other},
	} {
		got, err := Named(command)
		if err != nil || got.Name != want.Name || got.Kind != want.Kind || !slices.Equal(got.Command[1:], want.Command) {
			t.Errorf("%s: got %v, %v", command, got, err)
		}
	}
	for _, command := range []string{"", "z3 'open"} {
		if _, err := Named(command); err == nil || errors.Is(err, ErrMissing) {
			t.Errorf("%q: got %v", command, err)
		}
	}
	if found := Find(); len(found) != 2 {
		t.Errorf("found %v", found)
	}
	t.Setenv("PATH", t.TempDir())
	if _, err := Named("z3"); !errors.Is(err, ErrMissing) || len(Find()) != 0 {
		t.Errorf("with an empty PATH: got %v", err)
	}
}

func TestOtherSolverGetsOnlyStandardOptions(t *testing.T) {
	dir := t.TempDir()
	s := start(t, "env z3 -in", Options{DumpDir: dir})
	expect(t, s, time.Minute, Sat)
	scripts, _ := filepath.Glob(filepath.Join(dir, "*"))
	script, _ := os.ReadFile(scripts[0])
	if got := strings.Count(string(script), "(set-option"); got != 2 {
		t.Fatalf("more than :print-success and :produce-models in\n%s", script)
	}
}

func BenchmarkFirstAnswer(b *testing.B) {
	for _, solver := range Find() {
		b.Run(solver.Name, func(b *testing.B) {
			for b.Loop() {
				s, err := solver.Start(b.Context(), Options{})
				if err != nil {
					b.Fatal(err)
				}
				s.Send("(set-logic QF_LIA) (declare-const x Int) (push 1) (assert (> x 2))")
				if _, err := s.Check(b.Context(), "(check-sat)", time.Second); err != nil {
					b.Fatal(err)
				}
				s.Close()
			}
		})
	}
}
