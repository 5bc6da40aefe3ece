package portfolio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate"
	"github.com/sygus2smt/sygus2smt/solve/internal/portfolio/schedule"
)

var errNothingLeft = errors.New("nothing is left to try")

// A race is the search for one task.
type race struct {
	*Portfolio
	task    *engine.Task
	gate    *gate.Gate
	review  Review
	started time.Time
	stop    context.CancelFunc

	reviewing sync.Mutex

	mutex    sync.Mutex
	over     bool
	result   Result
	err      error
	running  int
	gaveUp   []string // what the strategies that have ended said
	faults   []error  // of those whose solver was missing or broke
	finished int      // strategies that ended with no such fault
	doubt    string   // why the gate last left a proposal undecided
	unproved int      // proposals in a row that it left so
	hold
}

func (p *Portfolio) newRace(problem *spec.Problem, review Review) *race {
	settings := p.Settings
	settings.Exploring = review != nil
	task := engine.NewTask(problem, settings)
	return &race{
		Portfolio: p, task: task, hold: newHold(task), gate: gate.New(problem, settings, p.Prover),
		review: review, started: time.Now(),
	}
}

func (p *Portfolio) race(outer context.Context, problem *spec.Problem, review Review) (Result, error) {
	r := p.newRace(problem, review)
	ctx, stop := context.WithCancel(outer)
	defer stop()
	r.stop = stop
	// Planning is in the background too, so that a timeout is kept on a huge problem.
	go func() {
		defer r.contain("planning", stop)
		r.start(ctx, r.plan())
	}()
	<-ctx.Done()

	r.reviewing.Lock() // the review is the caller's, and must not outlast the call
	defer r.reviewing.Unlock()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.result.Points = r.gate.Points(); !r.over && r.result.Answer == nil {
		r.explain(outer)
	}
	if r.over = true; r.timer != nil {
		r.timer.Stop()
	}
	return r.result, r.err
}

func (r *race) plan() (entrants []entrant) {
	if len(r.task.Functions) == 0 {
		return r.enter("", engine.Strategy{Name: "check", Run: checkAlone})
	}
	if len(normalize.Declared(r.task.Problem)) > 0 {
		return r.enter("", engine.Strategy{Name: "lifted", Run: solveLifted(r.task)})
	}
	if len(r.task.Constraints) == 0 && r.review == nil && r.task.Features() == 0 {
		if bodies := smallestBodies(r.task); bodies != nil {
			return r.enter("", engine.Strategy{Name: "smallest", Run: proposing(bodies)})
		}
	}
	features := r.task.Features()
	for _, e := range r.Engines {
		if features&^e.Handles == 0 {
			for _, entered := range r.enter(e.Name, r.planOf(e)...) {
				if entered.ranks = e.Traits&engine.Ranking != 0 && entered.delay == 0; entered.ranks {
					r.ranking++
				}
				entrants = append(entrants, entered)
			}
		}
	}
	return entrants
}

func (r *race) planOf(e engine.Engine) []engine.Strategy {
	defer r.contain(e.Name, func() {})
	return e.Plan(r.task)
}

func (r *race) start(ctx context.Context, entrants []entrant) {
	if len(entrants) == 0 {
		r.stop()
		return
	}
	requests := r.requests(entrants)
	r.running = len(entrants)
	for i, worker := range r.scheduler.Join(requests...) {
		go r.run(ctx, r.newHost(entrants[i], worker, requests[i].Share), entrants[i].run)
	}
	if r.share == 0 && ctx.Err() == nil {
		r.gate.Prepare()
	}
}

func (r *race) requests(entrants []entrant) []schedule.Request {
	total, lead, first := 0, 0, entrants[0].delay
	for _, e := range entrants {
		total, lead, first = total+e.share, max(lead, e.lead), min(first, e.delay)
	}
	requests := make([]schedule.Request, len(entrants))
	for i, e := range entrants {
		requests[i] = schedule.Request{Share: float64(e.share), Delay: time.Duration(max(e.delay-first, lead-e.lead)) * time.Millisecond, Used: &e.usage.nanoseconds}
		if r.share > 0 {
			requests[i].Share *= r.share / float64(total)
		}
	}
	return requests
}

func (r *race) run(ctx context.Context, h *host, strategy func(context.Context, engine.Host) error) {
	var err error
	defer func() {
		h.closeSessions()
		r.retire(ctx, h, err)
		h.worker.Leave()
	}()
	defer r.contain(h.name, func() { h.usage.ending.Store(new("internal error")) })
	if err = h.Yield(ctx); err == nil {
		h.log.Debug().Msg("starts")
		h.usage.ending.Store(new("stopped"))
		if err = strategy(ctx, h); ctx.Err() == nil {
			h.usage.ending.Store(new(fmt.Sprint("gave up: ", cmp.Or(err, errNothingLeft))))
		}
	}
}

// contain keeps a bug in one engine from costing more than that engine. It must be deferred.
func (r *race) contain(name string, then func()) {
	if cause := recover(); cause != nil {
		r.Log.Error().Str("stack", string(debug.Stack())).Msgf("internal error in %s: %v", name, cause)
		r.mutex.Lock()
		r.gaveUp = append(r.gaveUp, fmt.Sprintf("%s: internal error: %v", name, cause))
		r.mutex.Unlock()
		then()
	}
}

func (r *race) retire(ctx context.Context, h *host, err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if ctx.Err() != nil {
		return
	}
	h.log.Debug().AnErr("reason", err).Msg("ends")
	if h.isFault(err) {
		r.faults = append(r.faults, err)
	} else {
		r.finished++
	}
	if err != nil {
		if said := strings.TrimPrefix(h.engine+": "+err.Error(), ": "); !slices.Contains(r.gaveUp, said) {
			r.gaveUp = append(r.gaveUp, said)
		}
	}
	if h.ranks {
		r.ranking--
	}
	if r.running--; r.running == 0 || r.holdIsOver() {
		r.stop()
	}
}

// end settles the race, unless it is settled or holds an answer.
func (r *race) end(result Result, err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !r.over && r.result.Answer == nil {
		r.over, r.result, r.err = true, result, err
	}
	r.stop()
}

// explain says why a race ended with nothing.
func (r *race) explain(ctx context.Context) {
	var reasons []string
	switch {
	case ctx.Err() != nil:
		reasons = []string{Stopped(ctx)}
		if len(r.faults) > 0 {
			reasons = append(reasons, r.faults[0].Error())
		}
	case r.scheduler.Starved():
		reasons = []string{"memory ran out"}
	case len(r.faults) > 0 && (r.finished == 0 || r.Settings.MaxSize == 0):
		r.err = r.faults[0]
	case r.Settings.MaxSize > 0:
		reasons = []string{fmt.Sprintf("size ran out: no answer of size %d or less was found", r.Settings.MaxSize)}
	case r.finished == 0 && len(r.gaveUp) == 0:
		reasons = []string{"none of the chosen engines fits this problem"}
	default:
		reasons = append([]string{"every engine has given up"}, r.gaveUp...)
	}
	if r.doubt != "" {
		reasons = append(reasons, "for one candidate, "+r.doubt)
	}
	r.result.Reason = strings.Join(reasons, "; ")
}
