package portfolio

import (
	"context"
	"os"
	"slices"
	"strings"

	"github.com/sygus2smt/sygus2smt/solve/internal/engine"
)

// A row says when and how much a strategy runs, on tasks that it fits so well. Times are in milliseconds.
type row struct {
	strategy string
	fit      engine.Fit
	// share decides who starts first, and divides the cores among those that have started.
	// As a rule, 64 is for a specialist, 16 for a likely method, 4 for a general one and 1 for a long shot.
	share int
	// delay keeps the strategy back after the first has started, unless nothing else is left to run.
	delay int
	// lead is the least delay of the other strategies.
	lead   int
	reason string
}

var table = []row{
	{"check", engine.Good, 64, 0, 0, "runs alone, as there is no function"},
	{"lifted", engine.Good, 64, 0, 0, "runs alone, and races the engines on a problem that they can take"},
	{"smallest", engine.Good, 64, 0, 0, "runs alone, as there is no constraint"},

	{"unrealizable/examples", engine.Good, 512, 0, 0, "takes under a millisecond"},
	{"unrealizable/parameters", engine.Good, 4, 100, 0, "many grammars leave out a parameter on purpose"},
	{"unrealizable/pieces", engine.Good, 64, 150, 0, "starts a solver, so a small answer should come first"},
	{"unrealizable/terms", engine.Good, 16, 100, 0, "follows the search, which finds any answer among so few"},

	{"regress/numbers", engine.Good, 256, 0, 0, "ends within milliseconds, and other answers wait for it"},
	{"regress/numbers", engine.Best, 256, 0, 3000, "others would only spend the cores on taking in so many examples"},
	{"regress/words", engine.Good, 256, 0, 0, "ends within milliseconds, and other answers wait for it"},
	{"splice", engine.Good, 256, 0, 0, "likewise"},
	{"splice/loop", engine.Good, 128, 100, 0, "a program with no loop is shorter"},
	{"splice/table", engine.Good, 128, 2000, 0, "a last resort, as its answer has many cases"},
	{"regex", engine.Good, 256, 0, 0, "ends soon, but for a large enumeration"},
	{"simplify", engine.Good, 256, 0, 0, "likewise"},

	{"backward", engine.Good, 64, 0, 0, "the specialist for examples over strings"},
	{"backward", engine.Poor, 4, 0, 0, "few operators on integers alone can be inverted"},

	{"circuit", engine.Good, 64, 0, 30, "soon finds a small answer, where others would find larger ones"},

	{"truthtable", engine.Good, 64, 0, 30, "soon finds a small answer, where others would find larger ones"},

	{"instantiate/bounds", engine.Good, 512, 0, 200, "one guess, whose proof should have the solver to itself"},
	{"instantiate/cases", engine.Best, 64, 0, 30, "all but sure with no grammar, so guesses should not take the gate's solver"},
	{"instantiate/cases", engine.Good, 64, 0, 0, "projection is sure to end in arithmetic"},
	{"instantiate/cases", engine.Fair, 16, 0, 0, "projection may not end in other theories"},
	{"instantiate/cases", engine.Poor, 4, 500, 0, "trying all of a few inputs gives smaller answers, with no solver"},
	{"instantiate/relaxed cases", engine.Fair, 16, 0, 0, "its answer may break the constraints that it left out"},
	{"instantiate/relaxed cases", engine.Poor, 4, 500, 0, "trying all of a few inputs gives smaller answers, with no solver"},
	{"instantiate/large answer", engine.Good, 64, 1500, 0, "others get time to find a small term for the same table"},

	{"horn/spacer", engine.Good, 512, 0, 0, "general engines' guesses would keep the gate busy with a large transition relation"},
	{"horn/spacer", engine.Fair, 16, 0, 0, "the invariant may not fit the grammar"},
	{"horn/spacer", engine.Poor, 4, 0, 0, "clauses that are not chained suit other engines too"},
	{"horn/spacer-global", engine.Good, 256, 300, 0, "better on loops with phases, but not on the whole; it ends at once if z3 lacks it"},
	{"horn/spacer-global", engine.Fair, 4, 500, 0, "likewise"},
	{"horn/spacer-global", engine.Poor, 1, 500, 0, "likewise"},
	{"horn/spacer-quantified", engine.Good, 256, 200, 0, "lemmas/ranges is likelier, and gives smaller answers"},
	{"horn/refute", engine.Good, 64, 0, 0, "runs alone, to confirm another solver's unsat"},

	{"lemmas/guess", engine.Good, 512, 0, 0, "an equal of horn/spacer"},
	{"lemmas/guess", engine.Fair, 16, 0, 0, "likewise"},
	{"lemmas/guess", engine.Poor, 4, 0, 0, "likewise"},
	{"lemmas/pdr", engine.Good, 512, 10, 0, "does much of what Spacer does, with no process"},
	{"lemmas/ranges", engine.Good, 1024, 50, 0, "an answer without a quantifier should come first, but most arrays need one"},
	{"lemmas/ranges", engine.Fair, 4, 200, 0, "a grammar has no quantifier, so it can only explain a failure"},
	{"lemmas/ranges", engine.Poor, 4, 200, 0, "clauses that are not chained seldom need one"},
	{"lemmas/refute", engine.Good, 128, 100, 0, "most problems are settled by then, with one process less"},
	{"lemmas/refute", engine.Fair, 4, 100, 0, "likewise"},
	{"lemmas/refute", engine.Poor, 1, 100, 0, "likewise"},

	{"ranking/templates", engine.Good, 64, 30, 0, "the specialist, once enumeration has had a try at a smaller answer"},
	{"ranking/cycle", engine.Good, 16, 100, 0, "most loops end, and it soon runs out of cycles to try"},

	{"decompose/fields", engine.Good, 64, 0, 30, "each field has specialists, whose answers are likelier to be what was meant"},
	{"decompose/fields", engine.Fair, 64, 0, 0, "any answer to a formula is what was meant"},
	{"decompose/slices", engine.Good, 16, 0, 30, "others would take an element for a position"},
	{"decompose/scale", engine.Good, 64, 0, 0, "the specialist for examples over floats"},
	{"decompose/measures", engine.Good, 16, 20, 0, "a small term over the collections themselves should come first"},
	{"decompose/reals", engine.Good, 16, 0, 0, "for constants that enumeration does not guess"},

	{"compose", engine.Good, 16, 50, 0, "enumeration soon finds them together if all are small"},

	{"cover", engine.Good, 64, 0, 0, "the specialist for examples with conditionals"},
	{"cover", engine.Poor, 4, 0, 0, "strings and formulas have specialists of their own"},

	{"enumerate", engine.Good, 16, 0, 0, "finds any small answer, with no process"},
	{"enumerate/lemmas", engine.Good, 64, 0, 300, "other searches' guesses cannot be refuted, and would keep the solvers busy"},
	{"enumerate/wide", engine.Good, 4, 0, 0, "each further constant and rule slows the search"},

	{"sketch/sums", engine.Good, 64, 0, 0, "the grammar is a linear template"},
	{"sketch/table", engine.Good, 64, 60, 0, "the specialist for policies, once engines with no solver have had a try"},
	{"sketch/templates", engine.Good, 16, 0, 0, "few others suit several functions or invocations"},
	{"sketch/grammar", engine.Good, 16, 60, 0, "decides a finite grammar and finds constants, once engines with no solver have had a try"},

	{"cheapest/recursion", engine.Good, 64, 0, 0, "the specialist for a grammar that calls its own function"},
	{"cheapest/recursion", engine.Fair, 64, 100, 0, "with no grammar, a body without recursion should come first"},
	{"cheapest/plain recursion", engine.Good, 64, 0, 0, "likewise"},
	{"cheapest/schemes", engine.Good, 256, 150, 0, "reaches larger steps than the searches, which find smaller answers"},
	{"cheapest/search", engine.Good, 16, 0, 0, "finds any small answer with weights or calls, with no process"},
	{"cheapest/search", engine.Poor, 4, 50, 0, "has to put every term to a solver"},
	{"cheapest/counted", engine.Good, 16, 50, 0, "follows the search, which needs no process"},
	{"cheapest/staged", engine.Good, 16, 0, 0, "functions that call others are easier one at a time"},
	{"cheapest/relaxed", engine.Good, 4, 0, 0, "its answer may break what it left out"},
	{"cheapest/relaxed", engine.Fair, 4, 50, 0, "follows the stages"},
	{"cheapest/relaxed", engine.Poor, 4, 300, 0, "a short recursive body should come before a long table of the examples"},
	{"cheapest/affine", engine.Good, 16, 50, 0, "follows the search, which needs no process"},
	{"cheapest/affine", engine.Poor, 4, 200, 0, "a task with no weights is not suspect until it has gone unanswered"},

	{"unroll/table", engine.Good, 8, 40, 0, "trying terms one by one is unlikely to be enough"},
	{"unroll/table", engine.Poor, 1, 160, 0, "engines that need no process are likely to be quicker"},
	{"unroll/tree", engine.Good, 4, 80, 0, "a second layout, with half the table's share"},
	{"unroll/tree", engine.Poor, 1, 200, 0, "an equal of the table, as each answers circuits that the other misses"},
	{"unroll/costly", engine.Good, 1, 160, 0, "has the operators that slow a solver at every node"},
	{"unroll/costly", engine.Poor, 1, 640, 0, "likewise"},
	{"unroll/likely", engine.Poor, 1, 200, 0, "other engines cover its templates with no solver, or with fewer queries"},
	{"unroll/whole", engine.Good, 1, 160, 0, "solvers seldom decide the quantified problem"},
	{"unroll/whole", engine.Poor, 1, 640, 0, "likewise"},
}

