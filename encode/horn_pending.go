package encode

import (
	"errors"
	"io"

	"github.com/sygus2smt/sygus2smt/internal/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/spec"
)

func convertHorn(io.Writer, *spec.Problem) error { return errors.New("no Horn writer is linked in") }

func decodeHorn(*spec.Problem, []sexpr.Node) (*Reply, bool, error) { return nil, false, nil }
