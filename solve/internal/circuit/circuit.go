// Package circuit is an engine of the portfolio.
package circuit

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the circuit engine.
var Engine = engine.Engine{Name: "circuit", Plan: func(*engine.Task) []engine.Strategy { return nil }}
