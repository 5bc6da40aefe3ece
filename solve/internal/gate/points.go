package gate

import (
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/prove"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	maxProbes = 96
	// probeBudget bounds subterms times probes, so that testing stays cheaper than a solver query.
	probeBudget = 40_000
)

// test evaluates the constraints on the known points and the probes. With no variables, that is a proof.
func (g *Gate) test(answer *Answer) prove.Proof {
	program := g.testers.Get().(*eval.Program)
	defer g.testers.Put(program)
	inputs := make([]term.Value, len(g.problem.Variables))
	for i, f := range g.problem.Functions {
		if len(f.Params) == 0 {
			inputs = append(inputs, eval.Closed(answer.Bodies[i]))
		} else {
			inputs = append(inputs, term.TermValue(f.Lambda(answer.Bodies[i])))
		}
	}
	inputs = append(inputs, lists.Map(g.weights, func(weight *term.Symbol) term.Value { return answer.Weights[weight] })...)
	if len(g.problem.Variables) == 0 {
		return prove.Evaluated(program.Run(inputs))
	}
	for _, points := range [][]spec.Point{g.Points(), g.probes()} {
		for _, point := range points {
			copy(inputs, point)
			if program.Fails(inputs) {
				return prove.Proof{Status: prove.Disproved, Point: point}
			}
		}
	}
	return prove.Proof{}
}

func (g *Gate) drawProbes() (probes []spec.Point) {
	sampler := eval.NewSampler(g.settings.Seed, g.conjecture)
	for i := range min(maxProbes, probeBudget/len(formula.Subterms(g.conjecture))) {
		probe := sampler.Point(g.problem.Variables)
		if i >= maxProbes/3 && g.conjecture.Has(term.Recursives) { // a solver would be slow to find so large a counterexample
			probe = sampler.Sized(formula.Sorts(g.problem.Variables), i/12)
		}
		if eval.AllKnown(probe) {
			probes = append(probes, probe)
		}
	}
	return probes
}
