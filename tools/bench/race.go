package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/cli/batch"
	"github.com/sygus2smt/sygus2smt/internal/proc"
)

const (
	// judgeLimit bounds the steps that are not timed.
	judgeLimit = time.Minute
	maxOutput  = 256 << 20
)

type race struct {
	corpus, binary string
	limit          time.Duration
	log            io.Writer
}

// problems returns paths relative to the corpus.
func problems(corpus, list string) (files []string, err error) {
	if list != "" {
		text, err := os.ReadFile(list)
		for line := range strings.Lines(string(text)) {
			if line = strings.TrimSpace(line); line != "" {
				_, missing := os.Stat(filepath.Join(corpus, line))
				files, err = append(files, line), errors.Join(err, missing)
			}
		}
		return files, err
	}
	items, isFolder := batch.Expand([]string{corpus})
	if !isFolder {
		return nil, fmt.Errorf("%s is not a folder", corpus)
	}
	for _, item := range items {
		file, err := filepath.Rel(corpus, item.Path)
		if err = errors.Join(item.Err, err); err != nil {
			return nil, fmt.Errorf("%s: %w", item.Path, err)
		}
		files = append(files, filepath.ToSlash(file))
	}
	return files, nil
}

// runAll saves each run as it ends, so an interrupted race can still be reported.
func (r *race) runAll(ctx context.Context, files []string, out string) (saved []string, err error) {
	entrants := []struct {
		name    string
		attempt func(context.Context, string) (outcome, error)
		runs    *os.File
	}{{name: "sygus2smt", attempt: r.ours}, {name: "cvc5", attempt: r.cvc5}, {name: "spacer", attempt: r.spacer}}
	for _, program := range []string{r.binary, "cvc5", "z3"} {
		if _, err := exec.LookPath(program); err != nil {
			return nil, err
		}
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return nil, err
	}
	for i := range entrants {
		saved = append(saved, filepath.Join(out, entrants[i].name+".tsv"))
		if entrants[i].runs, err = os.Create(saved[i]); err != nil {
			return nil, err
		}
		defer entrants[i].runs.Close()
	}
	for i, file := range files {
		progress, path := fmt.Sprintf("%d/%d %s", i+1, len(files), file), filepath.Join(r.corpus, file)
		for _, entrant := range entrants {
			said, err := entrant.attempt(ctx, path)
			if err != nil {
				return nil, err
			}
			result, err := r.judge(ctx, path, said)
			if result.file = file; err == nil {
				_, err = io.WriteString(entrant.runs, result.line())
			}
			if err != nil {
				return nil, err
			}
			progress += fmt.Sprintf("  %s: %s %.2fs", entrant.name, result.verdict, result.seconds)
		}
		fmt.Fprintln(r.log, progress)
	}
	return saved, nil
}

func (r *race) ours(ctx context.Context, path string) (outcome, error) {
	return execute(ctx, r.limit, nil, r.binary, "solve", "--", path)
}

// cvc5 is given the problem in standard form if it cannot parse it as it is, so that it loses nothing to syntax.
func (r *race) cvc5(ctx context.Context, path string) (outcome, error) {
	command := []string{"cvc5", "-q", "--lang=sygus2", "--dag-thresh=0"}
	said, err := execute(ctx, r.limit, nil, append(command, path)...)
	if err != nil || !strings.Contains(said.stdout+said.stderr, "Parse Error") {
		return said, err
	}
	standard, err := execute(ctx, judgeLimit, nil, r.binary, "convert", "--to", "sygus", "--", path)
	if err != nil || standard.stdout == "" {
		return said, err
	}
	return execute(ctx, r.limit, []byte(standard.stdout), command...)
}

// spacerOptions are tried in turn, each with the whole limit: the default, global guidance, and quantified lemmas.
var spacerOptions = []string{"", "fp.spacer.global=true", "fp.spacer.q3.use_qgen=true fp.spacer.ground_pobs=false fp.spacer.mbqi=false"}

// spacer runs z3 on a problem that is Horn clauses, and returns the first run that decides it.
func (r *race) spacer(ctx context.Context, path string) (said outcome, err error) {
	horn, err := execute(ctx, judgeLimit, nil, r.binary, "convert", "--to", "horn", "--", path)
	clauses, _, isHorn := strings.Cut(horn.stdout, "(check-sat)")
	if err != nil || !isHorn {
		return outcome{stderr: "not Horn clauses"}, err
	}
	for _, options := range spacerOptions {
		said, err = execute(ctx, r.limit, []byte(clauses+"(check-sat)"), append([]string{"z3", "-in"}, strings.Fields(options)...)...)
		said.decided = map[string]verdict{"sat": solved, "unsat": infeasible}[strings.TrimSpace(said.stdout)]
		if err != nil || said.decided != "" {
			break
		}
	}
	return said, err
}

func (r *race) judge(ctx context.Context, path string, said outcome) (run, error) {
	result, response := run{seconds: said.took.Seconds()}, strings.TrimSpace(said.stdout)
	switch {
	case said.late:
		result.verdict, result.seconds = timeout, r.limit.Seconds()
	case said.decided != "":
		result.verdict = said.decided
	case response == "infeasible":
		result.verdict = infeasible
	case !strings.HasPrefix(response, "(") || strings.HasPrefix(response, "(error"):
		result.verdict, result.reason = gaveUp, proc.Excerpt(response+" "+said.stderr)
	default:
		checked, err := execute(ctx, judgeLimit, []byte(response), r.binary, "verify", "--json", "--", path, "-")
		if err != nil {
			return run{}, err
		}
		var judged struct {
			Status, Reason string
			Size           int
		}
		_ = json.Unmarshal([]byte(checked.stdout), &judged) // with no verdict, the answer is undecided
		result.verdict, result.size, result.reason = undecided, judged.Size, proc.Excerpt(judged.Reason)
		switch judged.Status {
		case "correct":
			result.verdict = solved
		case "incorrect":
			result.verdict = wrong
		}
	}
	return result, nil
}

// An outcome is what one run of a program left.
type outcome struct {
	stdout, stderr string
	took           time.Duration
	late           bool
	// decided is Spacer's verdict, which is taken at its word.
	decided verdict
}

func execute(ctx context.Context, limit time.Duration, stdin []byte, command ...string) (outcome, error) {
	start := time.Now()
	child, err := proc.Start(command)
	if err != nil {
		return outcome{}, err
	}
	defer child.Close()
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	stop := context.AfterFunc(limited, child.Kill)
	go func() {
		_, _ = io.Copy(child.Stdin, bytes.NewReader(stdin)) // a child need not read it all
		child.Stdin.Close()
	}()
	stdout, err := io.ReadAll(io.LimitReader(child.Stdout, maxOutput))
	<-child.Done()
	result := outcome{stdout: string(stdout), took: time.Since(start), late: !stop()}
	result.stderr = child.Stderr()
	return result, errors.Join(err, context.Cause(ctx))
}
