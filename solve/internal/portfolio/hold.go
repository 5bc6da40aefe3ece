package portfolio

import (
	"sync"
	"time"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cost"
)

// trivial is the cost of an operator on two parameters, which is not worth trying to beat.
const trivial = 8

// rankedCeiling is the most that a Ranking engine's answer with no cases is taken to cost. Such an engine builds
// only plausible terms, which a poor grammar may make long, where a search of all terms finds short coincidences.
const rankedCeiling = 60

// An answer that is no table waits for the ranking strategies alone, and for one rankingPart of the effort.
const rankingPart = 5

// A hold keeps the cheapest proved answer back while strategies may still find a cheaper one.
// The race's mutex guards it.
type hold struct {
	evidence func() *cost.Evidence // gives nil unless the task is examples
	ranking  int                   // strategies of Ranking engines that have not ended
	cost     float64               // of the race's result, once that has an answer
	// forAll says that the answer is held for every strategy, and not for the ranking ones alone.
	forAll bool
	timer  *time.Timer
}

func newHold(task *engine.Task) hold {
	return hold{evidence: sync.OnceValue(func() *cost.Evidence {
		if task.Examples() == nil {
			return nil
		}
		return cost.NewEvidence(task.Functions[0].Params, task.Examples())
	})}
}

// offer makes a proved answer the race's result if it is the cheapest yet, and ends the race unless it is held.
func (r *race) offer(found Result, ranked bool) {
	length, concise := 0.0, false
	if evidence := r.evidence(); evidence != nil {
		body := found.Answer.Bodies[0]
		length, concise, found.Memorised = evidence.Of(body), evidence.Concise(body), evidence.Memorised(body)
		if ranked && !found.Memorised && cost.Cases(body) == 1 {
			length = min(length, rankedCeiling)
		}
	} else {
		for _, body := range found.Answer.Bodies {
			length += cost.Of(body)
		}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.over || r.result.Answer != nil && length >= r.cost {
		return
	}
	wasForAll := r.forAll
	r.result, r.cost, r.forAll = found, length, found.Memorised && !r.Iterated
	switch {
	case concise || length <= trivial || r.Effort <= 0 || r.holdIsOver():
		r.over = true
		r.stop()
	case r.timer == nil && r.forAll:
		r.timer = time.AfterFunc(r.Effort, r.stop)
	case r.timer == nil:
		r.timer = time.AfterFunc(r.Effort/rankingPart, r.stop)
	case wasForAll && !r.forAll: // only a table waits for the whole effort
		time.AfterFunc(r.Effort/rankingPart, r.stop)
	}
}

func (r *race) holdIsOver() bool { return r.result.Answer != nil && r.ranking == 0 && !r.forAll }
