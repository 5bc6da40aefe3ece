// Package normalize reads the quantified assumptions of a problem about recursive functions. One such as
// (forall ((l List)) (= (g l) ...)) may define a function, and the others are lemmas for the proof.
package normalize
