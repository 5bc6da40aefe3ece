// Package lemmas is an engine of the portfolio.
package lemmas

import "github.com/sygus2smt/sygus2smt/solve/internal/engine"

// Engine is the lemmas engine.
var Engine = engine.Engine{Name: "lemmas", Plan: func(*engine.Task) []engine.Strategy { return nil }}
