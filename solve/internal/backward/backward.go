// Package backward is an engine of the portfolio.
package backward

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the backward engine.
var Engine = engine.Engine{Name: "backward", Plan: func(*engine.Task) []engine.Strategy { return nil }}
