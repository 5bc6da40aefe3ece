package backends

import (
	"strings"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
)

// answering is a fake solver that keeps to the protocol until a query comes.
func answering(reply string) string {
	return `while read -r line; do case $line in *echo*) echo ready;; *check-sat*) ` + reply + `;; esac; done`
}

func TestFaultySolverNeverGivesAVerdict(t *testing.T) {
	for name, test := range map[string]struct{ script, want string }{
		"dies at once":       {`echo no licence >&2; exit 9`, "ended with no reply (exit status 9); its stderr ends: no licence"},
		"dies in a query":    {answering(`kill -9 $$`), "ended with no reply (signal: killed)"},
		"dies in a word":     {answering(`printf uns; exit 1`), "printed `uns` where sat, unsat or unknown was due"},
		"is mute":            {`sleep 600`, "gave no sign of life"},
		"hangs in a query":   {answering(`sleep 600`), "overran its time limit"},
		"floods unsat":       {`yes unsat`, "printed `unsat` out of turn"},
		"floods unsupported": {`yes unsupported`, "printed `unsupported` out of turn"},
		"floods stderr":      {answering(`yes | head -c 300000 >&2; echo why >&2; exit 1`), "y\nwhy"},
		"prints rubbish":     {answering(`echo '(sat unsat)'`), "printed `(sat unsat)`"},
		"errs and goes on":   {answering(`echo '( error "no" ) unsat'`), `reported ( error "no" )`},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, proctest.Script(t, t.TempDir(), "fake", test.script), Options{})
			if name == "is mute" {
				s.greetingLimit = 100 * time.Millisecond
			}
			status, err := s.Check(t.Context(), "(check-sat)", 200*time.Millisecond)
			if status != Unknown || err == nil || !strings.Contains(err.Error(), test.want) || !strings.HasPrefix(err.Error(), "solver fake ") {
				t.Fatalf("got %v, %v; want %q", status, err, test.want)
			}
			proctest.Gone(t, s.process.Pid())
		})
	}
}

func TestSurplusReplyIsNotTakenForTheNext(t *testing.T) {
	s := start(t, proctest.Script(t, t.TempDir(), "fake", answering(`echo unknown; echo unsat`)), Options{})
	expect(t, s, 0, Unknown)
	if status, err := s.Check(t.Context(), "(check-sat)", 0); status != Unknown || err == nil {
		t.Fatalf("got %v, %v", status, err)
	}
}

func TestReplyIsBounded(t *testing.T) {
	for _, filler := range []string{"(", "x", " ", `"`, ";"} {
		_, err := newReplyReader(strings.NewReader(strings.Repeat(filler, 2<<10)), 1<<10).next()
		if err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%q: got %v", filler, err)
		}
	}
}

func FuzzReplyReader(f *testing.F) {
	for _, seed := range []string{"ready\nsat\n", "\"ready\"\n((x (- 1)) (s \"a\"\"b)\"))", "unsupported ; why\nready (error \"x\")",
		"ready ((|a)b| #x0f)", ")", "ready ; open", "(error)", "ready\r\nunsat\r\n", "ready (;c\nerror\t\"x"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, output string) {
		const limit = 256
		replies := newReplyReader(strings.NewReader(output), limit)
		rest := output
		for replies.skipToMarker(1) == nil {
			reply, err := replies.next()
			if err != nil {
				if message := err.Error(); len(message) > 1024 || strings.ContainsAny(message, "\x1b\n") {
					t.Fatalf("message %q", message)
				}
				return
			}
			_, afterMarker, marked := strings.Cut(rest, marker)
			_, afterReply, found := strings.Cut(afterMarker, reply)
			if rest = afterReply; !marked || !found {
				t.Fatalf("reply %q does not follow a marker in %q", reply, output)
			}
			if reply == "" || len(reply) > limit || reply[0] <= ' ' || reply[0] == ';' || strings.HasPrefix(reply, `(error "`) {
				t.Fatalf("reply %q", reply)
			}
		}
	})
}
