package input

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestBytes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.sl")
	if _, err := Bytes(t.Context(), path); err == nil || err.Error() != "cannot read "+path+": no such file or directory" {
		t.Errorf("a missing file: got %v", err)
	}
	if err := os.WriteFile(path, []byte("(exit)"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, err := Bytes(t.Context(), path); string(got) != "(exit)" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if err := os.Truncate(path, maxSize+1); err != nil {
		t.Fatal(err)
	}
	if _, err := read(path); !errors.Is(err, errTooLarge) {
		t.Errorf("a large file: got %v", err)
	}
}
