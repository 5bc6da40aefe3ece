package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A verdict says how a run ended. Saved runs may hold other words, which count as no answer.
type verdict string

const (
	solved     verdict = "solved" // and verified, but for Spacer, which is taken at its word
	infeasible verdict = "infeasible"
	wrong      verdict = "wrong"
	undecided  verdict = "undecided" // an answer that could not be judged
	gaveUp     verdict = "fail"
	timeout    verdict = "timeout"
)

// A run is one solver on one problem, and a line of a TSV file.
type run struct {
	file    string
	verdict verdict
	seconds float64
	size    int
	reason  string
}

func (r run) answered() bool { return r.verdict == solved || r.verdict == infeasible }

func (r run) line() string {
	return fmt.Sprintf("%s\t%s\t%.4f\t%d\t%s\n", r.file, r.verdict, r.seconds, r.size, r.reason)
}

func parseRun(line string) (run, error) {
	fields := strings.SplitN(strings.TrimRight(line, "\r\n"), "\t", 5)
	if len(fields) < 5 {
		return run{}, errors.New("expected file, verdict, seconds, size and reason, with tabs between")
	}
	seconds, badSeconds := strconv.ParseFloat(fields[2], 64)
	size, badSize := strconv.Atoi(fields[3])
	return run{fields[0], verdict(strings.ToLower(fields[1])), seconds, size, fields[4]}, errors.Join(badSeconds, badSize)
}

// Results are the runs of several solvers on the problems that all of them ran.
type results struct {
	solvers []string
	files   []string
	runs    []map[string]run // by solver, then by file
}

// load names each solver after its file.
func load(paths []string) (*results, error) {
	all := new(results)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		runs := map[string]run{}
		for i, line := range slices.Collect(strings.Lines(string(text))) {
			r, err := parseRun(line)
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
			}
			runs[r.file] = r
		}
		all.solvers, all.runs = append(all.solvers, strings.TrimSuffix(filepath.Base(path), ".tsv")), append(all.runs, runs)
	}
	for file := range all.runs[0] {
		if !slices.ContainsFunc(all.runs, func(runs map[string]run) bool { return runs[file].file == "" }) {
			all.files = append(all.files, file)
		}
	}
	if len(all.files) == 0 {
		return nil, errors.New("there is no problem that every solver has run")
	}
	slices.Sort(all.files)
	all.refuteInfeasible()
	return all, nil
}

// refuteInfeasible marks that word as wrong where a solver has a verified answer.
func (all *results) refuteInfeasible() {
	for _, file := range all.files {
		finder := slices.IndexFunc(all.runs, func(runs map[string]run) bool { return runs[file].verdict == solved })
		for _, runs := range all.runs {
			if r := runs[file]; r.verdict == infeasible && finder >= 0 {
				r.verdict, r.reason = wrong, "infeasible, but "+all.solvers[finder]+" has an answer"
				runs[file] = r
			}
		}
	}
}

func (all *results) wrong() (lines []string) {
	for i, runs := range all.runs {
		for _, file := range all.files {
			if r := runs[file]; r.verdict == wrong {
				lines = append(lines, fmt.Sprintf("%s is wrong on %s: %s", all.solvers[i], file, r.reason))
			}
		}
	}
	return lines
}

// times returns a solver's seconds on those of the files that it answered, in rising order.
func (all *results) times(solver int, files []string) (seconds []float64) {
	for _, file := range files {
		if r := all.runs[solver][file]; r.answered() {
			seconds = append(seconds, r.seconds)
		}
	}
	slices.Sort(seconds)
	return seconds
}
