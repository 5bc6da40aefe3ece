package backends

import (
	"sync"
	"time"
)

// A clock measures the time for which a solver was not paused. Its zero value is running.
type clock struct {
	mu      sync.Mutex
	paused  bool
	since   time.Time // of the last reading
	elapsed time.Duration
}

func (c *clock) advance() {
	now := time.Now()
	if !c.paused && !c.since.IsZero() {
		c.elapsed += now.Sub(c.since)
	}
	c.since = now
}

func (c *clock) now() time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.advance()
	return c.elapsed
}

// setPaused calls signal if that is a change, under the lock, so that the clock and the process agree.
func (c *clock) setPaused(paused bool, signal func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.paused != paused {
		c.advance()
		c.paused = paused
		signal()
	}
}

// after calls ring once the clock has run for d, unless stop is called first.
func (c *clock) after(d time.Duration, ring func()) (stop func()) {
	var mu sync.Mutex
	var timer *time.Timer
	due := c.now() + d
	mu.Lock()
	defer mu.Unlock()
	timer = time.AfterFunc(d, func() {
		mu.Lock()
		defer mu.Unlock()
		switch left := due - c.now(); {
		case timer == nil:
		case left > 0:
			timer.Reset(max(left, 20*time.Millisecond))
		default:
			ring()
		}
	})
	return func() {
		mu.Lock()
		defer mu.Unlock()
		timer.Stop()
		timer = nil
	}
}
