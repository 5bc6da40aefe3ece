// Package enumerate is an engine of the portfolio.
package enumerate

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the enumerate engine.
var Engine = engine.Engine{Name: "enumerate", Plan: func(*engine.Task) []engine.Strategy { return nil }}
