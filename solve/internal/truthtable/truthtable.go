// Package truthtable is an engine of the portfolio.
package truthtable

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the truthtable engine.
var Engine = engine.Engine{Name: "truthtable", Plan: func(*engine.Task) []engine.Strategy { return nil }}
