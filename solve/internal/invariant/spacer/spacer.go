package spacer

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/chc"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/invariant/reduce"
	"github.com/sygus2smt/sygus2smt/solve/internal/smt"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Options are z3 options, as keyword and value.
type Options []string

var noPreprocessing = Options{
	":fp.engine spacer",
	":fp.xform.slice false",
	":fp.xform.inline_linear false",
	":fp.xform.inline_eager false",
	":fp.xform.subsumption_checker false",
	":fp.xform.compress_unbound false",
	":fp.xform.tail_simplifier_pve false",
}

// Equalities makes Spacer generalize with the equalities that a state implies.
var Equalities = Options{":fp.spacer.use_euf_gen true"}

// Quantified lets Spacer's lemmas speak of all the elements of an array.
var Quantified = Options{":fp.spacer.q3.use_qgen true", ":fp.spacer.ground_pobs false", ":fp.spacer.mbqi false"}

// Global turns on global guidance, which z3 has from version 4.11.2.
var Global = Options{":fp.spacer.global true"}

// Seeded makes Spacer take other turns than it does with another seed.
func Seeded(seed int) Options { return Options{":fp.spacer.random_seed " + strconv.Itoa(seed)} }

// theories are those that z3 has in its logic for Horn clauses.
const theories = smtlib.Integers | smtlib.Reals | smtlib.Nonlinear | smtlib.BitVectors | smtlib.Arrays | smtlib.Datatypes | smtlib.Quantifiers

// Suits reports whether a task may use z3, and Spacer knows the theories of its clauses.
func Suits(task *engine.Task, clauses *chc.System) bool {
	return slices.Contains(task.Solvers, smt.Z3) && !smtlib.Survey(clauses.Vocabulary()...).Has(^theories)
}

// A Solver is one z3 process, good for one system.
type Solver struct {
	smt.Session
	symbols map[*reduce.Predicate]*term.Symbol
	options Options
	began   time.Time
}

// Start starts z3, without waiting for it.
func Start(ctx context.Context, host engine.Host, options Options) (*Solver, error) {
	config := smt.Config{Prefer: smt.Z3, Only: true, Logic: "HORN", Options: slices.Concat(noPreprocessing, options)}
	session, err := host.Open(ctx, config)
	return &Solver{Session: session, symbols: map[*reduce.Predicate]*term.Symbol{}, options: options, began: time.Now()}, err
}

// Solve seeks a model that extends the lemmas, which must be inductive, and then ends the process. A limit counts pauses too.
func (s *Solver) Solve(ctx context.Context, system *reduce.System, lemmas reduce.Model, limit time.Duration) (smt.Status, reduce.Model, error) {
	defer s.Close()
	status, err := s.check(ctx, system, lemmas, limit)
	if err != nil || status != smt.Sat {
		return status, nil, err
	}
	reply, err := s.Ask(ctx, "(get-model)")
	if err != nil {
		return smt.Unknown, nil, err
	}
	model := reduce.Model{}
	for _, p := range system.Predicates {
		meaning, err := s.meaning(reply, p)
		if err != nil {
			return smt.Unknown, nil, err
		}
		model[p] = formula.And(lemmas.Of(p), meaning)
	}
	return smt.Sat, model, nil
}

func (s *Solver) check(ctx context.Context, system *reduce.System, lemmas reduce.Model, limit time.Duration) (smt.Status, error) {
	for _, p := range system.Predicates {
		sorts := lists.Map(p.Params, (*term.Symbol).Result)
		s.symbols[p] = term.NewSymbol(term.Unknown, p.Name, sorts, term.Bool)
	}
	for _, rule := range system.Rules {
		s.Assert(chc.WithoutTesters(s.clause(rule, lemmas)))
	}
	if limit == 0 {
		return s.Check(ctx, 0)
	}
	// A session asks again if a pause has cut its limit short, and the Spacer of z3 5.1 crashes at a second check.
	turn, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	if status, err := s.Check(turn, 0); err == nil || turn.Err() == nil {
		return status, err
	}
	return smt.Unknown, ctx.Err()
}

func (s *Solver) clause(rule *reduce.Rule, lemmas reduce.Model) *term.Term {
	var body []*term.Term
	for _, premise := range rule.Premises {
		args := formula.Terms(premise.Args)
		body = append(body, s.symbols[premise.Predicate].Call(args...))
		for _, index := range premise.Also {
			body = append(body, s.symbols[premise.Predicate].Call(append(slices.Clone(args[:len(args)-1]), index)...))
		}
	}
	variables := append(rule.Inputs(), rule.Locals()...)
	// Spacer copies nested conditionals into its lemmas, unless each has a name.
	var namer formula.Rewriter
	namer.Before = func(t *term.Term) *term.Term {
		if t.Bound() != nil {
			return t
		}
		return nil
	}
	namer.After = func(t *term.Term) *term.Term {
		if t.Op() != term.Ite || t.Sort() == term.Bool {
			return t
		}
		name := term.NewVariable("t", t.Sort())
		variables, body = append(variables, name), append(body, term.Make(term.Eq, name.Term(), t))
		return name.Term()
	}
	terms, head := namer.RewriteAll(rule.Terms()), term.False
	if rule.Head != nil {
		head = s.symbols[rule.Head].Call(terms[1:]...)
	}
	implication := term.Make(term.Implies, formula.And(append(body, lemmas.Assumed(rule), terms[0])...), head)
	return term.Bind(term.Forall, variables, implication)
}

// meaning reads a predicate's definition. One that z3 leaves out is taken to be true.
func (s *Solver) meaning(model *sexpr.Node, p *reduce.Predicate) (*term.Term, error) {
	name := s.Text(s.symbols[p].Term())
	for _, definition := range model.Items {
		if definition.Head() != "define-fun" || len(definition.Items) != 5 || definition.Items[1].Text != name {
			continue
		}
		params, body := definition.Items[2], definition.Items[4]
		if len(params.Items) > 0 {
			body = sexpr.Node{Items: []sexpr.Node{{Kind: sexpr.Symbol, Text: "lambda"}, params, body}}
		}
		function, err := s.Read(&body, s.symbols[p].Term().Sort())
		if err != nil {
			return nil, errors.Join(errors.New("z3's model cannot be read"), err)
		}
		return formula.Expand(formula.Reduce(function, formula.Terms(p.Params))), nil
	}
	return term.True, nil
}
