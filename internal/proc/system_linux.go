package proc

import (
	"os"
	"strconv"
	"strings"
	"syscall"
)

func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// tether has the kernel kill a whole process group when we die: the parent-death
// signal reaches only the child, and not what a wrapper script has started. We hold
// both ends of a pipe, each set to send SIGKILL to the group when the other closes.
func tether(group int) (release func()) {
	var ends [2]int
	if syscall.Pipe2(ends[:], syscall.O_CLOEXEC) != nil {
		return func() {}
	}
	for _, end := range ends {
		_ = fcntl(end, syscall.F_SETOWN, -group) &&
			fcntl(end, syscall.F_SETSIG, int(syscall.SIGKILL)) &&
			fcntl(end, syscall.F_SETFL, syscall.O_ASYNC)
	}
	return func() {
		syscall.Close(ends[0])
		syscall.Close(ends[1])
	}
}

func fcntl(fd, command, argument int) bool {
	_, _, errno := syscall.Syscall(syscall.SYS_FCNTL, uintptr(fd), uintptr(command), uintptr(argument))
	return errno == 0
}

func resident(pid int) int64 {
	text, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/statm")
	fields := strings.Fields(string(text))
	if len(fields) < 2 {
		return 0
	}
	pages, _ := strconv.ParseInt(fields[1], 10, 64)
	return pages * int64(os.Getpagesize())
}
