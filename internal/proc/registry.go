package proc

import (
	"errors"
	"maps"
	"os"
	"slices"
	"sync"
	"time"
)

var errShutDown = errors.New("the program is ending")

// A registry knows what must not be left behind when the program ends.
type registry struct {
	gate     sync.RWMutex // held shared while something is being made, so that Shutdown misses nothing
	shutDown bool

	mu      sync.Mutex
	running map[*Process]bool
	paths   map[string]bool
}

var children = registry{running: map[*Process]bool{}, paths: map[string]bool{}}

func (r *registry) start(p *Process) error {
	return r.admit(p.command.Start, func() { r.running[p] = true })
}

func (r *registry) admit(create func() error, record func()) error {
	r.gate.RLock()
	defer r.gate.RUnlock()
	if r.shutDown {
		return errShutDown
	}
	if err := create(); err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	record()
	return nil
}

func (r *registry) remove(p *Process) {
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.running, p)
}

// Running returns how many children have not been reaped.
func Running() int {
	children.mu.Lock()
	defer children.mu.Unlock()
	return len(children.running)
}

// Memory returns the resident bytes of all the children together.
func Memory() (bytes int64) {
	children.mu.Lock()
	running := slices.Collect(maps.Keys(children.running))
	children.mu.Unlock()
	for _, p := range running {
		bytes += p.Memory()
	}
	return bytes
}

// CreateTemp is [os.CreateTemp] for a file that Shutdown removes, if the returned
// function has not done so by then.
func CreateTemp(dir, pattern string) (file *os.File, remove func(), err error) {
	err = children.admit(func() (err error) {
		file, err = os.CreateTemp(dir, pattern)
		return err
	}, func() { children.paths[file.Name()] = true })
	if err != nil {
		return nil, nil, err
	}
	return file, func() {
		os.Remove(file.Name())
		children.mu.Lock()
		defer children.mu.Unlock()
		delete(children.paths, file.Name())
	}, nil
}

// Shutdown is for a program about to exit. It kills every child, refuses new ones,
// removes temporary files, and waits at most patience to reap the children, since
// a container may have no init process to do so.
func Shutdown(patience time.Duration) {
	children.gate.Lock()
	children.shutDown = true
	children.gate.Unlock()

	children.mu.Lock()
	running, paths := slices.Collect(maps.Keys(children.running)), slices.Collect(maps.Keys(children.paths))
	children.mu.Unlock()
	for _, p := range running {
		p.Kill()
	}
	for _, path := range paths {
		os.Remove(path)
	}
	deadline := time.After(patience)
	for _, p := range running {
		select {
		case <-p.done:
		case <-deadline:
			return
		}
	}
}
