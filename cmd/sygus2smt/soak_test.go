//go:build unix

package main

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sygus2smt/sygus2smt/internal/proc/proctest"
)

// TestSoak kills solvers at random under runs that go 8 at a time. A run may give up, but
// may not be wrong, hang, or leave a process. SYGUS2SMT_SOAK_RUNS sets the number of runs.
func TestSoak(t *testing.T) {
	runs, err := strconv.Atoi(cmp.Or(os.Getenv("SYGUS2SMT_SOAK_RUNS"), "8"))
	if err != nil {
		t.Fatal(err)
	}
	feasible := []string{problem("needle"), sample("clamp"), problem("counter"), problem("double")}
	var next, kills, answers atomic.Int64
	var lanes sync.WaitGroup
	for range 8 {
		lanes.Go(func() {
			for i := int(next.Add(1)); i <= runs; i = int(next.Add(1)) {
				t.Run(fmt.Sprint(i), func(t *testing.T) {
					path := feasible[i%len(feasible)]
					r := prepare(t).start("solve", "--solver", "z3", "--solver", "cvc5", "--timeout", "20s", "--seed", fmt.Sprint(i), path)
					end, killed := r.finishUnderFire(rand.New(rand.NewPCG(uint64(i), 0)))
					kills.Add(killed)
					switch {
					case end.status == 0:
						answers.Add(1)
						mustVerify(t, path, end.stdout)
					case killed == 0, end.status == 1 && end.stdout != "fail\n", end.status != 1 && end.status != 3:
						t.Errorf("%s, after %d kills: %v", path, killed, end)
					}
				})
			}
		})
	}
	lanes.Wait()
	t.Logf("%d runs, %d solvers killed, %d answers", runs, kills.Load(), answers.Load())
	if kills.Load() == 0 {
		t.Error("no solver was killed")
	}
}

// finishUnderFire kills up to six of the run's own solvers, each at a random moment.
func (r *run) finishUnderFire(random *rand.Rand) (end ending, kills int64) {
	ended := make(chan ending)
	go func() { ended <- r.finish() }()
	most, pace := 1+random.Int64N(6), 1+random.IntN(40)
	for {
		select {
		case end := <-ended:
			return end, kills
		case <-time.After(time.Duration(1+random.IntN(pace)) * time.Millisecond):
		}
		if pids := r.children(0); len(pids) > 0 && kills < most && proctest.KillChild(r.Process.Pid, pids[random.IntN(len(pids))]) {
			kills++
		}
	}
}
