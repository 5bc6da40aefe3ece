package gate

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/prove"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// checkTermination comes before the proof, since a definition that loops may be inconsistent and prove anything.
func (g *Gate) checkTermination(ctx context.Context, answer *Answer, claim prove.Claim) (verdict Verdict, ends bool) {
	for i, f := range answer.Functions {
		if !callsItself(f, answer.Bodies[i]) {
			continue
		}
		// The function stays uninterpreted, so a proof holds whatever its calls return.
		earlier := Answer{Functions: answer.Functions[:i], Bodies: answer.Bodies[:i]}
		claim.Variables = f.Params
		if ends, fault := g.descends(ctx, f, earlier.Apply(answer.Bodies[i]), claim); !ends {
			return endless(f.Symbol, fault), false
		}
	}
	return verdict, true
}

func endless(s *term.Symbol, fault error) Verdict {
	verdict := Verdict{Reason: s.String() + ": its recursion is not shown to end", Fault: fault}
	if fault == nil {
		verdict.Outcome = engine.Declined
	}
	return verdict
}

func (g *Gate) descends(ctx context.Context, f *spec.Function, body *term.Term, claim prove.Claim) (ends bool, fault error) {
	if formula.TreeSize(body) > wellfounded.LargestBody {
		return false, nil
	}
	sites := wellfounded.Sites(f.Symbol, body)
	if len(sites) == 0 || slices.ContainsFunc(sites, func(s wellfounded.Site) bool { return len(s.Args) == 0 }) {
		return false, nil
	}
	for _, decreases := range wellfounded.Orders(f.Params, body) {
		steps := lists.Map(sites, func(s wellfounded.Site) *term.Term { return formula.Implies(s.Guard, decreases(s.Args)) })
		if claim.Formula = eval.Simplify(formula.And(steps...)); failsOnSamples(claim) {
			continue
		}
		proof := g.prover.Decide(ctx, claim)
		if proof.Status == prove.Proved || proof.Fault != nil {
			return proof.Fault == nil, proof.Fault
		}
	}
	return false, nil
}

func failsOnSamples(claim prove.Claim) bool {
	program, sampler := eval.Compile(claim.Variables, claim.Formula), eval.NewSampler(0, claim.Formula)
	for range 32 {
		if truth := program.Run(sampler.Point(claim.Variables)); truth.Known() && !truth.Bool() {
			return true
		}
	}
	return false
}
