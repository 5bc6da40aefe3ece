package unroll

import (
	"os"
	"strconv"
	"strings"
)

func tune(name string, def int) int {
	if n, err := strconv.Atoi(os.Getenv("U_" + name)); err == nil {
		return n
	}
	return def
}

func tuneOptions() []string {
	if os.Getenv("U_options") == "" {
		return nil
	}
	return strings.Split(os.Getenv("U_options"), ",")
}
