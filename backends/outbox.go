package backends

import (
	"io"
	"sync"
)

// An outbox writes to a pipe in the background, so that a solver that is busy, paused
// or blocked on its own output never blocks us.
type outbox struct {
	pipe io.Writer

	mu      sync.Mutex
	queued  []byte
	writing bool
}

func (o *outbox) post(text []byte) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.queued = append(o.queued, text...)
	if !o.writing && len(o.queued) > 0 {
		o.writing = true
		go o.deliver()
	}
}

func (o *outbox) deliver() {
	var batch []byte
	for {
		o.mu.Lock()
		batch, o.queued = o.queued, batch[:0]
		o.writing = len(batch) > 0
		o.mu.Unlock()
		if len(batch) == 0 {
			return
		}
		_, _ = o.pipe.Write(batch) // a solver that is gone is noticed by whoever reads its reply
	}
}
