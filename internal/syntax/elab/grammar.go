package elab

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A grammarReader reads the grammar of one function.
type grammarReader struct {
	*reader
	function     *spec.Function
	nonTerminals map[*binding]*spec.NonTerminal
	// letNames has every name that a let of the grammar binds.
	letNames map[string]bool
	holes    []hole // of the rule under way
	places   map[*spec.Rule]*sexpr.Node
}

type hole struct {
	offset   int32
	variable *term.Symbol
	child    *spec.NonTerminal
}

func (r *reader) synthesize(n *sexpr.Node) {
	result, rest := term.Bool, []sexpr.Node(nil)
	if n.Head() == "synth-inv" {
		rest = shaped(n, 3, 5, "(synth-inv NAME ((NAME SORT)...) GRAMMAR)")[3:]
	} else {
		items := shaped(n, 4, 6, "(synth-fun NAME ((NAME SORT)...) SORT GRAMMAR)")
		result, rest = r.sort(&items[3]), items[4:]
		firstOrder(&items[3], result)
	}
	name := &n.Items[1]
	mark := r.scope.mark()
	f := &spec.Function{Params: r.variables(&n.Items[2]), SortsBefore: len(r.signature.Sorts), UniversalsBefore: len(r.signature.Universals)}
	r.scope.unwind(mark)
	f.Symbol = term.NewSymbol(term.Unknown, name.Text, formula.Sorts(f.Params), result)
	r.declareSymbol(name, &binding{value: f.Symbol.Term()})
	r.functions = append(r.functions, f)
	if len(rest) == 0 {
		f.Free, f.Grammar = true, spec.FreeGrammar(f.Params, result, r.specLogic(), r.recursiveFunctions()...)
		f.MayRecurse = r.features&recursion != 0
		(&Site{f, r.scope}).dropHidden()
		return
	}
	r.needFeature(&rest[0], grammars)
	mark = r.scope.mark()
	for _, param := range f.Params {
		r.scope.bindLocal(param.Name(), param.Term(), nil)
	}
	g := &grammarReader{reader: r, function: f, nonTerminals: map[*binding]*spec.NonTerminal{}, letNames: map[string]bool{}}
	r.grammar, r.letVariables, r.verbatim = g, map[variableKey]*term.Symbol{}, true
	g.read(rest)
	r.grammar, r.letVariables, r.verbatim = nil, nil, false
	r.scope.unwind(mark)
}

// read takes the predeclaration, if there is one, and the rule listing.
func (g *grammarReader) read(parts []sexpr.Node) {
	g.function.Grammar = &spec.Grammar{Whole: true}
	listing := &parts[len(parts)-1]
	groups := list(listing, "a list of non-terminals with their rules")
	for i := range groups {
		shaped(&groups[i], 3, 3, "(NON-TERMINAL SORT (RULE...))")
	}
	heads := groups
	if len(parts) == 2 {
		heads = list(&parts[0], "a list of non-terminals")
	} else {
		g.breach(listing, "a grammar with no predeclaration is version 1 syntax")
		if at := slices.IndexFunc(groups, func(n sexpr.Node) bool { return n.Items[0].Text == "Start" }); at > 0 {
			heads = slices.Concat(groups[at:at+1], groups[:at], groups[at+1:])
		}
	}
	if len(heads) == 0 {
		fail(&parts[0], "a grammar needs a non-terminal")
	}
	for i := range heads {
		if len(parts) == 2 {
			shaped(&heads[i], 2, 2, "(NON-TERMINAL SORT)")
		}
		g.declareNonTerminal(&heads[i].Items[0], &heads[i].Items[1])
	}
	if start, want := g.function.Grammar.Start(), g.function.Symbol.Result(); start.Sort != want {
		fail(&heads[0], "the start symbol has sort %s, but the function gives %s", start.Sort, want)
	}
	g.collectBinders(listing)
	for i := range groups {
		g.group(groups[i].Items, i)
	}
	if g.strict != nil {
		g.checkGrammar()
	}
}

func (g *grammarReader) declareNonTerminal(name, sort *sexpr.Node) {
	grammar := g.function.Grammar
	n := &spec.NonTerminal{Name: g.newName(name), Sort: g.sort(sort), Index: len(grammar.NonTerminals)}
	if old := g.scope.lookup(n.Name); old != nil && old.role == nonTerminal {
		fail(name, "non-terminal %s is declared twice", show(name))
	} else if old != nil && old.role == local {
		g.breach(name, "non-terminal %s hides a parameter", show(name))
	}
	b := &binding{value: term.NewVariable(n.Name, n.Sort).Term(), role: nonTerminal}
	g.scope.bind(n.Name, b)
	g.nonTerminals[b] = n
	grammar.NonTerminals = append(grammar.NonTerminals, n)
}

