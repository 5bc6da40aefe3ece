package smtlib

import (
	"errors"

	"github.com/sygus2smt/sygus2smt/internal/sexpr"
	"github.com/sygus2smt/sygus2smt/translate/term"
)

// Term reads a term over the symbols that the writer has declared. want may be nil.
func (m *Model) Term(n *sexpr.Node, want *term.Sort) (*term.Term, error) {
	if want != nil {
		if v := Literal(n, want); v.Known() {
			return v.Term(), nil
		}
	}
	return nil, errors.New("the reply is not a literal")
}

// Function returns a declared function as a lambda, once the model is loaded.
// It reports false if the model does not mention it, so that any function would do.
func (m *Model) Function(s *term.Symbol) (term.Value, bool) {
	definition := m.definitions[m.w.symbols[s]]
	if definition == nil {
		return term.Value{}, false
	}
	return m.opaque(asLambda(definition), s.Term().Sort()), true
}

func asLambda(definition *sexpr.Node) *sexpr.Node {
	if len(definition.Items[2].Items) == 0 {
		return &definition.Items[4]
	}
	return &sexpr.Node{Items: []sexpr.Node{{Kind: sexpr.Symbol, Text: "lambda"}, definition.Items[2], definition.Items[4]}}
}
