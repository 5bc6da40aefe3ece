// Package simplex decides small questions of linear arithmetic in process, by DPLL(T): conflict-driven clause learning
// over the general simplex method, with branch and bound for integers. Whether x < y ∧ (y < x ∨ y < 0) can hold takes
// it microseconds, where a solver process takes tens of milliseconds to start.
//
// A [Solver] computes in machine words, exactly, and gives up on an overflow or after a fixed effort. It reads a
// bit-vector as an integer that wraps, and whatever is not linear is opaque to it. A [Session] and a [Finder] turn to
// a solver process for the rest. [Refute] has a separate checker replay the proof.
package simplex