func (g *grammarReader) group(items []sexpr.Node, position int) {
	n := g.nonTerminals[g.scope.lookup(items[0].Text)]
	if n == nil || !items[0].IsSymbol() {
		fail(&items[0], "%s is not among the predeclared non-terminals", show(&items[0]))
	}
	if sort := g.sort(&items[1]); sort != n.Sort {
		fail(&items[1], "non-terminal %s was predeclared with sort %s, not %s", show(&items[0]), n.Sort, sort)
	}
	rules := list(&items[2], "a list of rules")
	if len(rules) == 0 {
		g.breach(&items[2], "a list of rules cannot be empty")
	} else if n.Index < position && g.function.Grammar.Start().Name != "Start" {
		g.breach(&items[0], "the rules must come in the order of the predeclaration")
	}
	for i := range rules {
		body := &rules[i]
		var weights []*big.Int
		if body.Head() == "!" {
			annotated := shaped(body, 3, unlimited, "(! TERM ATTRIBUTE...)")
			body, weights = &annotated[1], g.ruleWeights(attributes(annotated[2:]))
		}
		for _, rule := range g.rules(n, body) {
			rule.Weights = weights
			n.Rules = append(n.Rules, rule)
			if g.strict != nil {
				if g.places == nil {
					g.places = map[*spec.Rule]*sexpr.Node{}
				}
				g.places[rule] = body
			}
		}
	}
}

// rules returns the rules that one grammar term stands for.
func (g *grammarReader) rules(n *spec.NonTerminal, body *sexpr.Node) []*spec.Rule {
	switch class := body.Head(); class {
	case "Constant", "Variable", "InputVariable", "LocalVariable":
		return g.class(n, body, class)
	}
	if len(g.letNames) > 0 && g.usesOuterLet(body, nil) {
		g.function.Grammar.Whole = false
		return nil
	}
	g.holes = g.holes[:0]
	rule := &spec.Rule{Term: g.convert(body, g.term(body, n.Sort), n.Sort)}
	if rule.Term.Sort() != n.Sort {
		fail(body, "this rule has sort %s, but its non-terminal %s has sort %s", rule.Term.Sort(), term.Quote(n.Name), n.Sort)
	}
	slices.SortFunc(g.holes, func(a, b hole) int { return cmp.Compare(a.offset, b.offset) })
	for _, h := range g.holes {
		rule.Holes, rule.Children = append(rule.Holes, h.variable), append(rule.Children, h.child)
	}
	rule.Spelling = g.spell(body)
	return []*spec.Rule{rule}
}

func (g *grammarReader) class(n *spec.NonTerminal, body *sexpr.Node, class string) (rules []*spec.Rule) {
	if sort := g.sort(&shaped(body, 2, 2, "("+class+" SORT)")[1]); sort != n.Sort {
		fail(body, "this rule has sort %s, but its non-terminal %s has sort %s", sort, term.Quote(n.Name), n.Sort)
	}
	if class == "Constant" {
		firstOrder(body, n.Sort)
		return []*spec.Rule{{}}
	}
	if class != "Variable" {
		g.breach(body, "%s is version 1 syntax", class)
	}
	if class != "InputVariable" && len(g.letNames) > 0 {
		g.function.Grammar.Whole = false
	}
	for _, param := range g.function.Params {
		if param.Term().Sort() == n.Sort && class != "LocalVariable" {
			rules = append(rules, &spec.Rule{Term: param.Term()})
		}
	}
	return rules
}

// hole returns a fresh variable for one use of a non-terminal.
func (g *grammarReader) hole(name *sexpr.Node, b *binding) *term.Term {
	child := g.nonTerminals[b]
	h := hole{name.Offset, term.NewVariable(child.Name, child.Sort), child}
	g.holes = append(g.holes, h)
	return h.variable.Term()
}

func (g *grammarReader) refuseUniversal(name *sexpr.Node, b *binding) {
	switch {
	case b.is(term.Variable):
		fail(name, "a grammar cannot mention the universal variable %s", show(name))
	case b.is(term.Oracle):
		fail(name, "a grammar cannot mention the oracle function %s", show(name))
	case len(b.captured) > 0:
		fail(name, "a grammar cannot call %s, which mentions the universal variable %s", show(name), b.captured[0])
	}
	fail(name, "a grammar cannot call %s, which mentions a weight, an oracle or a universal function", show(name))
}

// recursiveFunctions returns those of the file's so far that a body may call. No term of the theories can stand for them.
func (r *reader) recursiveFunctions() []*term.Symbol {
	return lists.Filter(r.signature.Symbols, func(s *term.Symbol) bool {
		b := r.scope.lookup(s.Name())
		return s.Kind() == term.Recursive && b != nil && b.role == global && len(formula.Reachable(term.Unknown, s.Term())) == 0 &&
			!slices.ContainsFunc(s.Params(), func(param *term.Sort) bool { return param.Kind() == term.KindFunction })
	})
}
