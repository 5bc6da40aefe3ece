package translate_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/sygus2smt/sygus2smt/translate"
)

func rewrite(text []byte) (string, error) {
	p, err := translate.Read("in.sl", text, translate.Options{})
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = translate.Write(&out, p)
	return out.String(), err
}

func utf16Bytes(order binary.AppendByteOrder, text string) (encoded []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return encoded
}

func TestAFileSavedAnotherWayReadsTheSame(t *testing.T) {
	const text = "; naïve\n(set-logic SLIA)\n(declare-var größe Int)\n(constraint (= größe (str.len \"ж😀\n\")))\n(check-synth)\n"
	const want = "(set-logic SLIA)\n(declare-var |größe| Int)\n" +
		`(constraint (= |größe| (str.len "\u{436}\u{1f600}\u{a}")))` + "\n(check-synth)\n"
	for name, saved := range map[string][]byte{
		"UTF-8":                  []byte(text),
		"CRLF":                   []byte(strings.ReplaceAll(text, "\n", "\r\n")),
		"CR":                     []byte(strings.ReplaceAll(text, "\n", "\r")),
		"byte-order mark":        []byte("\ufeff" + text),
		"no-break spaces":        []byte(strings.ReplaceAll(text, " ", "\u00a0")),
		"code page in a comment": []byte(strings.ReplaceAll(text, "ï", "\xef")),
		"end-of-file mark":       []byte(text + "\x1a"),
		"UTF-16LE":               utf16Bytes(binary.LittleEndian, "\ufeff"+strings.ReplaceAll(text, "\n", "\r\n")),
		"UTF-16BE":               utf16Bytes(binary.BigEndian, "\ufeff"+text),
		"UTF-16LE with no mark":  utf16Bytes(binary.LittleEndian, text),
		"UTF-16BE with no mark":  utf16Bytes(binary.BigEndian, text),
	} {
		if got, err := rewrite(saved); err != nil || got != want {
			t.Errorf("%s: got %v\n%s", name, err, got)
		}
	}
}

func TestTextThatCouldBeReadTwoWaysNamesTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"(constraint (= \"\" \"caf\xe9\"))":          "in.sl:1:23: byte 0xE9 in a string is not UTF-8",
		"(declare-var caf\xe9 Int)":                  "in.sl:1:17: byte 0xE9 is not UTF-8",
		"(declare-var |caf\xe9| Int)":                "in.sl:1:14: this name is not UTF-8",
		`(constraint (= "" “a b”))`:                  "in.sl:1:19: “ is a typographic quote",
		`(constraint (= "a b” x))`:                   `in.sl:1:16: this " is never closed: a typographic quote`,
		"(constraint (= \"\" \"\U000E0041\"))":       "in.sl:1:20: character U+E0041 is past the last one",
		"\xff\xfe\x00\x00(\x00\x00\x00)\x00\x00\x00": "in.sl:1:1: the file is in UTF-32",
	} {
		if _, err := rewrite([]byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func nest(open, core string, depth int) string {
	return strings.Repeat(open, depth) + core + strings.Repeat(")", depth*(strings.Count(open, "(")-strings.Count(open, ")")))
}

func TestLimits(t *testing.T) {
	for name, text := range map[string][]byte{
		"file":              make([]byte, 256<<20+1),
		"nesting":           []byte("(constraint " + nest("(not ", "true", 100_000) + ")"),
		"nesting by let":    []byte("(constraint (let ((a true)) " + nest("(let ((a "+nest("(not ", "a", 1000)+")) ", "a", 101) + "))"),
		"width":             []byte("(declare-var v (_ BitVec 65537))"),
		"literal's width":   []byte("(constraint #x" + strings.Repeat("f", 16385) + ")"),
		"digits":            []byte("(constraint " + strings.Repeat("9", 100_001) + ")"),
		"doubling tuples":   []byte("(constraint (let ((a 1)) " + nest("(let ((a (tuple a a))) ", "a", 60) + "))"),
		"doubling lambdas":  []byte("(constraint (let ((g (lambda ((a Bool)) (not a)))) " + nest("(let ((g (lambda ((a Bool)) (g (g a))))) ", "(g true)", 60) + "))"),
		"sort's parameters": []byte("(declare-sort Wide 1000000)"),
	} {
		if _, err := rewrite(text); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestDeepestNestingIsReadAndWritten(t *testing.T) {
	constraint := "(constraint " + nest("(not ", "true", 99_999) + ")"
	if got, err := rewrite([]byte(constraint)); err != nil || !strings.Contains(got, constraint) {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}

func TestDoublingMacrosAndLetsStaySmall(t *testing.T) {
	text := "(set-logic LIA) (declare-var y Int) (define-fun m0 ((x Int)) Int (* 2 x))"
	for i := range 60 {
		text += fmt.Sprintf("(define-fun m%d ((x Int)) Int (m%d (m%[2]d x)))", i+1, i)
	}
	text += "(constraint (> (m60 y) " + nest("(let ((y (+ y y))) ", "y", 60) + "))"
	if _, err := translate.Read("in.sl", []byte(text), translate.Options{Strict: true}); err != nil {
		t.Error(err)
	}
	if got, err := rewrite([]byte(text)); err != nil || len(got) > 2*len(text) {
		t.Errorf("%d bytes became %d, %v", len(text), len(got), err)
	}
}

func TestMessagesStayShortOnAHugeLine(t *testing.T) {
	padding := strings.Repeat("(set-info :a 1) ", 10_000)
	_, err := rewrite([]byte(padding + "(constraint " + strings.Repeat("é", 1<<20) + ")" + padding))
	fault, ok := errors.AsType[*translate.Error](err)
	if !ok || fault.Column != len(padding)+13 || len(fault.Error()) > 150 || len(fault.Excerpt()) > 300 ||
		!utf8.ValidString(fault.Error()+fault.Excerpt()) {
		t.Fatalf("got %.500v", err)
	}
}

func TestReadStopsAtTheFirstQueryButChecksTheRest(t *testing.T) {
	if got, err := rewrite([]byte("(constraint true) (check-synth) (constraint false) (check-synth)")); err != nil ||
		!strings.Contains(got, "true") || strings.Contains(got, "false") {
		t.Errorf("got %v\n%s", err, got)
	}
	if _, err := rewrite([]byte("(check-synth) (constraint 1)")); err == nil {
		t.Error("a fault after the query went unnoticed")
	}
}
