package portfolio

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"
	"golang.org/x/sync/errgroup"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/certificate"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/prove"
	plain "github.com/sygus2smt/sygus2smt/solve/internal/normalize"
	"github.com/sygus2smt/sygus2smt/solve/internal/portfolio/schedule"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
)

// partsAtOnce bounds the independent parts that race together, since each starts solvers.
const partsAtOnce = 4

// A Portfolio is engines, with what they share during one run.
type Portfolio struct {
	Engines  []engine.Engine
	Settings engine.Settings
	Prover   *prove.Prover
	Log      *zerolog.Logger
	Counters *Counters
	// Effort is how long a proved answer may be held while strategies look for a cheaper one.
	Effort time.Duration
	// Iterated says that a loop solves many problems, so that only the Ranking engines are waited for.
	Iterated bool

	pool      *smt.Pool
	scheduler *schedule.Scheduler
	share     float64 // of all its strategies together; 0 at the top, where each has its own
}

// Counters tell how far a run has got.
type Counters struct {
	Size, Candidates, Counterexamples atomic.Int64

	// Last is the candidate that was refuted last, which met every counterexample before it.
	Last atomic.Pointer[Refuted]

	usages sync.Map // of *usage, by strategy
}

// Refuted is a candidate for a plain problem, with a point at which it fails.
type Refuted struct {
	Problem *spec.Problem
	Answer  *gate.Answer
	Point   spec.Point
}

// New returns a portfolio that works until ctx is done, on so many cores and bytes.
func New(ctx context.Context, engines []engine.Engine, settings engine.Settings, pool *smt.Pool, cores int, bytes int64) *Portfolio {
	settings.Solvers = pool.Families()
	return &Portfolio{
		Engines: engines, Settings: settings, Prover: prove.New(ctx, pool), Log: pool.Logger, Counters: new(Counters),
		pool: pool, scheduler: schedule.New(ctx, cores, bytes),
	}
}

// A Result has an Answer, a Witness that there is none, or else the Reason why not.
type Result struct {
	Answer  *gate.Answer
	Witness *Witness
	Reason  string
	Engine  string
	// Memorised says that the Answer looks like a table of the examples.
	Memorised bool
	// Tested is an answer that no test has refuted, but that is not proved.
	Tested *gate.Answer
	// Points are counterexamples that were met on the way.
	Points []spec.Point
}

// A Witness says why a problem has no answer.
type Witness struct {
	// Reason and Lines are for people.
	Reason string
	Lines  []string
	// Certificate has the kind and the points. They belong to Problem, the plain part that has no answer.
	Certificate certificate.Certificate
	Problem     *spec.Problem
	Checked     bool
}

// Decided reports whether there is an answer or a witness.
func (r Result) Decided() bool { return r.Answer != nil || r.Witness != nil }

// A Review is shown each answer that passes the gate, one at a time, and returns true to end the search with it.
type Review func(ctx context.Context, answer *gate.Answer, engine string) (take bool, err error)

// Solve races the engines on each independent part of a problem. It ignores the goal
// and the oracles. Its error is a fault that left no engine able to go on.
func (p *Portfolio) Solve(ctx context.Context, problem *spec.Problem) (Result, error) {
	whole, err := plain.Make(problem)
	if err != nil {
		return Result{Reason: err.Error()}, nil
	}
	parts := normalize.Split(whole)
	if len(parts) == 1 {
		return p.race(ctx, whole, nil)
	}
	results := make([]Result, len(parts))
	group, partCtx := errgroup.WithContext(ctx)
	group.SetLimit(partsAtOnce)
	for i, part := range parts {
		group.Go(func() (err error) {
			if results[i], err = p.race(partCtx, part, nil); results[i].Witness != nil {
				return errInfeasible
			}
			return err
		})
	}
	err = group.Wait()
	return join(problem, results, err)
}

var errInfeasible = errors.New("a part has no answer")

func join(problem *spec.Problem, results []Result, err error) (Result, error) {
	if at := slices.IndexFunc(results, func(r Result) bool { return r.Witness != nil }); at >= 0 {
		return results[at], nil
	}
	var whole Result
	var answers []*gate.Answer
	for _, result := range results {
		if result.Answer == nil {
			return result, err
		}
		whole.Memorised = whole.Memorised || result.Memorised
		if answers = append(answers, result.Answer); whole.Engine == "" {
			whole.Engine = result.Engine
		}
	}
	whole.Answer = gate.Join(problem.Functions, answers)
	return whole, nil
}

// Explore is Solve for a caller that may turn right answers down. The engines then look for ones that behave differently.
func (p *Portfolio) Explore(ctx context.Context, problem *spec.Problem, review Review) (Result, error) {
	whole, err := plain.Make(problem)
	if err != nil {
		return Result{Reason: err.Error()}, nil
	}
	return p.race(ctx, whole, review)
}

// Check puts bodies through the gate, with no limit but ctx. The lines show a counterexample.
func (p *Portfolio) Check(ctx context.Context, problem *spec.Problem, proposal gate.Proposal) (verdict gate.Verdict, lines []string) {
	whole, err := plain.Make(problem)
	if err != nil {
		return gate.Verdict{Reason: err.Error()}, nil
	}
	verdict = gate.New(whole, p.Settings, p.Prover).Check(ctx, proposal)
	if verdict.Outcome == engine.Refuted {
		lines = Bindings(whole, verdict.Point)
	}
	return verdict, lines
}

// Hold stops the engines and their solvers until the result is called.
func (p *Portfolio) Hold() (resume func()) { return p.scheduler.Hold() }

// With returns the portfolio with other engines.
func (p *Portfolio) With(engines ...engine.Engine) *Portfolio {
	other := *p
	other.Engines = engines
	return &other
}

// Quick returns the portfolio for a question on the side: it takes the first answer, and keeps counts of its own.
func (p *Portfolio) Quick() *Portfolio {
	other := *p
	other.Effort, other.Counters = 0, new(Counters)
	return &other
}

// Stopped says why ctx ended a search.
func Stopped(ctx context.Context) string {
	if errors.Is(context.Cause(ctx), context.DeadlineExceeded) {
		return "time ran out"
	}
	return "the search was interrupted"
}

// Bindings returns a line such as "x = 3" for each variable.
func Bindings(problem *spec.Problem, point spec.Point) (lines []string) {
	for i, v := range point[:min(len(point), len(problem.Variables))] {
		lines = append(lines, fmt.Sprintf("%s = %s", problem.Variables[i], v))
	}
	return lines
}
