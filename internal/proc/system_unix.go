//go:build unix && !linux

package proc

import "syscall"

func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// These systems have no signal for a parent's death, and no /proc to read.
func tether(int) (release func()) { return func() {} }
func resident(int) int64          { return 0 }
