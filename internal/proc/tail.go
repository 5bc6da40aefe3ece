package proc

import (
	"os"
	"strings"
	"sync"
	"unicode"
)

const tailSize = 1024

// A tail drains a pipe, so that its writer never blocks, and keeps the last bytes.
type tail struct {
	pipe  *os.File
	ended chan struct{}

	mu   sync.Mutex
	last []byte
	cut  bool
}

func drain(pipe *os.File) *tail {
	t := &tail{pipe: pipe, ended: make(chan struct{})}
	go func() {
		defer close(t.ended)
		chunk := make([]byte, 4096)
		for {
			n, err := pipe.Read(chunk)
			t.keep(chunk[:n])
			if err != nil {
				return
			}
		}
	}()
	return t
}

func (t *tail) keep(chunk []byte) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.last = append(t.last, chunk...)
	if extra := len(t.last) - tailSize; extra > 0 {
		t.last, t.cut = t.last[:copy(t.last, t.last[extra:])], true
	}
}

func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	text := printable(strings.TrimSpace(string(t.last)))
	if t.cut {
		return "..." + text
	}
	return text
}

// Excerpt returns the start of what a child printed, on one line, fit for a message.
func Excerpt(text string) string {
	return strings.Join(strings.Fields(Clip(strings.TrimSpace(text), 300)), " ")
}

// Clip returns the first bytes of text, made safe for a terminal.
func Clip(text string, most int) string {
	if len(text) > most {
		text = text[:most] + "..."
	}
	return printable(text)
}

// printable keeps a child's output from steering the user's terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\r':
			return -1
		case unicode.IsControl(r) && r != '\n' && r != '\t':
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
