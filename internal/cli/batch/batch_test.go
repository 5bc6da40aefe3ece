package batch

import (
	"context"
	"strings"
	"sync"
	"testing"
)

func TestItemsRunSideBySide(t *testing.T) {
	var all sync.WaitGroup
	all.Add(3)
	b := New(make([]Item, 3))
	b.Run(t.Context(), 3, func(Item) {
		all.Done()
		all.Wait()
	})
	if bar := b.Bar(); b.Left() != 0 || !strings.Contains(bar, "#] 3/3") {
		t.Errorf("%d are left: %s", b.Left(), bar)
	}
}

func TestNothingStartsAfterCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	b := New(make([]Item, 5))
	b.Run(ctx, 1, func(Item) { cancel() })
	if summary := b.Summary("1 fail"); !strings.HasSuffix(summary, ": 1 fail, 4 not started") {
		t.Error(summary)
	}
}
