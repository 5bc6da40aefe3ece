package smtlib

import (
	"strconv"
	"strings"

	"github.com/sygus2smt/sygus2smt/translate/term"
)

// names gives each declared thing a name of its own, for good.
type names struct {
	symbols map[*term.Symbol]string
	sorts   map[*term.Sort]string
	// locals spells the parameters of the definition being written.
	locals       map[*term.Symbol]string
	elementNames map[element]string
	// uses counts the times that a name was asked for.
	uses map[string]int
	// shadowable holds the names of variables, which a bound variable may reuse.
	shadowable map[string]bool
}

type element struct {
	sort   *term.Sort
	number uint64
}

// safe returns a plain symbol like name that is no solver's own. Solvers keep adding
// words, but none is a letter and then a number or _, or ends in _ or in _ and a number.
func safe(name string) string {
	text := []byte(name)
	for i, c := range text {
		letter := c|0x20 >= 'a' && c|0x20 <= 'z'
		// Solvers define is-C for each constructor C.
		if !letter && (c < '0' || c > '9') && (c != '-' || name[:i] == "is") {
			text[i] = '_'
		}
	}
	if len(text) == 0 || text[0] < 'A' || text[0] == '_' {
		text = append([]byte{'v'}, text...)
	}
	stem := strings.TrimRight(string(text), "0123456789")
	if len(stem) == 1 || stem[1] == '_' || strings.HasSuffix(stem, "_") {
		return string(text)
	}
	return string(text) + "_"
}

func (n *names) fresh(wanted string) string {
	if n.uses == nil {
		n.uses, n.shadowable = map[string]int{}, map[string]bool{}
		n.symbols, n.sorts = map[*term.Symbol]string{}, map[*term.Sort]string{}
		n.elementNames = map[element]string{}
	}
	base := safe(wanted)
	name := base
	for n.uses[name] > 0 {
		n.uses[base]++
		name = numbered(base, n.uses[base])
	}
	n.uses[name]++
	return name
}

func numbered(base string, number int) string {
	return strings.TrimSuffix(base, "_") + "_" + strconv.Itoa(number)
}

// globalName returns the name that a symbol is declared under.
func (n *names) globalName(s *term.Symbol) string {
	name, named := n.symbols[s]
	if !named {
		wanted := s.Name()
		if s.Kind() == term.Weight {
			wanted += "_of_" + s.Owner().Name()
		}
		name = n.fresh(wanted)
		n.symbols[s] = name
		n.shadowable[name] = s.Kind() == term.Variable
	}
	return name
}

// spell names any symbol. The printer renames a bound variable that would hide a free one.
func (n *names) spell(s *term.Symbol) string {
	if name, ok := n.locals[s]; ok {
		return name
	}
	if name, ok := n.symbols[s]; ok {
		return name
	}
	return n.localName(s, nil)
}

func (n *names) localName(s *term.Symbol, avoid map[string]bool) string {
	base := safe(s.Name())
	name := base
	for i := 2; avoid[name] || n.uses[name] > 0 && !n.shadowable[name]; i++ {
		name = numbered(base, i)
	}
	return name
}

// sortName names a datatype or an uninterpreted sort. An instance of a parametric one is a plain sort.
func (n *names) sortName(s *term.Sort) string {
	name, named := n.sorts[s]
	if !named {
		name = n.fresh(s.Name())
		n.sorts[s] = name
	}
	return name
}

func (n *names) elementName(v term.Value) string {
	return n.elementNames[element{v.Sort(), v.Word()}]
}
