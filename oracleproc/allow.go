package oracleproc

import (
	"errors"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// Allowed returns an [*Error] unless the user has allowed the program and it can be run.
func (r *Runner) Allowed(program string) error {
	if _, err := r.resolve(program); err != nil {
		return &Error{Name: program, err: err}
	}
	return nil
}

// resolve returns the command that a name in a problem stands for.
func (r *Runner) resolve(program string) ([]string, error) {
	if command := r.options.Commands[program]; len(command) > 0 {
		if _, err := exec.LookPath(command[0]); err != nil {
			return nil, fmt.Errorf("cannot be run: %w", err)
		}
		return command, nil
	}
	advice := "--oracle " + shellquote.Join(proc.Excerpt(program)+"=COMMAND")
	if r.options.Dir == "" {
		return nil, fmt.Errorf("is not allowed to run; if you trust it, pass %s or --oracle-dir DIR", advice)
	}
	path, err := programInside(r.options.Dir, program)
	if err != nil {
		return nil, fmt.Errorf("is not allowed by --oracle-dir %s: %w; if you trust it, pass %s", r.options.Dir, err, advice)
	}
	if _, err := exec.LookPath(path); err != nil {
		return nil, fmt.Errorf("cannot be run: %w", err)
	}
	return []string{path}, nil
}

// programInside returns the real path of a file that is in dir, also once links are followed.
func programInside(dir, name string) (string, error) {
	if !filepath.IsLocal(name) || name == "." || strings.ContainsAny(name, `/\`) {
		return "", errors.New("it is not a plain file name")
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if dir, err = filepath.EvalSymlinks(dir); err != nil {
		return "", err
	}
	path, err := filepath.EvalSymlinks(filepath.Join(dir, name))
	if errors.Is(err, fs.ErrNotExist) {
		return "", errors.New("it is missing from that folder")
	}
	if err != nil {
		return "", errors.New(proc.Excerpt(err.Error()))
	}
	if inside, err := filepath.Rel(dir, path); err != nil || !filepath.IsLocal(inside) {
		return "", errors.New("it is a link that leads out of that folder")
	}
	return path, nil
}
