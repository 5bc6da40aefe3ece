// Package solvercheck finds out whether a solver works, by a short dialogue of the kind that solving needs.
package solvercheck

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/sygus2smt/sygus2smt/backends"
	"github.com/sygus2smt/sygus2smt/internal/proc"
)

// patience is what a query may take. A solver that overruns it badly is killed.
const patience = 2 * time.Second

// Version returns the version that a solver gives, once it has answered two small queries rightly.
func Version(ctx context.Context, solver *backends.Solver) (string, error) {
	session, err := solver.Start(ctx, backends.Options{})
	if err != nil {
		return "", err
	}
	defer session.Close()
	for _, query := range []struct {
		commands string
		want     backends.Status
	}{
		{"(set-logic QF_UF) (declare-const p Bool) (assert p) (push 1) (assert (not p))", backends.Unsat},
		{"(pop 1)", backends.Sat},
	} {
		session.Send(query.commands)
		got, err := session.Check(ctx, "(check-sat)", patience)
		if err != nil {
			return "", err
		}
		if got != query.want {
			return "", fmt.Errorf("solver %s said %v where %v is right", solver.Name, got, query.want)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	reply, err := session.Ask(ctx, "(get-info :version)")
	if parts := strings.Split(reply, `"`); err == nil && len(parts) == 3 {
		return proc.Excerpt(parts[1]), nil
	}
	return "?", nil
}
