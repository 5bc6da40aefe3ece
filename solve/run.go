package solve

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/oracleproc"
	"github.com/sygus2smt/sygus2smt/solve/internal/driver/oracles"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/portfolio"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate"
)

const (
	progressInterval = 100 * time.Millisecond
	defaultEffort    = time.Second
)

// A searcher is the portfolio, alone or in a loop with the oracles.
type searcher interface {
	Solve(context.Context, *spec.Problem) (portfolio.Result, error)
	Explore(context.Context, *spec.Problem, portfolio.Review) (portfolio.Result, error)
}

// A run is one call of this package, with all that it starts.
type run struct {
	ctx       context.Context
	problem   *spec.Problem
	portfolio *portfolio.Portfolio
	searcher  searcher
	oracles   *oracles.Loop // nil unless they are heard
	started   time.Time
	explains  bool
	best      atomic.Pointer[string]

	stats     func(string)
	cancel    context.CancelFunc
	reporting sync.WaitGroup
}

// start returns a run that ignores the oracles. The caller must close it.
func start(ctx context.Context, p *translate.Problem, o Options) (*run, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	r := &run{problem: spec.Unwrap(p), stats: o.Stats, explains: o.Explain}
	r.begin(ctx, o)
	silent := zerolog.Nop()
	pool := &smt.Pool{Solvers: o.Solvers, DumpDir: o.DumpDir, Logger: cmp.Or(o.Logger, &silent)}
	if o.Solvers == nil {
		pool.Solvers = backends.Find()
	}
	settings := engine.Settings{MaxSize: o.MaxSize, Seed: o.Seed}
	r.portfolio = portfolio.New(r.ctx, o.chosenEngines(), settings, pool, o.jobs(), cmp.Or(o.Memory, DefaultMemory))
	r.portfolio.Effort, r.portfolio.Iterated = cmp.Or(o.Effort, defaultEffort), r.problem.Goal != nil || len(r.problem.Oracles) > 0
	// Whoever names solvers, or wants their dialogues, wants them to do the proofs.
	r.portfolio.Prover.InProcess = o.Solvers == nil && len(pool.Solvers) > 0 && o.DumpDir == ""
	r.searcher = r.portfolio
	r.reportTo(o.Progress)
	return r, nil
}

// begin starts the clock.
func (r *run) begin(ctx context.Context, o Options) {
	if r.started = time.Now(); o.Timeout > 0 {
		r.ctx, r.cancel = context.WithTimeout(ctx, o.Timeout)
	} else {
		r.ctx, r.cancel = context.WithCancel(ctx)
	}
}

func (r *run) reportTo(progress func(Progress)) {
	if progress != nil {
		r.reporting.Go(func() { r.report(progress) })
	}
}

// startWithOracles is start for a run that hears the problem's oracles.
func startWithOracles(ctx context.Context, p *translate.Problem, o Options) (*run, error) {
	r, err := start(ctx, p, o)
	if err != nil || len(r.problem.Oracles) == 0 {
		return r, err
	}
	programs := oracles.Programs{Funcs: o.OracleFuncs, Runner: oracleproc.NewRunner(o.Oracles, o.jobs(), r.portfolio.Log)}
	bySize := r.portfolio.With(slices.DeleteFunc(o.chosenEngines(), func(e engine.Engine) bool { return e.Traits&engine.BySize == 0 })...)
	if r.oracles, err = oracles.New(r.problem, r.portfolio, bySize, programs, o.jobs()); err != nil {
		r.close()
		return nil, err
	}
	r.searcher = r.oracles
	return r, nil
}

func (o Options) jobs() int { return cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)) }

// close kills the solvers, and has the engines stop at their next step.
func (r *run) close() {
	r.cancel()
	r.reporting.Wait()
	if r.stats != nil {
		r.stats(r.portfolio.Counters.Stats())
	}
}

func (r *run) report(to func(Progress)) {
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for {
		select {
		case <-r.ctx.Done():
			return
		case <-ticker.C:
			to(r.progress())
		}
	}
}

func (r *run) progress() Progress {
	counters := r.portfolio.Counters
	return Progress{time.Since(r.started), int(counters.Size.Load()), counters.Candidates.Load(), int(counters.Counterexamples.Load()), *cmp.Or(r.best.Load(), new(""))}
}
