package encode

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/internal/terms/formula"
	"github.com/sygus2smt/sygus2smt/internal/terms/linear"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// A name is known by how it ends, which may be with a number that kept it apart from a user's name.
var (
	ruleName     = regexp.MustCompile(`_(\d{6}|\d{20})(_\d{1,5})?$`)
	ownRuleName  = regexp.MustCompile(`_rule_(\d{1,5})(_\d{1,5})?$`)
	pointerName  = regexp.MustCompile(`_at_(\d{1,5})(_\d{1,5})?$`)
	unusedName   = regexp.MustCompile(`_none(_\d{0,5})?$`)
	constantName = regexp.MustCompile(`_constant(_\d{0,5})?$`)
)

var errNoTerm = errors.New("the solver's values do not spell a term: the reply is damaged, or is for another problem")

// A chosen is the value of one node or operand.
type chosen struct {
	constructor string
	// constant is the value that goes with a (Constant S), and may be nil otherwise.
	constant *sexpr.Node
}

// readBodies reads the reply to get-value. It relies on nothing of the tables' layout but what the label says.
// passed counts the tables before the one that holds a body.
func readBodies(p *spec.Problem, l *label, reply *sexpr.Node) (bodies []*term.Term, passed int, err error) {
	notPair := func(n sexpr.Node) bool { return len(n.Items) != 2 }
	if len(reply.Items) < len(p.Functions) || slices.ContainsFunc(reply.Items, notPair) {
		return nil, 0, misplaced(reply, "a list of values")
	}
	r := tableReader{model: newWriter(p).NewModel(), label: l, values: readValues(l, reply.Items)}
	var roots []chosen
	if l.format == 1 {
		roots = r.take(len(p.Functions))
	}
	bodies = make([]*term.Term, len(p.Functions))
	for i, f := range p.Functions {
		r.function, r.codes, r.template = f, newCodes(f), false
		for k, table := range l.tables[i] {
			// Of several tables, each comes after a Boolean that says whether it holds the body.
			wanted := (len(l.tables[i]) == 1 || r.take(1)[0].constructor == "true") && bodies[i] == nil
			if l.format > 1 {
				roots = r.take(1)
			}
			body, err := r.readTable(roots[0], table, wanted)
			if roots = roots[1:]; r.short {
				return nil, 0, errNoTerm
			} else if err != nil {
				return nil, 0, err
			} else if wanted {
				bodies[i], passed = body, max(passed, k)
			}
		}
		if bodies[i] == nil || bodies[i].Sort() != f.Grammar.Start().Sort {
			return nil, 0, errNoTerm
		}
		if r.template && f.Free {
			bodies[i] = new(linear.Normalizer).Normal(formula.Expand(bodies[i])) // which drops the likes of (* 0 x)
		}
	}
	return bodies, passed, nil
}

func readValues(l *label, pairs []sexpr.Node) (values []chosen) {
	for i := range pairs {
		name, value := pairs[i].Items[0].Text, &pairs[i].Items[1]
		switch number, isNumber := numberOf(value); {
		case l.format == 1:
			values = append(values, chosen{constructorOf(value), fieldOf(value)})
		case constantName.MatchString(name) && len(values) > 0:
			values[len(values)-1].constant = value
		case isNumber && number < len(l.endings):
			values = append(values, chosen{constructor: l.endings[number]})
		default:
			values = append(values, chosen{constructor: value.Text})
		}
	}
	return values
}

func numberOf(n *sexpr.Node) (int, bool) {
	if n.Head() == "_" && len(n.Items) == 3 {
		n = &sexpr.Node{Kind: sexpr.Numeral, Text: strings.TrimPrefix(n.Items[1].Text, "bv")}
	}
	if n.Kind < sexpr.Numeral || n.Kind > sexpr.Binary {
		return 0, false
	}
	number, err := strconv.ParseUint(strings.TrimSuffix(strings.Replace(n.Text, "#", "0", 1), ".0"), 0, 30)
	return int(number), err == nil
}

// constructorOf returns the name of a value's constructor.
func constructorOf(value *sexpr.Node) string {
	if value.Head() == "let" && len(value.Items) == 3 {
		return constructorOf(&value.Items[2])
	}
	if len(value.Items) > 0 {
		return value.Items[0].Text
	}
	return value.Text
}

