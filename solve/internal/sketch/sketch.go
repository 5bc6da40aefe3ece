// Package sketch is an engine of the portfolio.
package sketch

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the sketch engine.
var Engine = engine.Engine{Name: "sketch", Plan: func(*engine.Task) []engine.Strategy { return nil }}
