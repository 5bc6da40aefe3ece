//go:build unix

package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func (r *run) converse(turns [][2]string) {
	r.t.Helper()
	for _, turn := range turns {
		r.send(turn[0])
		if got := r.response(); !regexp.MustCompile("^" + turn[1] + "$").MatchString(got) {
			r.t.Fatalf("%s: got %s, want %s", turn[0], got, turn[1])
		}
	}
}

// No command is followed by a newline or by the end of input: each response must come without them.
func TestDialogue(t *testing.T) {
	t.Parallel()
	r := prepare(t).start("solve", "-")
	r.converse([][2]string{
		{"(set-option :print-success true)", "success"},
		{"(set-logic LIA)", "success"},
		{"(synth-fun f () Int ((I Int)) ((I Int (1 2 3))))", "success"},
		{"(constraint (> f 1))", "success"},
		{"(push 1)", "success"},
		{"(constraint (> f 2))", "success"},
		{"(check-synth)", `\( \(define-fun f \(\) Int 3\) \)`},
		{"(check-synth-next)", "fail"},
		{"(check-synth-next)", "fail"},
		{"(constraint (> f 3))", "success"},
		{"(check-synth)", "infeasible"},
		{"(pop 1)", "success"},
		{`(constraint (= f |a"b|))`, `\(error "<stdin>:1:\d+: .*a""b.*"\)`},
		{"(no-such-command)", `\(error ".*no-such-command.*"\)`},
		{"(constraint (< f 3))", "success"},
		{"(check-synth)", `\( \(define-fun f \(\) Int 2\) \)`},
	})
	r.send("(exit)")
	if end := r.finish(); end.status != 2 {
		t.Errorf("after bad commands: %v", end)
	}
}

func TestDialogueAfterReset(t *testing.T) {
	t.Parallel()
	r := prepare(t).start("solve", "--lang=sygus2", "--incremental")
	r.converse([][2]string{
		{"(synth-fun f () Int ((I Int)) ((I Int (1 2)))) (constraint (> f 1)) (check-synth)", `.* Int 2\) \)`},
		{"(reset) (synth-fun f () Bool ((B Bool)) ((B Bool (false true)))) (constraint f) (check-synth)", `.* Bool true\) \)`},
	})
	r.stdin.Close()
	if end := r.finish(); end != (ending{}) {
		t.Error(end)
	}
}

func TestEachQueryOfADialogueHasTheWholeTimeout(t *testing.T) {
	t.Parallel()
	hard, err := os.ReadFile(problem("factor"))
	if err != nil {
		t.Fatal(err)
	}
	r := prepare(t).start("solve", "--timeout", "1500ms", "-")
	r.converse([][2]string{
		{string(hard), "fail"},
		{"(reset) (synth-fun f () Int ((I Int)) ((I Int (1 2)))) (constraint (> f 1)) (check-synth)", `.* Int 2\) \)`},
	})
	r.stdin.Close()
	if end := r.finish(); end.status != 1 || !strings.Contains(end.stderr, "time") || strings.ContainsAny(end.stderr, "\r\x1b") { // no status line in a pipe
		t.Error(end)
	}
}

func TestEndlessStreamEndsQuietlyWithItsReader(t *testing.T) {
	t.Parallel()
	r := prepare(t).start("solve", "--solutions", "0", sample("above"))
	// Each term of the grammar is x + n, so its behaviour is its count of ones.
	seen := map[int]bool{}
	for range 6 {
		answer := r.response()
		if ones := strings.Count(answer, "1"); seen[ones] || ones == 0 {
			t.Errorf("%s is wrong, or behaves as an earlier answer does", answer)
		} else {
			seen[ones] = true
		}
	}
	r.stdout.Close()
	if end := r.finish(); end.status != 0 || end.stderr != "" {
		t.Error(end)
	}
}
