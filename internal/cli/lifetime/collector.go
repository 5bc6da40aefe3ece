package lifetime

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// headroom is the least that may be allocated between two collections.
	headroom = 48 << 20
	// smallestHeap is the size that the runtime assumes for a smaller heap.
	smallestHeap = 4 << 20
)

// TuneCollector spares a short run all garbage collection, and a small heap most of it.
// A large heap is collected as usual. GOGC in the environment overrides this.
func TuneCollector() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// pace sets the collector's pace for a live heap, and does so again after each collection.
func pace(live uint64) {
	debug.SetGCPercent(int(max(100, 100*headroom/max(live, smallestHeap))))
	runtime.AddCleanup(new([4]*int), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}

// LimitMemory has the collector work harder near a limit, unless GOMEMLIMIT is set.
// A quarter is left for the solvers and the program's code.
func LimitMemory(bytes int64) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(max(bytes/4*3, 2*headroom))
	}
}
