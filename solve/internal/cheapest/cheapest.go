// Package cheapest is an engine of the portfolio.
package cheapest

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the cheapest engine.
var Engine = engine.Engine{Name: "cheapest", Plan: func(*engine.Task) []engine.Strategy { return nil }}
