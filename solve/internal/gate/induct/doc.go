// Package induct adds the hypotheses of well-founded induction to a claim about recursive functions, which a solver
// does not do by itself. Over lists, the claim P(l) becomes (l is a cons ⇒ P(tail l)) ⇒ P(l).
// It also restates claims about unary numbers over the integers, where laws such as associativity need no lemma.
package induct
