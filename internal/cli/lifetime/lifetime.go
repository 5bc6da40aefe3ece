// Package lifetime decides when the program ends, and sees to it that it does. Work is
// first asked to stop through its context, then abandoned, and as a last resort the
// program exits from under it. Every way out kills our children first.
package lifetime

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"syscall"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// ErrInterrupted is the cause of a context that a signal has ended.
var ErrInterrupted = errors.New("interrupted")

// These add up to less than the half second within which a time limit is kept.
const (
	abandonAfter = 300 * time.Millisecond
	exitAfter    = 400 * time.Millisecond
	reapWithin   = 50 * time.Millisecond
)

// After an interrupt there is no promise to keep, and more time to get the best answer out.
const (
	abandonAfterInterrupt = time.Second
	exitAfterInterrupt    = 1500 * time.Millisecond
)

// statusUndecided is the exit status of a run that is cut short.
const statusUndecided = 1

// Begin returns a context that a signal ends. A second signal ends the program at once.
func Begin() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	// With SIGPIPE caught, a write to a closed pipe is an error, and we get to clean up.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := make(chan os.Signal, 2)
	for _, ending := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if ending != syscall.SIGHUP || !signal.Ignored(ending) { // nohup must keep its effect
			signal.Notify(signals, ending)
		}
	}
	go func() {
		<-signals
		cancel(ErrInterrupted)
		// timeout(1) sends its signal twice, to us and to our group.
		time.Sleep(abandonAfter)
		for len(signals) > 0 {
			<-signals
		}
		select {
		case <-signals:
		case <-time.After(exitAfterInterrupt - abandonAfter):
		}
		abort("interrupted")
	}()
	return ctx
}

// Limit returns a context that ends after limit, unless that is 0.
func Limit(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, limit)
}

// Enforce makes the program exit if it is still there a moment after limit, blocked
// on its output perhaps. A limit of 0 is none.
func Enforce(limit time.Duration) {
	if limit > 0 {
		time.AfterFunc(max(limit, limit+exitAfter), func() { abort("time ran out") })
	}
}

func abort(reason string) {
	said := make(chan struct{})
	go func() { // stderr may be blocked too
		fmt.Fprintln(os.Stderr, "sygus2smt:", reason)
		close(said)
	}()
	select {
	case <-said:
	case <-time.After(20 * time.Millisecond):
	}
	Exit(statusUndecided)
}

var exiting sync.Mutex

// Exit kills our children, removes temporary files, and ends the program.
func Exit(status int) {
	exiting.Lock()
	proc.Shutdown(reapWithin)
	os.Exit(status)
}

// Await returns the outcome of work that heeds ctx. If it is slow to do so, it is
// abandoned, and the error is the cause of ctx's end.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	return await(ctx, true, work)
}

// Race is Await for work that does not heed ctx, and so is abandoned at once.
func Race[T any](ctx context.Context, work func() (T, error)) (T, error) {
	return await(ctx, false, work)
}

func await[T any](ctx context.Context, patient bool, work func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		defer func() {
			if fault := recover(); fault != nil {
				done <- fmt.Errorf("internal error, please report it: %v\n%s", fault, debug.Stack())
			}
		}()
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
	}
	if patient {
		grace := abandonAfter
		if errors.Is(context.Cause(ctx), ErrInterrupted) {
			grace = abandonAfterInterrupt
		}
		select {
		case err := <-done:
			return value, err
		case <-time.After(grace):
		}
	}
	return none, context.Cause(ctx)
}

// OnHangUp calls act when nobody is left to read standard output.
func OnHangUp(act func()) {
	// Watching takes a thread, which a short run need not pay for.
	time.AfterFunc(200*time.Millisecond, func() {
		if awaitHangUp(os.Stdout) {
			act()
		}
	})
}
