//go:build unix

package console

import (
	"cmp"
	"os"

	"golang.org/x/sys/unix"
)

// terminalWidth returns 0 for a file that is not a terminal.
func terminalWidth(file *os.File) int {
	size, err := unix.IoctlGetWinsize(int(file.Fd()), unix.TIOCGWINSZ)
	if err != nil {
		return 0
	}
	return cmp.Or(int(size.Col), 80)
}
