// Package horn is an engine of the portfolio.
package horn

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the horn engine.
var Engine = engine.Engine{Name: "horn", Plan: func(*engine.Task) []engine.Strategy { return nil }}
