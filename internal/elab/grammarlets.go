package elab

import (
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/sexpr"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Version 1 lets a rule bind a variable that other rules use. An engine builds terms
// from closed parts, so those other rules are left out, and the grammar is Partial.

// collectBinders finds the names that the grammar's lets bind. It refuses a bound name that
// already has a meaning, since in an answer's text it would capture what fills the holes.
func (g *grammarReader) collectBinders(n *sexpr.Node) {
	head := n.Head()
	if binds := head == "let" || head == "forall" || head == "exists" || head == "lambda"; binds && len(n.Items) == 3 {
		for _, item := range n.Items[1].Items {
			if len(item.Items) == 0 {
				continue
			}
			name := &item.Items[0]
			g.refuseCapture(name, &n.Items[2])
			if head == "let" {
				if g.letNames == nil {
					g.letNames = map[string]bool{}
				}
				g.letNames[name.Text] = true
			}
		}
	} else if head == "match" && len(n.Items) == 3 {
		for _, item := range n.Items[2].Items {
			if len(item.Items) == 2 {
				for _, name := range append([]sexpr.Node{item.Items[0]}, item.Items[0].Items...) {
					if !g.scope.lookup(name.Text).is(term.Constructor) {
						g.refuseCapture(&name, &item.Items[1])
					}
				}
			}
		}
	}
	for i := range n.Items {
		g.collectBinders(&n.Items[i])
	}
}

func (g *grammarReader) refuseCapture(name, body *sexpr.Node) {
	if b := g.scope.lookup(name.Text); b != nil && name.IsSymbol() && b.role != universal && b.role != nonTerminal && g.hasHole(body) {
		fail(name, "this %s would hide the other one from the non-terminals under it: rename it", show(name))
	}
}

func (g *grammarReader) hasHole(n *sexpr.Node) bool {
	if n.IsSymbol() {
		return g.nonTerminals[g.scope.lookup(n.Text)] != nil
	}
	return slices.ContainsFunc(n.Items, func(item sexpr.Node) bool { return g.hasHole(&item) })
}

// usesOuterLet reports whether a rule mentions a variable that only another rule binds.
func (g *grammarReader) usesOuterLet(n *sexpr.Node, bound map[string]int) bool {
	if n.IsSymbol() {
		b := g.scope.lookup(n.Text)
		return g.letNames[n.Text] && bound[n.Text] == 0 && (b == nil || b.role == universal)
	}
	if n.Head() != "let" || len(n.Items) != 3 {
		return slices.ContainsFunc(n.Items, func(item sexpr.Node) bool { return g.usesOuterLet(&item, bound) })
	}
	bindings := slices.DeleteFunc(slices.Clone(n.Items[1].Items), func(item sexpr.Node) bool { return len(item.Items) < 2 })
	for _, item := range bindings {
		if g.usesOuterLet(&item.Items[len(item.Items)-1], bound) {
			return true
		}
	}
	if bound == nil {
		bound = map[string]int{}
	}
	count := func(change int) {
		for _, item := range bindings {
			bound[item.Items[0].Text] += change
		}
	}
	count(1)
	defer count(-1)
	return g.usesOuterLet(&n.Items[2], bound)
}
