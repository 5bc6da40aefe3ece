package sexpr

import (
	"bufio"
	"errors"
	"fmt"
	"io"
)

// A Stream cuts whole expressions out of a pipe, without waiting for what follows them.
type Stream struct {
	in    *bufio.Reader
	limit int
}

// NewStream returns a stream that refuses an expression of more than limit bytes.
func NewStream(r io.Reader, limit int) *Stream { return &Stream{bufio.NewReaderSize(r, 1<<16), limit} }

// Next returns the text of the next expression, for [Parse], with the blanks and
// comments before it. At the end of the input it returns what is left, if that is
// an unfinished expression, and then io.EOF.
func (s *Stream) Next() (string, error) {
	var text []byte
	var until byte // what ends the string, quoted symbol or comment that we are in
	depth, begun := 0, false
	for {
		c, err := s.in.ReadByte()
		if err != nil {
			if errors.Is(err, io.EOF) && begun {
				err = nil
			}
			return string(text), err
		}
		if until == 0 && depth == 0 && begun && endsWord(c) && (c != '"' || text[len(text)-1] != '"') {
			return string(text), s.in.UnreadByte()
		}
		if text = append(text, c); len(text) > s.limit {
			return "", &Error{0, fmt.Sprintf("an expression is past the limit of %d MiB", s.limit>>20)}
		}
		switch {
		case until != 0:
			if c == until || until == '\n' && c == '\r' {
				until = 0
			}
		case c == ';':
			until = '\n'
		case c == '"' || c == '|':
			until, begun = c, true
		case c == '(':
			depth, begun = depth+1, true
		case c == ')':
			if depth--; depth <= 0 {
				return string(text), nil
			}
		case c > ' ':
			begun = true
		}
	}
}
