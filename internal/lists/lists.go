// Package lists has what the standard slices package lacks.
package lists

import "slices"

// Map returns f of each item, in order. The result is never nil.
func Map[T, R any](items []T, f func(T) R) []R {
	results := make([]R, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// Filter returns the items that pass the test, in a new slice, or nil if none does.
func Filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Set maps each item to true.
func Set[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

// Sum adds up f of each item.
func Sum[T any](items []T, f func(T) int) (total int) {
	for _, item := range items {
		total += f(item)
	}
	return total
}

// Unique returns the first of the items that have each key, in a new slice.
func Unique[T any, K comparable](items []T, key func(T) K) (kept []T) {
	seen := map[K]bool{}
	for _, item := range items {
		if k := key(item); !seen[k] {
			seen[k], kept = true, append(kept, item)
		}
	}
	return kept
}

// Product returns each way to take one item of each list, or nil if there are more than limit.
func Product[T any](choices [][]T, limit int) [][]T {
	all := [][]T{nil}
	for _, list := range choices {
		if len(all)*len(list) > limit {
			return nil
		}
		var longer [][]T
		for _, tuple := range all {
			for _, item := range list {
				longer = append(longer, append(slices.Clip(tuple), item))
			}
		}
		all = longer
	}
	return all
}
