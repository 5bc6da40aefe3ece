// Package unroll is an engine of the portfolio.
package unroll

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the unroll engine.
var Engine = engine.Engine{Name: "unroll", Plan: func(*engine.Task) []engine.Strategy { return nil }}
