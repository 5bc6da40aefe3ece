package solve

import (
	"github.com/sygus2smt/sygus2smt/solve/internal/backward"
	"github.com/sygus2smt/sygus2smt/solve/internal/cheapest"
	"github.com/sygus2smt/sygus2smt/solve/internal/circuit"
	"github.com/sygus2smt/sygus2smt/solve/internal/cover"
	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
	"github.com/sygus2smt/sygus2smt/solve/internal/enumerate"
	"github.com/sygus2smt/sygus2smt/solve/internal/horn"
	"github.com/sygus2smt/sygus2smt/solve/internal/instantiate"
	"github.com/sygus2smt/sygus2smt/solve/internal/lemmas"
	"github.com/sygus2smt/sygus2smt/solve/internal/sketch"
	"github.com/sygus2smt/sygus2smt/solve/internal/truthtable"
	"github.com/sygus2smt/sygus2smt/solve/internal/unroll"
)

// portfolio lists the engines. Among strategies with equal shares, the earlier starts first.
var portfolio = []engine.Engine{
	backward.Engine,
	circuit.Engine,
	truthtable.Engine,
	instantiate.Engine,
	horn.Engine,
	lemmas.Engine,
	cover.Engine,
	enumerate.Engine,
	sketch.Engine,
	cheapest.Engine,
	unroll.Engine,
}

// Engines returns the names that [Options.Engines] takes.
func Engines() []string {
	names := make([]string, len(portfolio))
	for i, e := range portfolio {
		names[i] = e.Name
	}
	return names
}
