// Package invariant is what the two engines for constrained Horn clauses share: questions to a solver about a system of
// rules, such as whether x ≥ 0 is inductive under x' = x+1, and the way from a model of the rules to an answer. Its
// subpackages preprocess the clauses (reduce), run Spacer (spacer) or our own IC3 (pdr), eliminate quantifiers (qe)
// and derive false (bmc).
package invariant
