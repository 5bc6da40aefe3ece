package console

import (
	"os"

	"golang.org/x/sys/windows"
)

// terminalWidth returns 0 for a file that is not a console, or one that shows escape sequences as text.
func terminalWidth(file *os.File) int {
	var mode uint32
	var info windows.ConsoleScreenBufferInfo
	handle := windows.Handle(file.Fd())
	if windows.GetConsoleMode(handle, &mode) != nil || mode&windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING == 0 ||
		windows.GetConsoleScreenBufferInfo(handle, &info) != nil {
		return 0
	}
	return int(info.Window.Right-info.Window.Left) + 1
}
