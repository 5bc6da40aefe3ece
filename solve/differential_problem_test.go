package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A plantedProblem is a problem together with one answer to it.
// It is built as text, so that it owes nothing to the code under test.
type plantedProblem struct {
	*rand.Rand
	theory
	params      []string // all of the first symbol's sort
	functions   []plantedFunction
	free        bool           // the grammar is not stated
	weights     map[string]int // by rule; nil if the problem has none
	variables   []string
	constraints []string
	// commands, if set, state the constraints in the problem's text in another way.
	commands string
}

type plantedFunction struct {
	name, body string
	start      int // in symbols
	weight     int
}

func (p *plantedProblem) pick(choices []string) string { return choices[p.IntN(len(choices))] }

func (p *plantedProblem) symbol(name string) *nonTerminal {
	if at := slices.IndexFunc(p.symbols, func(n nonTerminal) bool { return n.name == name }); at >= 0 {
		return &p.symbols[at]
	}
	return nil
}

// thin drops some rules, so that some grammars are small enough to be exhausted.
func (p *plantedProblem) thin(rules []string, least int) []string {
	rules = slices.Clone(rules)
	p.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	return rules[:least+p.IntN(len(rules)-least+1)]
}

// rewrite replaces each symbol of a text for which replacement returns something.
func rewrite(text string, replacement func(word string) string) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		if bare := strings.TrimRight(word, ")"); bare != "" {
			if other := replacement(bare); other != "" {
				words[i] = other + word[len(bare):]
			}
		}
	}
	return strings.Join(words, " ")
}

// draw returns a random term of a symbol, and adds its weight to a total.
func (p *plantedProblem) draw(symbol *nonTerminal, depth int, weight *int) string {
	choices := slices.Concat(symbol.leaves, symbol.constants)
	if depth > 0 && len(symbol.rules) > 0 {
		choices = symbol.rules
	}
	rule := p.pick(choices)
	*weight += p.weights[rule]
	return rewrite(rule, func(word string) string {
		if child := p.symbol(word); child != nil {
			return p.draw(child, depth-1-p.IntN(2), weight)
		}
		return ""
	})
}

func (p *plantedProblem) random(symbol string, depth int) string {
	return p.draw(p.symbol(symbol), depth, new(int))
}

func (p *plantedProblem) plant(name string, start, depth int) plantedFunction {
	f := plantedFunction{name: name, start: start}
	f.body = p.draw(&p.symbols[start], depth, &f.weight)
	p.functions = append(p.functions, f)
	return f
}

// at returns a term over the parameters with arguments in their place.
func (p *plantedProblem) at(body string, args ...string) string {
	return rewrite(body, func(word string) string {
		if i := slices.Index(p.params, word); i >= 0 {
			return args[i]
		}
		return ""
	})
}

func (p *plantedProblem) require(format string, args ...any) {
	p.constraints = append(p.constraints, fmt.Sprintf(format, args...))
}

func (p *plantedProblem) sorted(names []string) string {
	return "((" + strings.Join(names, " "+p.symbols[0].sort+") (") + " " + p.symbols[0].sort + "))"
}

func (p *plantedProblem) define(name, sort, body string) string {
	return fmt.Sprintf("(define-fun %s %s %s %s)\n", name, p.sorted(p.params), sort, body)
}

// newPlantedProblem returns the problem of a seed. Consecutive seeds go through every shape over every theory.
func newPlantedProblem(t *testing.T, seed uint64) *plantedProblem {
	p := &plantedProblem{Rand: rand.New(rand.NewPCG(seed, 1)), params: list("x, y")}
	shape := shapes[seed%uint64(len(shapes))]
	if shape.name == "circuit" {
		p.layers()
	} else {
		p.theory = theories[seed%uint64(len(theories))]
		p.symbols = slices.Clone(p.symbols)
		for i := range p.symbols {
			p.symbols[i].rules = p.thin(p.symbols[i].rules, 1)
		}
		if first := &p.symbols[0]; p.partial != "" && shape.name != "examples" && p.IntN(3) == 0 {
			first.rules = append(first.rules, p.partial)
		} else if p.order != "=" && p.IntN(3) == 0 {
			first.leaves, first.constants = p.params, p.values
		}
	}
	switch p.IntN(4) {
	case 0:
		p.free = true
	case 1:
		p.weights = map[string]int{}
		for _, symbol := range p.symbols {
			for _, rule := range symbol.rules {
				p.weights[rule] = p.IntN(4)
			}
		}
	}
	shape.state(p, t)
	return p
}

// String returns the problem in SyGuS.
func (p *plantedProblem) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "(set-logic %s)\n", p.logic)
	if p.weights != nil {
		b.WriteString("(set-feature :weights true)\n(declare-weight cost)\n")
	}
	b.WriteString(p.preamble)
	for _, f := range p.functions {
		fmt.Fprintf(&b, "(synth-fun %s %s %s%s)\n", f.name, p.sorted(p.params), p.symbols[f.start].sort, p.grammar(f.start))
		if p.weights != nil {
			fmt.Fprintf(&b, "(constraint (= (_ cost %s) %d))\n", f.name, f.weight)
		}
	}
	if b.WriteString(p.commands); p.commands == "" {
		for _, v := range p.variables {
			fmt.Fprintf(&b, "(declare-var %s %s)\n", v, p.symbols[0].sort)
		}
		fmt.Fprintf(&b, "(constraint %s)\n", strings.Join(p.constraints, ")\n(constraint "))
	}
	return b.String() + "(check-synth)\n"
}

func (p *plantedProblem) grammar(start int) string {
	if p.free {
		return ""
	}
	var names, groups string
	for _, symbol := range slices.Concat(p.symbols[start:], p.symbols[:start]) {
		rules := slices.Concat(symbol.leaves, symbol.rules)
		for i, rule := range rules {
			if p.weights[rule] > 0 {
				rules[i] = fmt.Sprintf("(! %s :cost %d)", rule, p.weights[rule])
			}
		}
		if symbol.constants != nil {
			rules = append(rules, "(Constant "+symbol.sort+")")
		}
		names += fmt.Sprintf("(%s %s)", symbol.name, symbol.sort)
		groups += fmt.Sprintf("\n   (%s %s (%s))", symbol.name, symbol.sort, strings.Join(rules, " "))
	}
	return "\n  (" + names + ")\n  (" + strings.TrimSpace(groups) + ")"
}
