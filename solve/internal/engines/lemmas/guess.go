package lemmas

import (
	"fmt"
	"slices"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/terms/eval"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A guess is the strongest formula of a stage's domains that holds in the states admitted so far.
type guess struct {
	*shape
	stage
	domains []domain
	// program evaluates the conditions, and then each domain's terms.
	program    *eval.Program
	conditions []*term.Term
	// next stands for a state that a rule concludes, and primer restates a formula over it.
	next   []*term.Term
	primer *formula.Rewriter
	// omitted has the lemmas that are proved already, or abandoned.
	omitted map[*term.Term]bool
	// regions has the cells, and phases finds those of a partition by the values of its conditions.
	regions []*cell
	phases  map[string]int
	cached  *term.Term
}

// A cell is the states that meet a guard.
type cell struct {
	guard  *term.Term
	states int
	// wider has the earlier cells whose guards lack one conjunct of this one's.
	wider []int
}

func newGuess(s *shape, stage stage) *guess {
	params := s.predicate.Params
	g := &guess{
		shape: s, stage: stage, next: formula.Terms(formula.Fresh(params)), omitted: lists.Set(formula.Conjuncts(s.proved)),
		regions: []*cell{{guard: term.True}}, phases: map[string]int{},
	}
	g.primer = formula.Substituter(params, g.next)
	if stage.partition != nil {
		if g.conditions = stage.partition(s); g.conditions == nil {
			stage.kinds = nil
		}
	} else if stage.cells != nil {
		g.conditions = stage.cells(s)
		g.addCells()
	}
	terms := slices.Clone(g.conditions)
	for _, kind := range stage.kinds {
		if d := kind(s); d != nil {
			g.domains, terms = append(g.domains, d), append(terms, d.terms()...)
		}
	}
	g.program = eval.Compile(params, terms...)
	return g
}

func (g *guess) addCells() {
	byGuard := map[*term.Term]int{term.True: 0}
	for _, guard := range g.conditions {
		c, conjuncts := &cell{guard: guard}, formula.Conjuncts(guard)
		for i := range conjuncts {
			c.wider = append(c.wider, byGuard[formula.And(slices.Delete(slices.Clone(conjuncts), i, i+1)...)])
		}
		byGuard[guard], g.regions = len(g.regions), append(g.regions, c)
	}
}

// locate returns the cells of a state, from the values of the conditions.
func (g *guess) locate(values []term.Value) []int {
	cells := []int{0}
	if g.partition == nil {
		for i, v := range values {
			if !v.Known() || v.Bool() {
				cells = append(cells, i+1)
			}
		}
		return cells
	}
	key := fmt.Sprint(lists.Map(values, term.Value.Bool))
	if g.phases[key] == 0 {
		literals := slices.Clone(g.conditions)
		for i, v := range values {
			if !v.Bool() {
				literals[i] = g.not(literals[i])
			}
		}
		g.phases[key], g.regions = len(g.regions), append(g.regions, &cell{guard: formula.And(literals...), wider: []int{0}})
	}
	return append(cells, g.phases[key])
}

// admit weakens the guess to hold in one more state.
func (g *guess) admit(state []term.Value) {
	values := g.program.RunAll(state)
	cells := g.locate(values[:len(g.conditions)])
	for _, cell := range cells {
		if g.regions[cell].states++; g.regions[cell].states == 1 {
			g.cached = nil
		}
	}
	values = values[len(g.conditions):]
	for _, d := range g.domains {
		count := len(d.terms())
		if d.admit(values[:count], cells) {
			g.cached = nil
		}
		values = values[count:]
	}
}

// abandon leaves some lemmas out of the guess for good, and reports whether that changed it.
func (g *guess) abandon(lemmas *term.Term) bool {
	before := g.formula()
	for _, lemma := range formula.Conjuncts(lemmas) {
		g.omitted[lemma], g.cached = true, nil
	}
	return g.formula() != before
}

// formula returns the guess, less what is omitted.
func (g *guess) formula() *term.Term {
	if g.cached != nil {
		return g.cached
	}
	if g.regions[0].states == 0 {
		return term.False
	}
	var clauses []*term.Term
	held := make([]map[*term.Term]bool, len(g.regions))
	for i, c := range g.regions {
		held[i] = map[*term.Term]bool{}
		for _, lemma := range g.lemmas(i) {
			held[i][lemma] = true
			if lemma != c.guard && !slices.ContainsFunc(c.wider, func(j int) bool { return held[j][lemma] }) {
				clauses = append(clauses, formula.Or(g.not(c.guard), lemma))
			}
		}
	}
	if g.partition != nil {
		clauses = append(clauses, formula.Or(lists.Map(g.regions[1:], func(c *cell) *term.Term { return c.guard })...))
	}
	g.cached = formula.And(slices.DeleteFunc(clauses, func(lemma *term.Term) bool { return g.omitted[lemma] })...)
	return g.cached
}

func (g *guess) lemmas(cell int) (lemmas []*term.Term) {
	if g.regions[cell].states == 0 {
		return []*term.Term{term.False}
	}
	for _, d := range g.domains {
		lemmas = append(lemmas, d.lemmas(cell)...)
	}
	if g.quantified {
		return lists.Filter(lemmas, readsArray)
	}
	return lemmas
}
