package lifetime

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestWorkGetsAMomentToStop(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		takes := func(d time.Duration) (string, error) {
			ctx, cancel := Limit(t.Context(), time.Second)
			defer cancel()
			return Await(ctx, func() (string, error) {
				time.Sleep(d)
				return "best so far", nil
			})
		}
		if got, err := takes(time.Second + abandonAfter/2); got != "best so far" || err != nil {
			t.Errorf("prompt work: got %q, %v", got, err)
		}
		start := time.Now() // on the test's own clock
		if got, err := takes(time.Hour); got != "" || !errors.Is(err, context.DeadlineExceeded) || time.Since(start) >= 1500*time.Millisecond {
			t.Errorf("stuck work: got %q, %v after %v", got, err, time.Since(start))
		}
		time.Sleep(time.Hour)
	})
}

func TestPanicBecomesAnError(t *testing.T) {
	if _, err := Race(t.Context(), func() (int, error) { panic("oops") }); err == nil || !strings.Contains(err.Error(), "oops") {
		t.Errorf("got %v", err)
	}
}
