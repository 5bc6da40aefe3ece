// Package eval is the exact interpreter of terms, one point at a time: (div 7 2) is 3.
//
// Where SMT-LIB fixes no value, as for (div 7 0), the result is the zero [term.Value], "unspecified". So is whatever
// cannot be computed here: an operator that only solvers know, a quantifier over a large sort, recursion that does not
// end soon. A known result therefore holds in every model.
//
// A quantifier over a recursive datatype is decided by narrowing, where a few cases settle it.
package eval
