package main

import (
	"github.com/sygus2smt/sygus2smt/internal/cli/batch"
	"github.com/sygus2smt/sygus2smt/internal/cli/input"
	"github.com/sygus2smt/sygus2smt/internal/cli/report"
)

// runBatch works on several files at a time, under a progress bar, and ends with a summary.
func (a *app) runBatch(items []batch.Item, lanes int, work func(path string)) {
	a.printer.Batch = true
	files := batch.New(items)
	hideBar := func() {}
	if !a.printer.Quiet {
		hideBar = a.console.ShowStatus(files.Bar)
	}
	files.Run(a.ctx, lanes, func(item batch.Item) {
		if item.Err != nil {
			a.printer.Error(report.About(item.Path), &input.Error{Name: item.Path, Err: item.Err})
		} else {
			work(item.Path)
		}
	})
	hideBar()
	if files.Left() > 0 {
		a.printer.Unfinished()
	}
	a.printer.Note(report.Subject{}, files.Summary(a.printer.Tally()))
}
