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
	rounds     = 5
	firstLimit = 120 * time.Millisecond // for a base case or a step; it triples each round, and deeper schemes get less
	// A larger base case or step is a table of the examples.
	largestPart = 40
)

// A scheme is a shape of structural recursion: where it makes calls, and on what arguments.
type scheme struct {
	recurs *term.Term
	calls  [][]*term.Term
	depth  int // the selectors on the way to a call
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
	proposed, vocabularies := map[*term.Term]bool{}, f.vocabularies()
	for round, limit := 0, firstLimit; round < rounds; round, limit = round+1, 3*limit {
		if err := f.draw(ctx, f.host); err != nil {
			return err
		}
		for _, f.helpers = range vocabularies {
			for _, s := range schemes(f.Params) {
				if body := f.fold(ctx, s, limit/time.Duration(s.depth*s.depth)); body != nil && !proposed[body] {
					if proposed[body] = true; f.host.Propose(ctx, body).Outcome == engine.Accepted {
						return nil
					}
				}
			}
		}
	}
	return errors.New("no structural recursion fits")
}

// fold returns a body of a scheme that fits the examples, or nil.
func (f *folder) fold(ctx context.Context, s scheme, limit time.Duration) *term.Term {
	var bases, steps [][]term.Value
	for _, example := range f.examples {
		inputs, output := example[:len(f.Params)], example[len(f.Params):]
		at := func(t *term.Term) term.Value { return eval.Compile(f.Params, t).Run(inputs) }
		if !at(s.recurs).Bool() {
			bases = append(bases, example)
			continue
		}
		results := lists.Map(s.calls, func(args []*term.Term) []term.Value {
			if result := f.output(lists.Map(args, at)); result.Known() {
				return []term.Value{result}
			}
			return []term.Value{f.sampler.Sized(f.Symbol.Result(), 2), f.sampler.Sized(f.Symbol.Result(), 8)} // the step must not depend on it
		})
		for _, chosen := range lists.Product(results, examplesPerRound) {
			steps = append(steps, slices.Concat(inputs, chosen, output))
		}
	}
	step := f.solve(ctx, steps, lists.Map(s.calls, func(args []*term.Term) *term.Term { return f.Symbol.Call(args...) }), limit)
	if step == nil || !step.Has(term.Unknowns) {
		return nil
	}
	base := f.solve(ctx, bases, nil, limit)
	if base == nil {
		return nil
	}
	return formula.Ite(s.recurs, step, base)
}

// solve has the portfolio find a term over the parameters and some calls, from rows of their values and its own.
func (f *folder) solve(ctx context.Context, rows [][]term.Value, calls []*term.Term, limit time.Duration) *term.Term {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	results := lists.Map(calls, func(*term.Term) *term.Symbol { return term.NewVariable("result", f.Symbol.Result()) })
	part := &spec.Function{Params: slices.Concat(f.Params, results), Free: true}
	part.Symbol = term.NewSymbol(term.Unknown, "part!", formula.Sorts(part.Params), f.Symbol.Result())
	part.Grammar = spec.FreeGrammar(part.Params, f.Symbol.Result(), f.task.Logic, f.helpers...)
	problem := &spec.Problem{Name: f.task.Name, Logic: f.task.Logic, Signature: f.task.Signature, Functions: []*spec.Function{part}}
	problem.Constraints = lists.Map(rows, func(row []term.Value) *term.Term {
		return formula.Eq(part.Symbol.Call(formula.Literals(row[:len(part.Params)])...), row[len(part.Params)].Term())
	})
	bodies, _ := f.host.Solve(ctx, problem)
	if bodies == nil || formula.TreeSize(bodies[0]) > largestPart {
		return nil
	}
	return formula.Substitute(bodies[0], results, calls)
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