// An entrant is a strategy with its row.
type entrant struct {
	row
	engine string
	ranks  bool
	usage  *usage
	run    func(context.Context, engine.Host) error
}

// enter looks up an engine's strategies, but for those that a developer has turned off. One with no row
// runs as a long shot, and unless it is a test's nameless one, logs an error that fails its engine's tests.
func (r *race) enter(engineName string, strategies ...engine.Strategy) (entrants []entrant) {
	without := strings.Split(os.Getenv("SYGUS2SMT_WITHOUT"), ",")
	for _, s := range strategies {
		e := entrant{row: row{strategy: engineName, share: 1}, engine: engineName, run: s.Run}
		if s.Name != engineName {
			e.strategy = strings.Trim(engineName+"/"+s.Name, "/")
		}
		if at := slices.IndexFunc(table, func(w row) bool { return w.strategy == e.strategy && w.fit == s.Fit }); at >= 0 {
			e.row = table[at]
		} else if s.Name != "" {
			r.Log.Error().Msgf("internal error: the table has no row for %s with fit %d", e.strategy, s.Fit)
		}
		if s.Name == "" || !slices.Contains(without, e.strategy) {
			e.usage = r.Counters.usageOf(e.strategy)
			entrants = append(entrants, e)
		}
	}
	return entrants
}
