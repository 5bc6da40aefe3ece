package sexpr

import (
	"fmt"
	"slices"
	"strings"
)

// MaxDepth is the deepest nesting that is read.
const MaxDepth = 100_000

// Parse returns every expression in text. Its error is an [*Error].
func Parse(text string) ([]Node, error) {
	type open struct{ offset, first int }
	var pending []Node
	var opens []open
	for at := 0; at < len(text); {
		switch c := text[at]; {
		case c <= ' ':
			at++
		case c == ';':
			for at < len(text) && text[at] != '\n' && text[at] != '\r' {
				at++
			}
		case c == '(':
			if len(opens) == MaxDepth {
				return nil, &Error{at, fmt.Sprintf("nesting is past the limit of %d", MaxDepth)}
			}
			opens = append(opens, open{at, len(pending)})
			at++
		case c == ')':
			if len(opens) == 0 {
				return nil, &Error{at, "this ) closes nothing"}
			}
			o := opens[len(opens)-1]
			opens = opens[:len(opens)-1]
			pending = append(pending[:o.first], Node{Offset: int32(o.offset), Items: slices.Clone(pending[o.first:])})
			at++
		default:
			node, end, err := atom(text, at)
			if err != nil {
				return nil, err
			}
			pending, at = append(pending, node), end
		}
	}
	if len(opens) > 0 {
		return nil, &Error{opens[0].offset, "this ( is never closed"}
	}
	return pending, nil
}

func atom(text string, start int) (node Node, end int, err error) {
	node.Offset = int32(start)
	if mark := text[start]; mark == '"' || mark == '|' {
		for end = start + 1; ; end++ {
			length := strings.IndexByte(text[end:], mark)
			if length < 0 {
				return node, 0, &Error{start, fmt.Sprintf("this %c is never closed", mark)}
			}
			if end += length + 1; mark == '|' || end == len(text) || text[end] != '"' {
				break
			}
		}
		node.Kind, node.Text = String, text[start+1:end-1]
		if mark == '|' {
			node.Kind = Quoted
		}
		return node, end, nil
	}
	for end = start; end < len(text) && !endsWord(text[end]); {
		end++
	}
	node.Text = text[start:end]
	node.Kind = classify(node.Text)
	return node, end, nil
}

func endsWord(c byte) bool {
	return c <= ' ' || c == '(' || c == ')' || c == ';' || c == '"' || c == '|'
}

func classify(word string) Kind {
	only := func(s, digits string) bool { return s != "" && strings.Trim(s, digits) == "" }
	switch c := word[0]; {
	case c == ':':
		return Keyword
	case c == '#' && strings.HasPrefix(word, "#x") && only(word[2:], "0123456789abcdefABCDEF"):
		return Hex
	case c == '#' && strings.HasPrefix(word, "#b") && only(word[2:], "01"):
		return Binary
	case c >= '0' && c <= '9':
		whole, fraction, dotted := strings.Cut(word, ".")
		if only(whole, "0123456789") && !dotted {
			return Numeral
		}
		if only(whole, "0123456789") && only(fraction, "0123456789") {
			return Decimal
		}
	}
	return Symbol
}
