package portfolio_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine/enginetest"
)

const (
	table, formula = "(ite (<= n 4) (ite (<= n 1) 22 67) (ite (<= n 6) 97 142))", "(+ (* 15 n) 7)"
	longFormula    = "(+ (* 3 (* 5 n)) (- (+ n 9) (+ n 2)))"
	tableOrFormula = "(synth-fun f ((n Int)) Int ((S Int)) ((S Int (" + table + formula + longFormula + `))))
		(constraint (= (f 1) 22)) (constraint (= (f 4) 67)) (constraint (= (f 6) 97)) (constraint (= (f 9) 142)) (check-synth)`
)

func TestAnAnswerAfterATableIsHeldNoLongerThanAFirstOne(t *testing.T) {
	problem := enginetest.Problem(t, tableOrFormula)
	synctest.Test(t, func(t *testing.T) { // on a simulated clock
		p := enginetest.Portfolio(t, engine.Settings{}, engine.Engine{Traits: engine.Ranking, Plan: func(task *engine.Task) []engine.Strategy {
			return []engine.Strategy{{Run: func(ctx context.Context, host engine.Host) error {
				rules := task.Functions[0].Grammar.Start().Rules
				host.Propose(ctx, rules[0].Term)
				host.Propose(ctx, rules[2].Term)
				<-ctx.Done()
				return nil
			}}}
		}})
		p.Effort = 10 * time.Second
		start := time.Now()
		if got, err := p.Solve(t.Context(), problem); err != nil || got.Answer == nil || got.Memorised || time.Since(start) != 2*time.Second {
			t.Errorf("got %+v, %v after %v", got, err, time.Since(start))
		}
	})
}

func TestTheHold(t *testing.T) {
	for name, c := range map[string]struct {
		effort    time.Duration
		rules     []int // that are proposed, in turn
		interrupt bool
		want      string
	}{
		"a cheaper answer replaces a table":   {time.Hour, []int{0, 1}, false, formula},
		"with no effort the first one stands": {0, []int{0, 1}, false, table},
		"the effort bounds the hold":          {time.Millisecond, []int{0}, false, table},
		"an interrupt gives the best so far":  {time.Hour, []int{0}, true, table},
	} {
		ctx, interrupt := context.WithCancel(t.Context())
		p := enginetest.Portfolio(t, engine.Settings{}, engine.Engine{Plan: func(task *engine.Task) []engine.Strategy {
			return []engine.Strategy{{Run: func(ctx context.Context, host engine.Host) error {
				for _, rule := range c.rules {
					host.Propose(ctx, task.Functions[0].Grammar.Start().Rules[rule].Term)
				}
				if c.interrupt {
					interrupt()
				}
				<-ctx.Done()
				return nil
			}}}
		}})
		p.Effort = c.effort
		got, err := p.Solve(ctx, enginetest.Problem(t, tableOrFormula))
		if interrupt(); err != nil || got.Answer == nil || got.Answer.Bodies[0].String() != c.want || got.Memorised != (c.want == table) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}
