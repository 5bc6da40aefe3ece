package recursion

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/wellfounded"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/normalize"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

const (
	rounds     = 6
	firstLimit = 120 * time.Millisecond // for a base case or a step; it triples each round, and deeper schemes get less
	// A base case or step is a table of the examples if it is larger, or has a node for each beyond the small size.
	largestPart, smallPart = 40, 6
)

// A scheme is a shape of structural recursion: where it makes calls, and on what arguments.
type scheme struct {
	recurs *term.Term
	calls  [][]*term.Term
	fields []*term.Term // of the values that it takes apart
	depth  int          // the selectors on the way to a call
}

// schemes returns recursion on each parameter, on each pair together, and on each two steps at a time.
func schemes(params []*term.Symbol) []scheme {
	var single, paired, double []scheme
	whole := scheme{recurs: term.True, calls: [][]*term.Term{formula.Terms(params)}}
	for i := range params {
		first := whole.descend(i)
		if len(first.calls) == 0 {
			continue
		}
		if single = append(single, first); len(first.calls) > 1 {
			continue
		}
		double = append(double, first.descend(i))
		for j := range i {
			paired = append(paired, first.descend(j))
		}
	}
	return lists.Filter(slices.Concat(single, paired, double), func(s scheme) bool { return len(s.calls) > 0 })
}

// descend replaces an argument of the only call by each of its parts. All must belong to one constructor.
func (s scheme) descend(at int) (deeper scheme) {
	args := s.calls[0]
	parts := wellfounded.Predecessors(args[at])
	if args[at].Sort().Kind() != term.KindDatatype || slices.ContainsFunc(parts, func(p wellfounded.Predecessor) bool { return p.Exists != parts[0].Exists }) {
		return scheme{}
	}
	for _, part := range parts {
		deeper.fields = slices.Concat(s.fields, lists.Map(part.Value.Symbol().Owner().Selectors(), func(field *term.Symbol) *term.Term { return field.Call(args[at]) }))
		deeper.recurs, deeper.depth = formula.And(s.recurs, part.Exists), s.depth+1
		deeper.calls = append(deeper.calls, slices.Concat(args[:at], []*term.Term{part.Value}, args[at+1:]))
	}
	return deeper
}

// A folder looks for the base case and the step of a scheme.
type folder struct {
	*relation
	task    *engine.Task
	host    engine.Host
	helpers []*term.Symbol // those that may be called just now
}

// BySchemes returns a search for a structural recursion, or nil if the task does not allow one. The constraints give the
// results of the calls too, so base case and step are problems of examples with no recursion, as in Escher
// (Albarghouthi, Gulwani and Kincaid, CAV 2013).
func BySchemes(task *engine.Task) func(context.Context, engine.Host) error {
	if len(task.Functions) != 1 || !task.Functions[0].MayRecurse || task.Examples() != nil || len(schemes(task.Functions[0].Params)) == 0 {
		return nil
	}
	problem := new(*task.Problem)
	problem.Constraints = normalize.WithoutLemmas(task.Constraints)
	call := engine.NewTask(problem, task.Settings).Invocation()
	if call == nil {
		return nil
	}
	return func(ctx context.Context, host engine.Host) error {
		return (&folder{relation: newRelation(task.Functions[0], call, task.Seed), task: task, host: host}).run(ctx)
	}
}

func (f *folder) run(ctx context.Context) error {
	proposed, vocabularies, shapes := map[*term.Term]bool{}, f.vocabularies(), schemes(f.Params)
	for round, limit := 0, firstLimit; round < rounds; round, limit = round+1, 3*limit {
		if err := f.draw(ctx, f.host); err != nil {
			return err
		}
		for _, f.helpers = range vocabularies {
			for _, s := range shapes {
				body := f.fold(ctx, s, limit/time.Duration(s.depth*s.depth))
				if body == nil || proposed[body] {
					continue
				}
				// Further examples refute a coincidence, which a solver would be slow to do.
				if err := f.draw(ctx, f.host); err != nil {
					return err
				}
				if proposed[body] = true; !f.refutes(body) && f.host.Propose(ctx, body).Outcome == engine.Accepted {
					return nil
				}
			}
		}
	}
	return errors.New("no structural recursion fits")
}

// fold returns a body of a scheme that fits the examples, or nil.
func (f *folder) fold(ctx context.Context, s scheme, limit time.Duration) *term.Term {
	var bases, steps [][]term.Value
	params := formula.Terms(f.Params)
	over := func(ts []*term.Term) *eval.Program { return eval.Compile(f.Params, ts...) }
	recurs, fields, arguments := eval.Compile(f.Params, s.recurs), over(s.fields), lists.Map(s.calls, over)
	for _, example := range f.examples.List() {
		inputs, output := example[:len(f.Params)], example[len(f.Params):]
		if !recurs.Run(inputs).Bool() {
			bases = append(bases, example)
			continue
		}
		results := lists.Map(arguments, func(args *eval.Program) []term.Value {
			if result := f.output(args.RunAll(inputs)); result.Known() {
				return []term.Value{result}
			}
			return f.sampler.Sized([]*term.Sort{f.Symbol.Result(), f.Symbol.Result()}, usualSize) // the step must not depend on it
		})
		for _, chosen := range lists.Product(results, examplesPerRound) {
			steps = append(steps, slices.Concat(inputs, fields.RunAll(inputs), chosen, output))
		}
	}
	calls := lists.Map(s.calls, func(args []*term.Term) *term.Term { return f.Symbol.Call(args...) })
	step := f.solve(ctx, slices.Concat(params, s.fields, calls), steps, limit)
	if step == nil || !step.Has(term.Unknowns) {
		return nil
	}
	base := f.solve(ctx, params, bases, limit)
	if base == nil {
		return nil
	}
	return formula.Ite(s.recurs, step, base)
}

// solve has the portfolio find a term that is made of the leaves, from rows of their values and its own.
func (f *folder) solve(ctx context.Context, leaves []*term.Term, rows [][]term.Value, limit time.Duration) *term.Term {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	problem, part := f.task.Part(leaves, f.Symbol.Result(), f.helpers...)
	problem.Constraints = lists.Map(rows, func(row []term.Value) *term.Term {
		return formula.Eq(part.Symbol.Call(formula.Literals(row[:len(leaves)])...), row[len(leaves)].Term())
	})
	bodies, _ := f.host.Solve(ctx, problem)
	if bodies == nil || formula.TreeSize(bodies[0]) > min(largestPart, smallPart+len(rows)) {
		return nil
	}
	return formula.Substitute(bodies[0], part.Params, leaves)
}

// vocabularies returns sets of the functions that the problem defines before this one, and that need nothing but their
// arguments. Predicates come alone, and then the others, as a quantified predicate is slow on the large values that those build.
func (f *folder) vocabularies() [][]*term.Symbol {
	symbols := f.task.Signature.Symbols
	all := lists.Filter(symbols[:max(0, slices.Index(symbols, f.Symbol))], func(s *term.Symbol) bool {
		_, body := s.Definition()
		return body != nil && len(formula.Reachable(term.Unknown, s.Term())) == 0 &&
			!slices.ContainsFunc(f.task.Signature.Universals, func(u spec.Universal) bool { return u.Symbol == s })
	})
	return slices.CompactFunc([][]*term.Symbol{
		lists.Filter(all, func(s *term.Symbol) bool { return s.Result() == term.Bool }),
		lists.Filter(all, func(s *term.Symbol) bool {
			_, body := s.Definition()
			return !formula.Expand(body).Has(term.Binders)
		}),
	}, slices.Equal)
}
