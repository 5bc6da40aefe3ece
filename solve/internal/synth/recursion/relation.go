package recursion

import (
	"context"
	"errors"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/normalize"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	examplesPerRound = 50
	drawsPerRound    = 1500
	largestInput     = 9
)

// A relation is constraints between a function's inputs and its output. It gives an example wherever it allows just one output.
type relation struct {
	*spec.Function
	sampler  *eval.Sampler
	program  *eval.Program             // over the parameters and then the result
	outputs  map[*term.Term]term.Value // by the call
	examples [][]term.Value            // the inputs, and then the output
}

func newRelation(f *spec.Function, call *normalize.Invocation, seed uint64) *relation {
	holds := call.Formula
	if len(call.Others) > 0 {
		holds = term.Bind(term.Forall, call.Others, holds)
	}
	return &relation{
		Function: f, sampler: eval.NewSampler(seed, holds),
		program: eval.Compile(slices.Concat(call.Inputs, call.Results), holds), outputs: map[*term.Term]term.Value{},
	}
}

// output returns the only one that the relation allows, and keeps it as an example.
// It is not Known if there may be several, or none.
func (r *relation) output(inputs []term.Value) term.Value {
	call := r.Symbol.Call(formula.Literals(inputs)...)
	output, known := r.outputs[call]
	if !known {
		if outputs := r.program.Solutions(inputs, r.Symbol.Result(), 2); len(outputs) == 1 {
			output = outputs[0]
		}
		if r.outputs[call] = output; output.Known() {
			r.examples = append(r.examples, append(inputs, output))
		}
	}
	return output
}

// draw adds examples, small ones first.
func (r *relation) draw(ctx context.Context, host engine.Host) error {
	enough := len(r.examples) + examplesPerRound
	for draws := 0; draws < drawsPerRound && len(r.examples) < enough; draws++ {
		size := min(2+draws/8, largestInput)
		inputs := lists.Map(r.Symbol.Params(), func(sort *term.Sort) term.Value { return r.sampler.Sized(sort, size) })
		if eval.AllKnown(inputs) {
			r.output(inputs)
		}
		if err := host.Yield(ctx); err != nil {
			return err
		}
	}
	if len(r.examples) == 0 {
		return errors.New("the constraints fix no output")
	}
	return nil
}
