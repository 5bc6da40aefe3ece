package lifetime

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// On Windows a closed pipe shows only when it is written to.
func awaitHangUp(*os.File) bool { return false }

// IsHangUp reports whether a write has failed for want of a reader.
func IsHangUp(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}
