package gate

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/grammar/derive"
	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/elab"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// spell returns the definition of f that is most likely to read back as the body, with these weights.
// Nothing here has to be right, since it is the text that is judged.
func (g *Gate) spell(site *elab.Site, f *spec.Function, body *term.Term, weights Weighing) string {
	printer := term.Printer{SymbolText: func(s *term.Symbol) string {
		name := s.Name()
		switch {
		case s.Kind() == term.Constructor && len(s.Result().Args()) == 0 && site.Overloads(s):
			return "(as " + s.String() + " " + s.Result().String() + ")"
		case s.Kind() == term.Variable && !slices.Contains(f.Params, s):
			for site.Declares(name) {
				name += "_"
			}
		}
		return term.Quote(name)
	}}
	if f.Free {
		return derive.Definition(f, shareCalls(f, avoidHidden(site, body)), nil, printer)
	}
	keywords, symbols := g.problem.WeightsOf(f)
	total := lists.Map(symbols, func(s *term.Symbol) term.Value { return weights[s] })
	return derive.Definition(f, body, derive.NewMatcher(f.Grammar).Nearest(g.problem, keywords, total, body), printer)
}

// paraphrases say what operators mean, of operands a and b, for a file that has taken their names.
var paraphrases = map[term.Op]string{
	term.Not: "(ite a false true)", term.And: "(ite a b false)", term.Or: "(ite a true b)", term.Implies: "(ite a b true)",
	term.Xor: "(distinct a b)", term.Distinct: "(not (= a b))", term.Abs: "(ite (< a 0) (- a) a)",
	term.Le: "(>= b a)", term.Lt: "(> b a)", term.Ge: "(<= b a)", term.Gt: "(< b a)", term.Mod: "(- a (* b (div a b)))",
	term.BVNot: "(bvnand a a)", term.BVNeg: "(bvsub (bvxor a a) a)", term.BVAnd: "(bvnot (bvnand a b))", term.BVOr: "(bvnot (bvnor a b))",
	term.BVXor: "(bvnot (bvxnor a b))", term.BVAdd: "(bvsub a (bvneg b))", term.BVSub: "(bvadd a (bvneg b))",
}

// avoidHidden rewrites a body with no grammar so that it needs fewer names that its site lacks.
func avoidHidden(site *elab.Site, body *term.Term) *term.Term {
	var rewriter formula.Rewriter
	rewriter.After = func(t *term.Term) *term.Term {
		s, args := t.Symbol(), t.Args()
		isTester := s != nil && s.Kind() == term.Tester
		switch {
		case len(args) == 0:
		case isTester && !site.Hides(t) && site.Overloads(s.Owner()): // a tester cannot say its sort, but a constructor can
			fields := lists.Map(s.Owner().Selectors(), func(selector *term.Symbol) *term.Term { return selector.Call(args[0]) })
			return term.Make(term.Eq, args[0], s.Owner().Call(fields...))
		case !site.Hides(t):
		case s == nil:
			return paraphrase(t)
		case !isTester && s.Kind() != term.Selector:
		case args[0].Op() == term.Ite:
			parts := args[0].Args()
			return formula.Ite(parts[0], rewriter.Rewrite(s.Call(parts[1])), rewriter.Rewrite(s.Call(parts[2])))
		case isTester:
			return testOthers(s.Owner(), args[0])
		case args[0].Symbol() == s.Owner():
			return args[0].Args()[slices.Index(s.Owner().Selectors(), s)]
		}
		return t
	}
	return rewriter.Rewrite(body)
}

// testOthers says that a constructor made t, without naming it.
func testOthers(constructor *term.Symbol, t *term.Term) *term.Term {
	if s := t.Symbol(); s != nil && s.Kind() == term.Constructor {
		return formula.Bool(s == constructor)
	}
	others := lists.Filter(t.Sort().Constructors(), func(c *term.Symbol) bool { return c != constructor })
	return formula.Not(formula.Or(lists.Map(others, func(c *term.Symbol) *term.Term { return c.Tester().Call(t) })...))
}

func paraphrase(t *term.Term) *term.Term {
	args := t.Args()
	if len(args) > 2 && (t.Op() == term.And || t.Op() == term.Or) {
		args = []*term.Term{args[0], paraphrase(term.Make(t.Op(), args[1:]...))}
	}
	n, err := sexpr.NewParser(paraphrases[t.Op()]).Next()
	if err != nil || len(args) > 2 {
		return t
	}
	scope, operands := elab.NewScope(), make([]*term.Symbol, len(args))
	for i, arg := range args {
		operands[i] = term.NewVariable("ab"[i:i+1], arg.Sort())
		scope.Bind(operands[i].Name(), operands[i])
	}
	meaning, err := scope.Term(n, t.Sort())
	if err != nil {
		return t
	}
	return formula.Substitute(meaning, operands, args)
}
