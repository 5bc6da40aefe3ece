// Package proc runs child processes that cannot outlive us. Each child leads a
// process group of its own, so that a signal reaches whatever it has started, and
// the group is killed as soon as the child ends. On Linux the kernel also kills the
// group when we die, however that happens.
package proc

import (
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"
)

// A Process is a running child. Its methods may be called from any goroutine.
type Process struct {
	// Stdin and Stdout are our ends of its pipes.
	Stdin  io.WriteCloser
	Stdout io.ReadCloser

	command *exec.Cmd
	stderr  *tail
	done    chan struct{}

	mu     sync.Mutex
	reaped bool // from then on the process id may be another's
}

// Start runs a command, with no shell. Entries of env are added to our environment.
// The caller must Close the process.
func Start(command []string, env ...string) (*Process, error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.SysProcAttr = attributes()
	if len(env) > 0 {
		cmd.Env = append(os.Environ(), env...)
	}
	ours, theirs, err := standardPipes()
	if err != nil {
		return nil, err
	}
	defer closeAll(theirs)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = theirs[0], theirs[1], theirs[2]
	p := &Process{Stdin: ours[0], Stdout: ours[1], command: cmd, done: make(chan struct{})}
	started := make(chan error)
	go p.supervise(started)
	if err := <-started; err != nil {
		closeAll(ours)
		return nil, err
	}
	p.stderr = drain(ours[2])
	return p, nil
}

// standardPipes returns both ends of a child's stdin, stdout and stderr.
func standardPipes() (ours, theirs []*os.File, err error) {
	for stream := range 3 {
		reader, writer, err := os.Pipe()
		if err != nil {
			closeAll(append(ours, theirs...))
			return nil, nil, err
		}
		if stream == 0 {
			reader, writer = writer, reader
		}
		ours, theirs = append(ours, reader), append(theirs, writer)
	}
	return ours, theirs, nil
}

func closeAll(files []*os.File) {
	for _, file := range files {
		file.Close()
	}
}

// supervise starts the child and reaps it. Linux sends the parent-death signal when
// the starting thread ends, so that thread is kept until the child is gone.
func (p *Process) supervise(started chan<- error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if err := children.start(p); err != nil {
		started <- err
		return
	}
	release := tether(p.Pid())
	started <- nil
	_ = p.command.Wait() // the outcome is in ProcessState
	p.mu.Lock()
	killGroup(p.command.Process)
	p.reaped = true
	p.mu.Unlock()
	release()
	children.remove(p)
	close(p.done)
}

// Pid returns the process id.
func (p *Process) Pid() int { return p.command.Process.Pid }

// Kill ends the child and all that it started, without waiting.
func (p *Process) Kill() { p.whileAlive(killGroup) }

// Pause stops the child until Resume, where the system can do that.
func (p *Process) Pause() { p.whileAlive(stopGroup) }

// Resume undoes Pause.
func (p *Process) Resume() { p.whileAlive(continueGroup) }

// Memory returns the child's resident bytes, or 0 where they are not known.
func (p *Process) Memory() (bytes int64) {
	p.whileAlive(func(child *os.Process) { bytes = resident(child.Pid) })
	return bytes
}

func (p *Process) whileAlive(act func(*os.Process)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.reaped {
		act(p.command.Process)
	}
}

// Done is closed once the child has ended and has been reaped.
func (p *Process) Done() <-chan struct{} { return p.done }

// State waits for the child to end, and says how it did.
func (p *Process) State() *os.ProcessState {
	<-p.done
	return p.command.ProcessState
}

// Stderr returns the end of what the child wrote there. It is meant for a child
// that has ended or been killed, and waits a moment for the last bytes.
func (p *Process) Stderr() string {
	select {
	case <-p.stderr.ended:
	case <-time.After(200 * time.Millisecond):
	}
	return p.stderr.String()
}

// Close kills the child and releases its pipes, which wakes whoever is blocked on
// them. It does not wait: the child is reaped in the background.
func (p *Process) Close() {
	p.Kill()
	p.Stdin.Close()
	p.Stdout.Close()
	p.stderr.pipe.Close()
}
