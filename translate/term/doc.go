// Package term holds the sorts, values and terms of SMT-LIB, and prints them.
//
// Sorts and terms are immutable and interned: two are equal exactly when their
// pointers are, so they serve as map keys and a repeated subterm is stored once.
// A [Symbol] is identified by its pointer and never by its name, which is why
// substitution cannot capture; the [Printer] renames where two names clash.
// Everything here is safe for concurrent use.
package term
