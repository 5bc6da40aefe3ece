package splice

import (
	"context"
	"errors"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/synth/cegis"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine is the splice engine.
var Engine = engine.Engine{Name: "splice", Traits: engine.Ranking, Plan: plan}

var errNoProgram = errors.New("no row of pieces fits")

const (
	firstExamples, mostExamples = 6, 12
	mostTabulated               = 2000
	longestText                 = 2000
)

func plan(task *engine.Task) []engine.Strategy {
	examples := task.Examples()
	if len(examples) == 0 {
		return nil
	}
	f := task.Functions[0]
	params, result := f.Symbol.Params(), f.Symbol.Result()
	if len(params) == 0 || result != term.String && (result != term.Int && result != term.Bool || !slices.Contains(params, term.String)) ||
		slices.ContainsFunc(params, func(s *term.Sort) bool { return s != term.String && s != term.Int }) {
		return nil
	}
	strategies := []engine.Strategy{{Name: "splice", Run: func(ctx context.Context, host engine.Host) error {
		v := newVocabulary(host, f, task.Logic)
		first := firstExamples
		if result == term.Bool {
			first = mostExamples
		}
		for _, body := range cegis.OnExamples(ctx, f.Params, examples, first, mostExamples, func(shown []normalize.Example) []*term.Term {
			return learn(v, shown, func() bool { return host.Yield(ctx) != nil })
		}) {
			if body = v.spell(body); body != nil && host.Propose(ctx, body).Outcome == engine.Accepted {
				return nil
			}
		}
		return errNoProgram
	}}}
	if result != term.String || len(examples) > mostTabulated {
		return strategies
	}
	once := func(name string, find func(context.Context, engine.Host, *vocabulary, []normalize.Example) *term.Term, needs ...term.Op) {
		strategies = append(strategies, engine.Strategy{Name: name, Run: func(ctx context.Context, host engine.Host) error {
			if v := newVocabulary(host, f, task.Logic); v.has(needs...) {
				if body := find(ctx, host, v, examples); body != nil && host.Propose(ctx, body).Outcome == engine.Accepted {
					return nil
				}
			}
			return errNoProgram
		}})
	}
	if slices.Equal(params, []*term.Sort{term.String}) {
		once("loop", iterate, term.Ite, term.StrConcat, term.StrSubstr, term.StrIndexOf)
	}
	once("table", tabulate, term.Ite)
	return strategies
}

// learn returns the likeliest programs for some examples.
func learn(v *vocabulary, examples []normalize.Example, stop func() bool) []*term.Term {
	l := newLearner(v, examples, stop)
	if l == nil {
		return nil
	}
	switch v.Symbol.Result() {
	case term.Int:
		return l.integers()
	case term.Bool:
		return l.predicates()
	}
	if p := l.decide(); p.term != nil {
		return []*term.Term{p.term}
	}
	return nil
}
