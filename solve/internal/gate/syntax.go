package gate

import (
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar/derive"
	"github.com/sygus2smt/sygus2smt/internal/proc"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/logic"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// An objection is why bodies are not allowed, whatever they mean.
type objection struct {
	reason  string
	certain bool
}

func objectf(format string, args ...any) *objection {
	return &objection{fmt.Sprintf(format, args...), true}
}

func brief(t *term.Term) string { return proc.Clip(t.String(), 200) }

// A parse is a body, or its text, with a matcher that derives it.
type parse struct {
	matcher *derive.Matcher
	term    *term.Term
	size    int
}

// admit holds the bodies to the syntactic half of the specification.
func (g *Gate) admit(proposal Proposal) (*Answer, []parse, *objection) {
	functions, bodies := g.problem.Functions, proposal.Bodies
	if proposal.Definitions != nil {
		bodies = bodiesOf(proposal.Definitions)
	}
	if len(bodies) != len(functions) || slices.Contains(bodies, nil) {
		return nil, nil, objectf("not every function has a body")
	}
	answer := &Answer{Functions: functions, Bodies: slices.Clone(bodies), Sizes: make([]int, len(bodies)), Definitions: proposal.Definitions}
	parses := make([]parse, len(bodies))
	for i, f := range functions {
		var o *objection
		isText := proposal.Definitions != nil && proposal.Definitions[i].Syntax != nil
		switch {
		case bodies[i].Sort() != f.Symbol.Result():
			o = objectf("its body has sort %s", bodies[i].Sort())
		case isText && proposal.Definitions[i].OutOfScope != nil:
			o = objectf("in the scope of its synth-fun: %v", proposal.Definitions[i].OutOfScope)
		case f.Free:
			// A quantifier that only a macro has stays out of sight, behind the macro's name.
			if plain := eval.Simplify(formula.Expand(bodies[i])); proposal.Definitions != nil || !plain.Has(term.Binders) || bodies[i].Has(term.Binders) {
				answer.Bodies[i] = plain
			}
			if parses[i].size, o = formula.TreeSize(answer.Bodies[i]), g.admitFree(f, answer.Bodies[i], proposal.Definitions != nil); o == nil && isText {
				o = admitSymbols(f, bodies[i]) // what simplifies away is written all the same
			}
		case isText:
			parses[i], o = g.parseText(i, proposal.Definitions[i])
		default:
			parses[i], o = parseTerm(f.Grammar, bodies[i])
		}
		answer.Sizes[i] = parses[i].size
		if limit := g.settings.MaxSize; o == nil && limit > 0 && answer.Sizes[i] > limit {
			o = &objection{reason: fmt.Sprintf("its size is over %d", limit)}
		}
		for _, callee := range callees(answer.Bodies[i]) {
			if at := slices.Index(functions, g.problem.Function(callee)); o == nil && (at < 0 || at > i) {
				o = objectf("it calls %s, which is declared after it", callee)
			}
		}
		if o != nil {
			o.reason = f.Symbol.String() + ": " + o.reason
			return nil, nil, o
		}
	}
	return answer, parses, nil
}

func parseTerm(g *spec.Grammar, body *term.Term) (parse, *objection) {
	p, o := newParse(derive.NewMatcher(g), body)
	if o != nil && o.certain {
		o.reason = fmt.Sprintf("the grammar does not derive %s there", brief(p.matcher.Stray(body)))
	}
	return p, o
}

func newParse(matcher *derive.Matcher, t *term.Term) (parse, *objection) {
	switch d := matcher.Derive(t); {
	case d == nil:
		return parse{matcher: matcher}, objectf("the grammar does not derive it")
	case d.Size > derive.MaxPrinted:
		return parse{}, &objection{reason: "its body is too large to write out"}
	default:
		return parse{matcher, t, d.Size}, nil
	}
}

// admitFree holds a body with no grammar to the logic. One that is not given as text must also have need of its quantifiers.
func (g *Gate) admitFree(f *spec.Function, body *term.Term, given bool) *objection {
	if o := admitSymbols(f, body); o != nil {
		return o
	}
	for _, t := range formula.Subterms(body) {
		switch quantifier := t.Op() == term.Forall || t.Op() == term.Exists; {
		case quantifier && !g.problem.Logic.Quantified:
			return objectf("a body may have no quantifier, unless the logic is ALL or has arrays, or the constraints have one")
		case quantifier && !given && !g.problem.MayQuantify(f):
			return &objection{reason: "it takes no array, so a body without a quantifier is wanted"}
		case t.Op() == term.Literal && !derive.IsConstant(t):
			return objectf("a body may not hold %s", brief(t))
		case g.problem.Logic.Linear && logic.Nonlinear(t, func(arg *term.Term) bool { return !arg.Value().Known() }):
			return objectf("%s is not linear, as the logic %s requires", brief(t), g.problem.Logic.Name)
		}
	}
	return nil
}

// admitSymbols checks what a body with no grammar mentions, itself or through definitions.
func admitSymbols(f *spec.Function, body *term.Term) *objection {
	for _, v := range formula.Reachable(term.Variable, body) {
		if !slices.Contains(f.Params, v) {
			return objectf("%s is not one of its parameters", v)
		}
	}
	if body.Has(term.Oracles | term.Weights | term.Macros | term.Recursives) {
		if barred := append(formula.Reachable(term.Oracle, body), formula.Reachable(term.Weight, body)...); len(barred) > 0 {
			return objectf("a body may not hold %s", barred[0])
		}
	}
	if !f.MayRecurse && callsItself(f, body) {
		return objectf("it has no grammar and :recursion is off, so it may not call itself")
	}
	return nil
}
