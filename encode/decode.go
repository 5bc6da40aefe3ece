package encode

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/sygus2smt/sygus2smt/internal/smtlib"
	"github.com/sygus2smt/sygus2smt/internal/spec"
	"github.com/sygus2smt/sygus2smt/internal/syntax/sexpr"
	"github.com/sygus2smt/sygus2smt/translate"
)

// longestReply bounds one expression, and all of a reply that has no label.
const longestReply = 256 << 20

var statuses = map[string]Status{"sat": Sat, "unsat": Unsat, "unknown": Unknown, "timeout": Unknown}

// Decode reads the whole output of a solver that ran a script of [Convert] for the same problem.
// Of several queries it returns the first that is Sat, or else the last.
func Decode(p *translate.Problem, reply []byte) (last *Reply, err error) {
	for last, err = range Replies(p, bytes.NewReader(reply)) {
		if err != nil || last.Status == Sat {
			break
		}
	}
	return last, err
}

// Replies is as [Decode], but yields the reply to each query as soon as it has arrived. An error ends it.
func Replies(p *translate.Problem, output io.Reader) iter.Seq2[*Reply, error] {
	return func(yield func(*Reply, error) bool) {
		buffered := bufio.NewReader(output)
		if first, _, err := buffered.ReadRune(); err == nil && first != '\ufeff' {
			_ = buffered.UnreadRune() // it cannot fail after a read
		}
		r := replyReader{problem: spec.Unwrap(p), stream: sexpr.NewStream(buffered, longestReply)}
		for {
			reply, err := r.reply()
			if r.err != nil {
				reply, err = nil, r.err
			}
			if !yield(reply, err) || err != nil || r.left == 0 {
				return
			}
		}
	}
}

type replyReader struct {
	problem *spec.Problem
	stream  *sexpr.Stream
	left    int // queries, by the last label
	length  int // bytes, since the last label
	ahead   *sexpr.Node
	err     error
}

// next returns the next expression that means anything, or nil at the end.
func (r *replyReader) next() *sexpr.Node {
	if ahead := r.ahead; ahead != nil {
		r.ahead = nil
		return ahead
	}
	for r.err == nil {
		text, err := r.stream.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		var nodes []sexpr.Node
		if err == nil {
			nodes, err = sexpr.Parse(text)
		}
		_, unreadable := errors.AsType[*sexpr.Error](err)
		switch r.length += len(text); {
		case unreadable:
			r.err = fmt.Errorf("the solver's reply is cut short, or is not SMT-LIB: %w", err)
		case err != nil:
			r.err = err
		case r.length > longestReply:
			r.err = fmt.Errorf("the solver's reply is past the limit of %d MiB", longestReply>>20)
		case len(nodes) > 0 && !nodes[0].Is("success") && !nodes[0].Is("unsupported") && !smtlib.RefusesOption(&nodes[0]):
			return &nodes[0]
		}
	}
	return nil
}

func (r *replyReader) reply() (*Reply, error) {
	verdict := r.next()
	switch {
	case verdict == nil && r.left > 0:
		return nil, fmt.Errorf("the solver's reply ends with %d queries left; if it was not stopped, try another solver", r.left)
	case verdict == nil:
		return nil, errors.New("the solver's reply is empty; pipe the script through `z3 -in` or `cvc5 --lang smt2`, and if that was stopped, try convert --deepen")
	}
	status, isVerdict := statuses[verdict.Text]
	if !isVerdict || verdict.Kind != sexpr.Symbol {
		return nil, misplaced(verdict, "sat, unsat or unknown")
	}
	second := r.next()
	if second == nil || asLabel(second) == nil {
		return r.unlabelled(status, verdict, second)
	}
	l, err := readLabel(asLabel(second))
	if err != nil {
		return nil, err
	}
	if len(l.tables) != len(r.problem.Functions) {
		return nil, fmt.Errorf("the reply is for another problem: it has %d functions, not %d", len(l.tables), len(r.problem.Functions))
	}
	if r.left, r.length = l.left, 0; l.step > 0 {
		r.left = 0
	}
	reply := &Reply{Status: status, Size: l.size, Left: l.left, Step: l.step}
	if len(l.tables) == 0 || status != Sat && l.format == 1 {
		return reply, nil
	}
	values := r.next()
	if status != Sat && values != nil && values.Kind == sexpr.Symbol {
		r.ahead, values = values, nil // the solver put its complaint on stderr, and this is the next verdict
	}
	switch {
	case status == Sat && values == nil:
		return nil, errors.New("the solver's reply ends before its values")
	case status == Sat:
		passed := 0
		if reply.Bodies, passed, err = readBodies(r.problem, l, values); err != nil {
			return nil, err
		} else if l.step > 0 {
			reply.Step += passed
		}
	case status == Unknown && values != nil:
		reply.Bodies, _, _ = readBodies(r.problem, l, values) // a solver that gives up may have no candidate
	}
	return reply, nil
}

// unlabelled reads the rest of a reply to Horn clauses, or a bare verdict.
func (r *replyReader) unlabelled(status Status, verdict, second *sexpr.Node) (*Reply, error) {
	nodes := []sexpr.Node{*verdict}
	for n := second; n != nil; n = r.next() {
		if asLabel(n) != nil {
			return nil, misplaced(second, "the line that the script echoes")
		}
		nodes = append(nodes, *n)
	}
	if r.left == 0 {
		if decoded, isHorn, err := decodeHorn(r.problem, nodes); isHorn {
			return decoded, err
		}
	}
	if status == Sat || r.left > 0 {
		return nil, errors.New("the solver's reply lacks the line that the script echoes after check-sat: give all of its output")
	}
	return &Reply{Status: status}, nil
}

// misplaced explains a part of the reply that is not what was due there.
func misplaced(n *sexpr.Node, due string) error {
	if n.Head() == "error" && len(n.Items) == 2 {
		return fmt.Errorf("the solver reported an error: %s", plainText(strings.Join(strings.Fields(n.Items[1].Text), " ")))
	}
	return fmt.Errorf("the solver's reply has `%s` where %s was due", plainText(n.String()), due)
}
