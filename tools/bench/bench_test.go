package main

import (
	"bytes"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func write(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReportOfSavedRuns(t *testing.T) {
	dir := t.TempDir()
	all, err := load([]string{
		write(t, dir, "a.tsv", "s/1\tsolved\t0.01\t3\t\ns/2\tsolved\t0.03\t3\t\nt/3\tinfeasible\t1\t0\t\nt/4\tundecided\t1\t0\t\nextra\tsolved\t1\t1\t\n"),
		write(t, dir, "b&c.tsv", "s/1\tsolved\t0.5\t3\t\ns/2\tinfeasible\t2\t0\t\nt/3\ttimeout\t10\t0\t\nt/4\tWRONG\t1\t0\tx = 0\n"),
	})
	if err != nil {
		t.Fatal(err)
	}
	want := `| Suite | Files | a   | median s | b&c | median s | time ratio | size ratio |
| ---   | --:   | --: | --:      | --: | --:      | --:        | --:        |
| s     | 2     | 2   | 0.020    | 1   | 0.500    | 0.02       | 1.00       |
| t     | 2     | 1   | 1.000    | 0   | -        | -          | -          |
| all   | 4     | 3   | 0.030    | 1   | 0.500    | 0.02       | 1.00       |

A solver's column counts verified answers and infeasible. The median is over those runs.
A ratio is the first solver's over the best of the others, as a geometric mean where both sides answered.
a: answers that could not be judged, and are not counted: 1
a: infeasible where no other solver says so: 1
b&c is wrong on s/2: infeasible, but a has an answer
b&c is wrong on t/4: x = 0
`
	if diff := cmp.Diff(want, all.table()); diff != "" {
		t.Error(diff)
	}
	var plot struct {
		Lines []struct {
			Points string `xml:"points,attr"`
		} `xml:"polyline"`
	}
	if err := xml.Unmarshal([]byte(all.cactus()), &plot); err != nil || len(plot.Lines) != 2 {
		t.Fatalf("got %v, %v", plot, err)
	}
	if got, want := plot.Lines[0].Points, "70.0,278.8 187.5,278.8 305.0,237.6 422.5,106.2"; got != want {
		t.Errorf("got the points %s, want %s", got, want)
	}
	if _, err := load([]string{write(t, dir, "bad.tsv", "s/1\tsolved\tsoon\t3\t\n")}); err == nil || !strings.Contains(err.Error(), "bad.tsv:1") {
		t.Errorf("a bad line: got %v", err)
	}
}

func TestRace(t *testing.T) {
	corpus, out := t.TempDir(), t.TempDir()
	binary := filepath.Join(out, "sygus2smt")
	if output, err := exec.Command("go", "build", "-o", binary, "../../cmd/sygus2smt").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	// cvc5 cannot parse the first as it is: it is in version 1 of the language.
	double := write(t, corpus, "old/double.sl", "(set-logic LIA) (synth-fun f ((x Int)) Int ((Start Int (x (+ Start Start)))))"+
		"(declare-var x Int) (constraint (= (f x) (* 2 x))) (check-synth)")
	write(t, corpus, "new/none.sl", "(set-logic LIA) (synth-fun f () Int ((I Int)) ((I Int (0 1)))) (constraint (> f 1)) (check-synth)")
	write(t, corpus, "new/loop.sl", "(set-logic LIA) (synth-fun p ((x Int)) Bool) (declare-var x Int)"+
		"(constraint (p 0)) (constraint (=> (p x) (p (+ x 1)))) (constraint (=> (p x) (>= x 0))) (check-synth)")

	var table, log bytes.Buffer
	command := raceCommand()
	command.SetArgs([]string{"--corpus", corpus, "--out", out, "--binary", binary, "--limit", "1m"})
	command.SetOut(&table)
	command.SetErr(&log)
	if err := command.ExecuteContext(t.Context()); err != nil {
		t.Fatalf("%v: %s", err, &log)
	}
	all, err := load([]string{filepath.Join(out, "sygus2smt.tsv"), filepath.Join(out, "cvc5.tsv"), filepath.Join(out, "spacer.tsv")})
	if err != nil || all.table() != table.String() {
		t.Fatalf("the saved runs do not give the table: %v\n%s", err, &table)
	}
	if runs := all.runs[2]; runs["new/loop.sl"].verdict != solved || runs["old/double.sl"].verdict != gaveUp {
		t.Errorf("spacer: %v", runs)
	}
	for i, runs := range all.runs[:2] {
		if runs["old/double.sl"].verdict != solved || runs["new/none.sl"].verdict != infeasible {
			t.Errorf("%s: %v", all.solvers[i], runs)
		}
	}

	r := race{binary: binary, limit: time.Millisecond}
	late, err := execute(t.Context(), r.limit, nil, "sleep", "600")
	if err != nil {
		t.Fatal(err)
	}
	for want, said := range map[verdict]outcome{
		wrong: {stdout: "((define-fun f ((x Int)) Int x))"}, gaveUp: {stdout: `(error "no")`}, undecided: {stdout: "(rubbish"}, timeout: late,
	} {
		if got, err := r.judge(t.Context(), double, said); got.verdict != want || err != nil {
			t.Errorf("%q: got %v, %v; want %s", said.stdout, got, err, want)
		}
	}
}
