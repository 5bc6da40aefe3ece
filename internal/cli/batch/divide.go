package batch

import (
	"cmp"
	"runtime"

	"github.com/sygus2smt/sygus2smt/solve"
)

// Divide cuts the cores and memory of options down to one file's share, and returns
// how many files then run at a time.
func Divide(options *solve.Options, files int) (lanes int) {
	cores := cmp.Or(options.Jobs, runtime.GOMAXPROCS(0))
	lanes = min(cores, files)
	options.Jobs, options.Memory = cores/lanes, options.Memory/int64(lanes)
	return lanes
}
