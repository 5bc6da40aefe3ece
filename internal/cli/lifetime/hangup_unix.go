//go:build unix

package lifetime

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// awaitHangUp blocks until the other end of a pipe or socket is closed. For any other file it returns false.
func awaitHangUp(file *os.File) bool {
	info, err := file.Stat()
	if err != nil || info.Mode()&(os.ModeNamedPipe|os.ModeSocket) == 0 {
		return false
	}
	watched := []unix.PollFd{{Fd: int32(file.Fd())}}
	for {
		if _, err := unix.Poll(watched, -1); !errors.Is(err, unix.EINTR) {
			return err == nil && watched[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0
		}
	}
}

// IsHangUp reports whether a write has failed for want of a reader.
func IsHangUp(err error) bool { return errors.Is(err, unix.EPIPE) || errors.Is(err, unix.ECONNRESET) }
