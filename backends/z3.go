package backends

import (
	"fmt"
	"math"
	"os"
	"slices"
	"time"
)

// z3 goes on after an error and may then print sat for what is left, which is why
// any error spoils a session. Its time limit also interrupts push and get-value, with
// an error, so a limit is lifted again after each query.
var z3 = habits{
	program: "z3",
	complete: func(command []string) []string {
		if slices.Contains(command, "-in") {
			return command
		}
		return append(command, "-in")
	},
	environment: func() []string {
		if _, set := os.LookupEnv("GLIBC_TUNABLES"); set {
			return nil
		}
		// z3 fills large tables as it starts, and half of its time to a first answer is page
		// faults. Huge pages and a heap that is not handed back spare most of them.
		return []string{"GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=16777216:" +
			"glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=67108864"}
	},
	limit: func(limit time.Duration) string {
		ms := milliseconds(limit)
		if ms == 0 || ms > math.MaxUint32 {
			ms = math.MaxUint32
		}
		return fmt.Sprintf("(set-option :timeout %d)", ms)
	},
}
