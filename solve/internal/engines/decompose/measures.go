package decompose

import (
	"context"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

var sizeOperators = map[string]string{"Seq": "seq.len", "Set": "set.card", "Bag": "bag.card"}

// byMeasures replaces each collection by its size, and then adds the ends of the sequences that are never empty.
// The measures may miss what the function depends on, so an answer that only lists the examples is dropped.
func (r reducer) byMeasures(ctx context.Context, whole table) *term.Term {
	width := 0
	for _, ends := range []bool{false, true} {
		t := whole
		for i, input := range slices.Backward(whole.inputs) {
			if !eval.IsCollection(input.Sort()) {
				continue
			}
			empty := eval.Default(input.Sort()).Term()
			withEnds := ends && input.Sort().Name() == "Seq" && !slices.ContainsFunc(t.rows, func(w row) bool { return w.args[i] == empty })
			t = t.withInput(i, func(c *term.Term) []*term.Term { return measures(c, withEnds) })
		}
		if len(t.inputs) == width {
			break
		}
		width = len(t.inputs)
		if body := r.solve(ctx, t, nil); body != nil && !t.isListedBy(body) {
			return body
		}
	}
	return nil
}

func measures(collection *term.Term, withEnds bool) []*term.Term {
	size := apply(sizeOperators[collection.Sort().Name()], nil, collection)
	all := []*term.Term{size}
	if withEnds {
		last := term.Make(term.Sub, size, formula.Int(1))
		all = append(all, apply("seq.nth", nil, collection, formula.Int(0)), apply("seq.nth", nil, collection, last))
	}
	return eval.NewSimplifier().RewriteAll(all)
}
