// Package oracleproc runs the oracle programs that a problem names, by command line or
// by query file. A problem from a stranger is code from a stranger, so only programs that
// the user has allowed are run, and never through a shell. It deals in text only.
package oracleproc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/kballard/go-shellquote"
	"github.com/rs/zerolog"
	"golang.org/x/sync/semaphore"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

const (
	defaultTimeout = 10 * time.Second
	maxReply       = 16 << 20
)

// Options say which oracles may run. The zero value allows none.
type Options struct {
	// Commands gives the command for a name. The values of a query are appended to it.
	Commands map[string][]string
	// Dir allows the programs that are directly inside it, by their plain names.
	Dir string
	// Timeout bounds each call. 0 means 10 seconds.
	Timeout time.Duration
}

// A Query is one question to an oracle.
type Query struct {
	// Program is the name in the problem.
	Program string
	// ByFile passes the values as a tuple in a file, and not one to an argument.
	ByFile bool
	// Arguments are the values, in SyGuS syntax.
	Arguments []string
}

// A Runner calls oracles. It is safe for concurrent use.
type Runner struct {
	options Options
	slots   *semaphore.Weighted
	logger  *zerolog.Logger
}

// NewRunner returns a runner that makes at most jobs calls at once. The logger may be nil.
func NewRunner(options Options, jobs int, logger *zerolog.Logger) *Runner {
	if options.Timeout <= 0 {
		options.Timeout = defaultTimeout
	}
	return &Runner{options, semaphore.NewWeighted(int64(max(jobs, 1))), logger}
}

// Call runs an oracle and hands what it printed to read, whatever its exit status. Every
// fault, an error from read included, is an [*Error]. The end of ctx gives ctx's error.
func (r *Runner) Call(ctx context.Context, query Query, read func(reply string) error) error {
	command, err := r.resolve(query.Program)
	if err != nil {
		return &Error{Name: query.Program, err: err}
	}
	if err := r.slots.Acquire(ctx, 1); err != nil {
		return err
	}
	result, err := r.run(ctx, command, query)
	r.slots.Release(1)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if r.logger != nil {
		if event := r.logger.Debug(); event.Enabled() {
			event.Msg("oracle: " + pasteable(command, query) + "  # " + proc.Excerpt(result.reply))
		}
	}
	if err == nil {
		err = result.judge(read)
	}
	if err != nil {
		return &Error{Name: query.Program, call: pasteable(command, query), stderr: result.stderr, err: err}
	}
	return nil
}

// An outcome is what one run of an oracle left.
type outcome struct {
	reply, stderr string
	state         *os.ProcessState
}

func (r *Runner) run(ctx context.Context, command []string, query Query) (outcome, error) {
	arguments := query.Arguments
	if query.ByFile {
		path, remove, err := writeQuery(tuple(arguments))
		if err != nil {
			return outcome{}, fmt.Errorf("cannot be given its query file: %w", err)
		}
		defer remove()
		arguments = []string{path}
	}
	process, err := proc.Start(slices.Concat(command, arguments))
	if errors.Is(err, syscall.E2BIG) {
		return outcome{}, errors.New("cannot be run: the values are past the system's limit for a command line; declare it with :file")
	}
	if err != nil {
		return outcome{}, fmt.Errorf("cannot be run: %w", err)
	}
	defer process.Close()
	process.Stdin.Close()

	ctx, cancel := context.WithTimeout(ctx, r.options.Timeout)
	defer cancel()
	stop := context.AfterFunc(ctx, func() {
		process.Kill()
		process.Stdout.Close()
	})
	reply, err := io.ReadAll(io.LimitReader(process.Stdout, maxReply+1))
	if len(reply) > maxReply {
		process.Kill()
	}
	result := outcome{state: process.State(), reply: string(reply)}
	switch late := !stop(); {
	case len(reply) > maxReply:
		err = fmt.Errorf("gave a reply past the limit of %d MiB", maxReply>>20)
	case late:
		err = fmt.Errorf("did not finish in %v; --oracle-timeout sets that limit", r.options.Timeout)
	case err != nil:
		err = fmt.Errorf("cannot be read from: %w", err)
	}
	result.stderr = process.Stderr()
	return result, err
}

func (o outcome) judge(read func(reply string) error) error {
	// What a killed program printed may be cut short and still read well, as 12 does for 123.
	if !o.state.Exited() {
		return fmt.Errorf("was killed (%v)", o.state)
	}
	silent := strings.TrimSpace(o.reply) == ""
	if silent && !o.state.Success() {
		return fmt.Errorf("ended with no reply (%v)", o.state)
	}
	err := read(o.reply)
	switch {
	case err == nil:
		return nil
	case silent:
		return fmt.Errorf("ended with no reply: %w", err)
	case !o.state.Success():
		return fmt.Errorf("replied `%s` (%v): %w", proc.Excerpt(o.reply), o.state, err)
	}
	return fmt.Errorf("replied `%s`: %w", proc.Excerpt(o.reply), err)
}

func tuple(values []string) string { return "(" + strings.Join(values, " ") + ")" }

// writeQuery makes a file that only we can read.
func writeQuery(text string) (path string, remove func(), err error) {
	file, remove, err := proc.CreateTemp("", "sygus2smt-*.query")
	if err != nil {
		return "", nil, err
	}
	_, err = file.WriteString(text + "\n")
	if err = errors.Join(err, file.Close()); err != nil {
		remove()
		return "", nil, err
	}
	return file.Name(), remove, nil
}

// pasteable spells a call for a shell. The real query file is gone by then, so it writes one.
func pasteable(command []string, query Query) string {
	if !query.ByFile {
		return shellquote.Join(slices.Concat(command, query.Arguments)...)
	}
	return `printf '%s\n' ` + shellquote.Join(tuple(query.Arguments)) + " > oracle.query && " + shellquote.Join(command...) + " oracle.query"
}
