package cli

import (
	"fmt"
	"runtime"

	"github.com/qresynth/qresynth/internal/files"
)

// waitingPerJob bounds the finished files that wait behind a slow one, for each
// core. More keeps the cores busy for longer; fewer holds fewer results in memory.
const waitingPerJob = 4

// A batch works on several files at once, and delivers the results one at a time in
// the order of the files. What it prints is thus the same for any number of cores.
type batch[Result any] struct {
	*app
	// work runs concurrently, and so must not print.
	work func(in input) (Result, error)
	// deliver and onError run on the goroutine that called process.
	deliver func(in input, result Result) error
	onError func(path string, err error)
}

// An outcome is what became of one file.
type outcome[Result any] struct {
	path   string
	in     input
	result Result
	err    error
}

// process returns when all work has ended. After an interrupt it delivers nothing more.
func (b batch[Result]) process(entries []files.Entry) {
	stopProgress := b.showProgress("")
	defer stopProgress()

	// The queue has a channel for each file that was started, in order.
	queue := make(chan chan outcome[Result], waitingPerJob*b.cores())
	go b.startAll(entries, queue)

	// A faulty settings file is one error, however many files it covers.
	reported := map[string]bool{}
	for pending := range queue {
		done := <-pending
		if b.interrupted() {
			continue
		}
		err := done.err
		if err == nil {
			err = b.deliver(done.in, done.result)
		}
		if err != nil && !reported[err.Error()] {
			reported[err.Error()] = true
			b.onError(done.path, err)
		}
	}
}

// startAll starts each file as soon as there is a free core and room in the queue.
func (b batch[Result]) startAll(entries []files.Entry, queue chan<- chan outcome[Result]) {
	defer close(queue)
	busyCores := make(chan struct{}, b.cores())
	for i, entry := range entries {
		busyCores <- struct{}{}
		if b.interrupted() {
			return
		}
		label := entry.Path
		if len(entries) > 1 {
			label = fmt.Sprintf("(%d/%d) %s", i+1, len(entries), entry.Path)
		}
		pending := make(chan outcome[Result], 1)
		queue <- pending
		go func() {
			pending <- b.workOn(entry, label)
			<-busyCores
		}()
	}
}

// workOn reads one file and works on it. The label names it in the line of progress.
func (b batch[Result]) workOn(entry files.Entry, label string) outcome[Result] {
	if entry.Err != nil {
		return outcome[Result]{path: entry.Path, err: entry.Err}
	}
	in, err := b.read(entry.Path)
	if err != nil {
		return outcome[Result]{path: entry.Path, err: err}
	}
	b.console.SetProgress(label, 0, 1)
	in.cfg.Jobs = b.cores()
	in.cfg.Progress = func(pass string, done, total int) {
		b.console.SetProgress(pass+": "+label, done, total)
	}
	result, err := b.work(in)
	return outcome[Result]{path: entry.Path, in: in, result: result, err: err}
}

// cores returns the number that -j asks for.
func (o *options) cores() int {
	if o.jobs == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.jobs
}