// fieldOf returns the field of a constructor's value, under the lets that the value has.
func fieldOf(value *sexpr.Node) *sexpr.Node {
	switch {
	case value.Head() == "let" && len(value.Items) == 3:
		return &sexpr.Node{Items: []sexpr.Node{value.Items[0], value.Items[1], *fieldOf(&value.Items[2])}}
	case len(value.Items) == 2:
		return &value.Items[1]
	}
	return value
}

type tableReader struct {
	model  *smtlib.Model
	label  *label
	values []chosen // still to read
	short  bool     // says that they ran out

	function *spec.Function
	codes    codes
	nodes    []*term.Term // nil for an unused one
	template bool         // says that a rule came from the label
}

// take returns the next values. If there are too few, it sets short and returns a blank one.
func (r *tableReader) take(count int) []chosen {
	if count < 1 || count > len(r.values) {
		r.short = true
		return make([]chosen, 1)
	}
	taken := r.values[:count]
	r.values = r.values[count:]
	return taken
}

func (r *tableReader) readTable(root chosen, operandCounts []int, wanted bool) (*term.Term, error) {
	r.nodes = nil
	for _, count := range operandCounts {
		if values := r.take(1 + count); wanted {
			node, err := r.node(values[0].constructor, values[1:])
			if err != nil {
				return nil, err
			}
			r.nodes = append(r.nodes, node)
		}
	}
	if !wanted {
		return nil, nil
	}
	return r.operand(root)
}

func (r *tableReader) rule(constructor string) (rule codedRule, err error) {
	if code := ruleName.FindStringSubmatch(constructor); code != nil {
		rule = r.codes.rules[code[1]]
	} else if own := ownRuleName.FindStringSubmatch(constructor); own != nil {
		number, _ := strconv.Atoi(own[1])
		rule, r.template = r.label.rule(r.function, number), true
	}
	if rule.Rule == nil {
		return rule, fmt.Errorf("the reply is for another problem: this one has no rule `%s`", plainText(constructor))
	}
	return rule, nil
}

// node returns the term of a node, or nil if it is unused.
func (r *tableReader) node(constructor string, values []chosen) (*term.Term, error) {
	var operands []*term.Term
	for _, value := range values {
		operand, err := r.operand(value)
		if err != nil {
			return nil, err
		}
		if operand != nil {
			operands = append(operands, operand)
		}
	}
	if unusedName.MatchString(constructor) {
		return nil, nil
	}
	rule, err := r.rule(constructor)
	if err != nil {
		return nil, err
	}
	// Each hole takes the first operand of its sort that is left.
	filling := make([]*term.Term, len(rule.Holes))
	for i, hole := range rule.Holes {
		at := slices.IndexFunc(operands, func(t *term.Term) bool { return t.Sort() == hole.Term().Sort() })
		if at < 0 {
			return nil, errNoTerm
		}
		filling[i] = operands[at]
		operands = slices.Delete(operands, at, at+1)
	}
	if len(filling) == 0 || len(operands) > 0 {
		return nil, errNoTerm
	}
	return rule.Fill(filling...), nil
}

// operand returns the term that an operand's value stands for, or nil if it is unused.
func (r *tableReader) operand(value chosen) (*term.Term, error) {
	if !ruleName.MatchString(value.constructor) {
		if pointer := pointerName.FindStringSubmatch(value.constructor); pointer != nil {
			if at, _ := strconv.Atoi(pointer[1]); at >= 1 && at <= len(r.nodes) && r.nodes[at-1] != nil {
				return r.nodes[at-1], nil
			}
			return nil, errNoTerm
		} else if unusedName.MatchString(value.constructor) {
			return nil, nil
		}
	}
	switch rule, err := r.rule(value.constructor); {
	case err != nil:
		return nil, err
	case len(rule.Holes) > 0, rule.IsConstant() && value.constant == nil:
		return nil, errNoTerm
	case rule.IsConstant():
		return r.constant(value.constant, rule.sort)
	default:
		return rule.Term, nil
	}
}

func (r *tableReader) constant(n *sexpr.Node, sort *term.Sort) (*term.Term, error) {
	if constant := r.model.Value(n, sort); constant.Known() {
		return constant.Term(), nil
	}
	return nil, fmt.Errorf("the solver chose `%s`, which is not a constant of sort %s", plainText(n.String()), plainText(sort.String()))
}
