package gate

import (
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// mostSplits bounds the growth of a body, as each split may double a part of it.
const mostSplits = 16

// A sharer binds recursive calls with let.
type sharer struct {
	f      *term.Symbol
	names  []string // that are taken
	splits int
}

// shareCalls returns a body that repeats no recursive call on one path, which would take a program exponential time.
// It adds no call to any path either, since that one might not end. Repeats stay in a body that has a quantifier,
// is very large, or needs more than mostSplits.
func shareCalls(f *spec.Function, body *term.Term) *term.Term {
	if !callsItself(f, body) || body.Has(term.Binders) || formula.TreeSize(body) > wellfounded.LargestBody {
		return body
	}
	return (&sharer{f: f.Symbol, names: lists.Map(f.Params, (*term.Symbol).Name)}).share(body)
}

func (s *sharer) share(t *term.Term) *term.Term {
	calls := lists.Filter(formula.Calls(t), func(call *term.Term) bool { return call.Symbol() == s.f })
	if len(calls) == 0 {
		return t
	}
	sites := wellfounded.Sites(s.f, t)
	guards := lists.Map(calls, func(call *term.Term) []*term.Term { return guardsOf(call, sites) })
	for i, call := range calls {
		if len(guards[i]) > 1 && slices.Contains(guards[i], term.True) {
			return s.bind(call, t)
		}
	}
	for i, call := range calls {
		if len(guards[i]) > 1 && s.splits < mostSplits && s.repeats(call, t) {
			return s.split(formula.Conjuncts(guards[i][0])[0], t)
		}
	}
	return t.WithArgs(lists.Map(t.Args(), s.share))
}

// guardsOf returns the condition under which each occurrence of a call is reached, in the order of evaluation.
func guardsOf(call *term.Term, sites []wellfounded.Site) (guards []*term.Term) {
	for _, site := range sites {
		if !slices.Equal(site.Args, call.Args()) {
			continue
		}
		if guard := formula.And(formula.Conjuncts(site.Guard)...); guard != term.False {
			guards = append(guards, guard)
		}
	}
	return guards
}

// repeats reports whether a call occurs in two operands of t that one path may both evaluate.
func (s *sharer) repeats(call, t *term.Term) bool {
	makes := func(operand *term.Term) bool { return len(guardsOf(call, wellfounded.Sites(s.f, operand))) > 0 }
	if t.Op() == term.Ite && !makes(t.Args()[0]) {
		return false
	}
	return len(lists.Filter(t.Args(), makes)) > 1
}

func (s *sharer) bind(call, t *term.Term) *term.Term {
	name := "result"
	for n := 2; slices.Contains(s.names, name); n++ {
		name = fmt.Sprint("result", n)
	}
	s.names = append(s.names, name)
	result := term.NewVariable(name, call.Sort())
	rest := formula.Replacer(map[*term.Term]*term.Term{call: result.Term()}).Rewrite(t)
	return term.BindLet([]*term.Symbol{result}, []*term.Term{call}, s.share(rest))
}

// split moves a test that t is sure to make to the front, so that a call which it guards becomes sure in one branch.
func (s *sharer) split(test, t *term.Term) *term.Term {
	s.splits++
	if test.Op() == term.Not {
		test = formula.Not(test)
	}
	replacements := map[*term.Term]*term.Term{}
	for _, call := range formula.Calls(t) {
		if len(formula.Calls(call)) == 1 {
			replacements[call] = call // so that it still reads like its twin in the test
		}
	}
	given := func(value *term.Term) *term.Term {
		replacements[test] = value
		return eval.Simplify(formula.Replacer(replacements).Rewrite(t))
	}
	return s.share(formula.Ite(test, given(term.True), given(term.False)))
}
