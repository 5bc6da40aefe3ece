//go:build unix

package proc

import (
	"os"
	"syscall"
)

// CanPause reports whether Pause has an effect on this system.
const CanPause = true

// The only failure of these is a group that is already gone.
func killGroup(leader *os.Process)     { _ = syscall.Kill(-leader.Pid, syscall.SIGKILL) }
func stopGroup(leader *os.Process)     { _ = syscall.Kill(-leader.Pid, syscall.SIGSTOP) }
func continueGroup(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGCONT) }
