package main

import (
	"testing"
	"time"
)

// In these tables, 0 stands for an error.
func TestFlagValues(t *testing.T) {
	for text, want := range map[string]int64{"4GiB": 4 << 30, "512m": 512 << 20, "1.5 GB": 3 << 29, "4": 0, "-1G": 0, "4Gx": 0, "1e30T": 0, "nanK": 0} {
		if got, err := parseBytes(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
	for text, want := range map[string]time.Duration{"2.5": 2500 * time.Millisecond, "1m30s": 90 * time.Second, "-1s": 0, "inf": 0, "": 0} {
		if got, err := parseDuration(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}
