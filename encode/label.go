package encode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/lists"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/elab"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// replyFormat is the version of what a script makes a solver print. Every release reads all earlier versions.
const replyFormat = 2

// A label is what a script has the solver echo, so that its reply describes itself.
type label struct {
	format, size int
	// left counts the queries that follow this one.
	left int
	// before counts the queries that came before. The reply does not say.
	before int
	// step, unless it is 0, numbers the first stage of the query from 1, and says that the script has no other query.
	step int
	// tables gives, for each table of each function, how many operands each node has.
	tables [][][]int
	// rules spells those that are not in the problem, each as (SORT (HOLE-SORT ...) TERM).
	rules []string
	// endings has the option that each number stands for, where choices are not datatypes.
	endings []string
}

func (l *label) String() string {
	tables := strings.NewReplacer("[", "(", "]", ")").Replace(fmt.Sprint(l.tables))
	text := fmt.Sprintf("(sygus2smt :format %d :size %d :tables %s", replyFormat, l.size, tables)
	if l.left > 0 {
		text += fmt.Sprint(" :left ", l.left)
	}
	if l.step > 0 {
		text += fmt.Sprint(" :step ", l.step)
	}
	if len(l.rules) > 0 {
		text += " :rules (" + strings.Join(l.rules, " ") + ")"
	}
	if len(l.endings) > 0 {
		text += " :endings (" + strings.Join(l.endings, " ") + ")"
	}
	return text + ")"
}

func intern(list *[]string, text string) int {
	if !slices.Contains(*list, text) {
		*list = append(*list, text)
	}
	return slices.Index(*list, text)
}

func (l *label) addEnding(ending string) int { return intern(&l.endings, "_"+ending) }

// addRule returns the number of an arithmetic rule, in which the parameters are p1, p2, ... and the holes h1, h2, ...
func (l *label) addRule(f *spec.Function, rule *spec.Rule, sort *term.Sort) int {
	text := "constant"
	if !rule.IsConstant() {
		text = term.Printer{SymbolText: func(s *term.Symbol) string {
			if i := slices.Index(f.Params, s); i >= 0 {
				return fmt.Sprint("p", i+1)
			}
			return fmt.Sprint("h", slices.Index(rule.Holes, s)+1)
		}}.Term(rule.Term)
	}
	holes := lists.Map(formula.Sorts(rule.Holes), (*term.Sort).String)
	return 1 + intern(&l.rules, fmt.Sprintf("(%s (%s) %s)", sort, strings.Join(holes, " "), text))
}

// rule reads back what addRule wrote. Its Rule is nil if the label has no such rule for f.
func (l *label) rule(f *spec.Function, number int) codedRule {
	if number < 1 || number > len(l.rules) {
		return codedRule{}
	}
	nodes, _ := sexpr.Parse(l.rules[number-1])
	if len(nodes) != 1 || len(nodes[0].Items) != 3 {
		return codedRule{}
	}
	scope, parts, rule := elab.NewScope(), nodes[0].Items, new(spec.Rule)
	for i, param := range f.Params {
		scope.Bind(fmt.Sprint("p", i+1), param)
	}
	for i := range parts[1].Items {
		sort, err := scope.Sort(&parts[1].Items[i])
		if err != nil {
			return codedRule{}
		}
		rule.Holes = append(rule.Holes, term.NewVariable(fmt.Sprint("h", i+1), sort))
		scope.Bind(rule.Holes[i].Name(), rule.Holes[i])
	}
	sort, err := scope.Sort(&parts[0])
	if err == nil && (len(rule.Holes) > 0 || !parts[2].Is("constant")) {
		rule.Term, err = scope.Term(&parts[2], sort)
	}
	if err != nil {
		return codedRule{}
	}
	return codedRule{rule, sort}
}

// asLabel returns the label that a node is or quotes, since only some solvers echo the quotes, and otherwise nil.
func asLabel(n *sexpr.Node) *sexpr.Node {
	if n.Kind == sexpr.String {
		if inside, err := sexpr.Parse(n.Text); err == nil && len(inside) == 1 {
			n = &inside[0]
		}
	}
	if n.Head() != "sygus2smt" || len(n.Items) < 2 || n.Items[1].Text != ":format" {
		return nil
	}
	return n
}

func eachItem[T any](n *sexpr.Node, read func(*sexpr.Node) T) []T {
	return lists.Map(n.Items, func(item sexpr.Node) T { return read(&item) })
}

func readLabel(n *sexpr.Node) (*label, error) {
	damaged := false
	number := func(n *sexpr.Node) int {
		value, err := strconv.Atoi(n.Text)
		damaged = damaged || err != nil || n.Kind != sexpr.Numeral
		return value
	}
	table := func(n *sexpr.Node) []int { return eachItem(n, number) }
	l := new(label)
	for i := 1; i+1 < len(n.Items); i += 2 {
		switch value := &n.Items[i+1]; n.Items[i].Text {
		case ":format":
			l.format = number(value)
		case ":size":
			l.size = number(value)
		case ":left":
			l.left = number(value)
		case ":step":
			l.step = number(value)
		case ":operands":
			l.tables = eachItem(value, func(n *sexpr.Node) [][]int { return [][]int{table(n)} })
		case ":tables":
			l.tables = eachItem(value, func(n *sexpr.Node) [][]int { return eachItem(n, table) })
		case ":rules":
			l.rules = eachItem(value, (*sexpr.Node).String)
		case ":endings":
			l.endings = eachItem(value, (*sexpr.Node).String)
		}
	}
	switch {
	case l.format > replyFormat:
		return nil, fmt.Errorf("the reply is in format %d, and this release reads up to %d: use a later one", l.format, replyFormat)
	case damaged || l.format == 0:
		return nil, misplaced(n, "the line that the script echoes")
	}
	return l, nil
}
