// Package atomicfile writes a file so that it is either complete or untouched.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// Write puts content beside path and then renames it. It keeps the mode of a file that it
// replaces, follows a link, and writes straight to a device or a pipe.
func Write(path string, content []byte) error {
	err := write(path, content)
	var detail *fs.PathError
	if errors.As(err, &detail) {
		err = detail.Err // its path may be the temporary one
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func write(path string, content []byte) error {
	mode := 0o666 &^ umask()
	if old, err := os.Stat(path); err == nil {
		if !old.Mode().IsRegular() {
			return os.WriteFile(path, content, mode)
		}
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
		mode = old.Mode().Perm()
	}
	file, remove, err := proc.CreateTemp(filepath.Dir(path), ".sygus2smt-*.tmp")
	if err != nil {
		return err
	}
	defer remove()
	_, err = file.Write(content)
	// Some file systems report a full disk only on Sync or Close.
	if err = errors.Join(err, file.Chmod(mode), file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
