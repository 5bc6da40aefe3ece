// Package cover is an engine of the portfolio.
package cover

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the cover engine.
var Engine = engine.Engine{Name: "cover", Plan: func(*engine.Task) []engine.Strategy { return nil }}
