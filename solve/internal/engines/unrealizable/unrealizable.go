package unrealizable

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/grammar"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/gate/certificate"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Engine is the unrealizable engine.
var Engine = engine.Engine{Name: "unrealizable", Plan: plan}

var errNoProof = errors.New("the grammar may have an answer")

// A prover holds one function's grammar against the task.
type prover struct {
	*engine.Task
	host     engine.Host
	function *spec.Function
	rules    []rule
	atProbes []probed
}

// A rule is a production that the start symbol reaches, without macros. Its term is nil for a constant.
type rule struct {
	*spec.Rule
	head     int
	expanded *term.Term
}

func plan(task *engine.Task) (strategies []engine.Strategy) {
	add := func(name string, f *spec.Function, try func(*prover, context.Context) bool) {
		strategies = append(strategies, engine.Strategy{Name: name, Run: func(ctx context.Context, host engine.Host) error {
			if try(&prover{Task: task, host: host, function: f, rules: rulesOf(f)}, ctx) {
				return nil
			}
			return errNoProof
		}})
	}
	hasGrammar := func(f *spec.Function) bool { return !f.Free && f.Grammar.Whole }
	at := slices.IndexFunc(task.Functions, hasGrammar)
	if at < 0 {
		return nil
	}
	f := task.Functions[at]
	if task.Examples() != nil {
		add("examples", f, (*prover).byExamples)
		return strategies
	}
	if at := slices.IndexFunc(task.Functions, func(f *spec.Function) bool { return hasGrammar(f) && len(grammar.Unreached(f)) > 0 }); at >= 0 {
		add("parameters", task.Functions[at], (*prover).byParameters)
	}
	sort := f.Symbol.Result()
	if len(task.Functions) == 1 && linear.Ordered(sort) && !slices.ContainsFunc(f.Symbol.Params(), func(s *term.Sort) bool { return s != sort }) && task.Invocation() != nil {
		add("pieces", f, (*prover).byPieces)
	}
	if len(lists.Filter(task.Functions, hasGrammar)) == len(task.Functions) && smtlib.Survey(task.Constraints...).Has(smtlib.Uninterpreted) {
		add("terms", f, (*prover).byTerms)
	}
	return strategies
}

func rulesOf(f *spec.Function) (rules []rule) {
	var expander formula.Expander
	for n := range grammar.Reachable(f.Grammar.Start(), func(*spec.Rule) bool { return true }) {
		for _, r := range n.Rules {
			if rules = append(rules, rule{Rule: r, head: n.Index}); !r.IsConstant() {
				rules[len(rules)-1].expanded = expander.Expand(r.Term)
			}
		}
	}
	return rules
}

// claim ends the search if the certificate holds. The checker is asked first, since a guess that fails is no fault.
func (p *prover) claim(ctx context.Context, c certificate.Certificate, format string, args ...any) bool {
	checked, _ := certificate.Check(ctx, p.host, p.Problem, c)
	return checked && p.host.Infeasible(ctx, engine.Witness{Reason: fmt.Sprintf(format, args...), Certificate: c})
}

func (p *prover) byParameters(ctx context.Context) bool {
	missing := grammar.Unreached(p.function)
	anywhere := []spec.Point{make(spec.Point, len(p.Variables))}
	return p.claim(ctx, certificate.Unreachable{Function: p.function, Params: missing, Points: anywhere},
		"the result of %s has to depend on %s, which its grammar cannot reach", p.function.Symbol, strings.Join(lists.Map(missing, (*term.Symbol).String), " or "))
}

// byTerms lists the terms of grammars that have few.
func (p *prover) byTerms(ctx context.Context) bool {
	const most = 32
	var c certificate.Terms
	choices := 1
	for _, f := range p.Functions {
		language := make([][]*term.Term, len(f.Grammar.NonTerminals))
		for grown := true; grown; {
			grown = false
			for n, r := range f.Grammar.Rules() {
				tuples := [][]*term.Term{nil}
				for _, child := range r.Children {
					var longer [][]*term.Term
					for _, tuple := range tuples {
						longer = append(longer, lists.Map(language[child.Index], func(t *term.Term) []*term.Term { return append(slices.Clip(tuple), t) })...)
					}
					if tuples = longer; len(tuples) > most {
						return false
					}
				}
				if r.IsConstant() || len(language[n.Index]) > most {
					return false
				}
				for _, tuple := range tuples {
					if t := r.Fill(tuple...); !slices.Contains(language[n.Index], t) {
						language[n.Index], grown = append(language[n.Index], t), true
					}
				}
			}
		}
		if c.Languages, choices = append(c.Languages, language), choices*len(language[0]); choices > most {
			return false
		}
	}
	return p.claim(ctx, c, "the grammar has finitely many terms, and each fails for some meaning of the declared sorts and functions")
}
