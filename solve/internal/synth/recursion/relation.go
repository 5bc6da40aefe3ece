package recursion

import (
	"context"
	"errors"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/column"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	examplesPerRound = 50
	drawsPerRound    = 1500
	usualSize        = 6
)

// A relation is constraints between a function's inputs and its output. It gives an example wherever it allows just one output.
type relation struct {
	*spec.Function
	sampler  *eval.Sampler
	program  *eval.Program // over the parameters and then the result
	asked    column.Rows
	outputs  []term.Value // for those inputs
	examples column.Rows  // the inputs, and then the output
}

func newRelation(f *spec.Function, call *normalize.Invocation, seed uint64) *relation {
	holds := call.Formula
	if len(call.Others) > 0 {
		holds = term.Bind(term.Forall, call.Others, holds)
	}
	return &relation{
		Function: f, sampler: eval.NewSampler(seed, holds),
		program: eval.Compile(slices.Concat(call.Inputs, call.Results), holds),
	}
}

// output returns the only one that the relation allows. It is not Known if there may be several, or none.
func (r *relation) output(inputs []term.Value) term.Value {
	at := r.asked.Add(inputs)
	if at == len(r.outputs) {
		r.outputs = append(r.outputs, term.Value{})
		if outputs := r.program.Solutions(inputs, r.Symbol.Result(), 2); len(outputs) == 1 {
			r.outputs[at] = outputs[0]
		}
	}
	return r.outputs[at]
}

// refutes reports whether a body gives another output for some example.
func (r *relation) refutes(body *term.Term) bool {
	output, meaning := term.NewVariable("output", body.Sort()), term.TermValue(r.Lambda(body))
	program := eval.Compile(slices.Concat(r.Params, []*term.Symbol{output, r.Symbol}), formula.Eq(body, output.Term()))
	return slices.ContainsFunc(r.examples.List(), func(example []term.Value) bool {
		return program.Fails(append(slices.Clip(example), meaning))
	})
}

// draw adds examples, small ones first.
func (r *relation) draw(ctx context.Context, host engine.Host) error {
	enough := len(r.examples.List()) + examplesPerRound
	for draws := 0; draws < drawsPerRound && len(r.examples.List()) < enough; draws++ {
		// Once there are few small inputs left, as with one number, it goes on to larger ones.
		inputs := r.sampler.Sized(r.Symbol.Params(), min(2+draws/8, usualSize+draws/300))
		if eval.AllKnown(inputs) && r.output(inputs).Known() {
			r.examples.Add(append(inputs, r.output(inputs)))
		}
		if err := host.Yield(ctx); err != nil {
			return err
		}
	}
	if len(r.examples.List()) == 0 {
		return errors.New("the constraints fix no output")
	}
	return nil
}
