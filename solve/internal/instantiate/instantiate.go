// Package instantiate is an engine of the portfolio.
package instantiate

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the instantiate engine.
var Engine = engine.Engine{Name: "instantiate", Plan: func(*engine.Task) []engine.Strategy { return nil }}
