package main

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/sygus2smt/sygus2smt/internal/cli/input"
	"github.com/sygus2smt/sygus2smt/internal/cli/lifetime"
	"github.com/sygus2smt/sygus2smt/translate"
)

// onPair reads a problem and a second file, and runs work on them, all within the timeout.
func onPair[T any](ctx context.Context, timeout time.Duration, paths []string,
	work func(context.Context, *translate.Problem, []byte) (*T, error)) (*T, error) {
	lifetime.Enforce(timeout)
	ctx, cancel := lifetime.Limit(ctx, timeout)
	defer cancel()
	problem, err := input.Problem(ctx, paths[0], translate.Options{})
	if err != nil {
		return nil, err
	}
	text, err := input.Bytes(ctx, secondPath(paths))
	if err != nil {
		return nil, err
	}
	return lifetime.Await(ctx, func() (*T, error) { return work(ctx, problem, text) })
}

func secondPath(paths []string) string {
	if len(paths) < 2 {
		return input.Stdin
	}
	return paths[1]
}

func oneStdin(_ *cobra.Command, paths []string) error {
	if paths[0] == input.Stdin && secondPath(paths) == input.Stdin {
		return errors.New("only one of the two files can be standard input")
	}
	return nil
}
