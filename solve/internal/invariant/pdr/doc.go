// Package pdr is property-directed reachability (IC3) for linear Horn clauses, on the in-process solver. It keeps
// lemmas that hold for so many steps, and learns one whenever a set of states that leads to false proves out of reach.
// If x starts at 0 and steps up, the bad states x < 0 have no predecessor outside themselves, which gives the lemma x ≥ 0.
// The lemmas of a level are an invariant once all of them hold for one step more.
package pdr
