package gate

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/prove"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// checkSteered shows that the problem's own recursive functions end, where that depends on the
// answer. An answer that makes one loop may make its definition inconsistent, and a solver then proves anything.
func (g *Gate) checkSteered(ctx context.Context, answer *Answer, claim prove.Claim) (verdict Verdict, ends bool) {
	if !g.conjecture.Has(term.Recursives) {
		return verdict, true
	}
	all := formula.Reachable(term.Recursive, g.conjecture)
	for _, s := range all {
		if !needsAnswer(s.Term()) {
			continue
		}
		// The functions that lead back to s become uninterpreted, so that a proof leans on none of their definitions.
		params, body := s.Definition()
		cycle := slices.DeleteFunc(slices.Clone(all), func(other *term.Symbol) bool { return !leadsTo(s, other) || !leadsTo(other, s) })
		standIns := lists.Map(cycle, func(member *term.Symbol) *term.Symbol {
			return term.NewSymbol(term.Unknown, member.Name(), member.Params(), member.Result())
		})
		body = formula.Substitute(formula.Expand(body), cycle, formula.Terms(standIns))
		if !slices.ContainsFunc(standIns, func(callee *term.Symbol) bool { return isSteered(callee, body) }) {
			continue
		}
		if len(cycle) > 1 {
			return endless(s, nil), false
		}
		claim.Variables = params
		if ends, fault := g.descends(ctx, &spec.Function{Symbol: standIns[0], Params: params}, answer.Apply(body), claim); !ends {
			return endless(s, fault), false
		}
	}
	return verdict, true
}

func leadsTo(caller, callee *term.Symbol) bool {
	_, body := caller.Definition()
	return slices.Contains(formula.Reachable(term.Recursive, body), callee)
}

func needsAnswer(ts ...*term.Term) bool {
	return len(formula.Reachable(term.Unknown, ts...))+len(formula.Reachable(term.Weight, ts...)) > 0
}

// isSteered reports whether the answer may decide when a body makes a call, or on what.
func isSteered(callee *term.Symbol, body *term.Term) bool {
	return formula.TreeSize(body) > wellfounded.LargestBody || slices.ContainsFunc(wellfounded.Sites(callee, body), func(s wellfounded.Site) bool {
		return needsAnswer(s.Guard) || needsAnswer(s.Args...)
	})
}
