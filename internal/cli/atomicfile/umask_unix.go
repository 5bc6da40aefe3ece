//go:build unix

package atomicfile

import (
	"io/fs"
	"syscall"
)

// umask can only be read by setting it. The strictest one stands in the meantime.
func umask() fs.FileMode {
	mask := syscall.Umask(0o077)
	syscall.Umask(mask)
	return fs.FileMode(mask)
}
