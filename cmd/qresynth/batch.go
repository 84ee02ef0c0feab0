package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
)

// stdinName stands for standard input in messages and reports.
const stdinName = "<stdin>"

// An input is one file, read, with its settings.
type input struct {
	path string
	data []byte
	cfg  qresynth.Config
}

// inputs expands the arguments into files. It also reports whether any was a folder.
func (a *app) inputs(args []string) (entries []files.Entry, walked bool, err error) {
	if a.jobs < 0 {
		return nil, false, errors.New("-j must not be negative")
	}
	flagsOnly := qresynth.DefaultConfig()
	a.override(&flagsOnly)
	if err := flagsOnly.Validate(); err != nil {
		return nil, false, err
	}
	if len(args) == 0 || slices.Equal(args, []string{"-"}) {
		return []files.Entry{{Path: stdinName}}, false, nil
	}
	paths := args
	if a.forceExclude {
		paths = slices.DeleteFunc(slices.Clone(args), a.excludedAtAnyLevel)
	}
	entries, walked = files.Find(paths, a.excluded)
	// As with a folder, the arguments no longer say how many files there are.
	walked = walked || len(paths) < len(args)
	if a.shard == "" {
		return entries, walked, nil
	}
	entries, err = shard(entries, a.shard)
	return entries, true, err
}

// excluded reports whether the settings of the folder that holds path exclude it.
// Faulty settings exclude nothing, so that reading the file reports the fault.
func (a *app) excluded(path string) bool {
	cfg, err := a.configFor(filepath.Dir(path))
	return err == nil && files.Excluded(path, cfg.Dir, cfg.Exclude)
}

// excludedAtAnyLevel reports whether a walk would skip path or a folder on the way
// to it. The nearest settings are not enough: an excluded folder may bring its own.
func (a *app) excludedAtAnyLevel(path string) bool {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return false
	}
	for level := shorten(absolute); level != filepath.Dir(level); level = filepath.Dir(level) {
		if a.excluded(level) {
			return true
		}
	}
	return false
}

// shard deals the files out in turn, and returns one hand.
func shard(entries []files.Entry, which string) (hand []files.Entry, err error) {
	before, after, _ := strings.Cut(which, "/")
	i, errI := strconv.Atoi(before)
	n, errN := strconv.Atoi(after)
	if errI != nil || errN != nil || i < 1 || i > n {
		return nil, fmt.Errorf("--shard takes I/N with I from 1 to N, as in 2/4, not '%s'", which)
	}
	for k, e := range entries {
		if k%n == i-1 {
			hand = append(hand, e)
		}
	}
	return hand, nil
}

// read reads one file and its settings.
func (a *app) read(path string) (in input, err error) {
	in.path = path
	if in.cfg, err = a.configFor(filepath.Dir(path)); err != nil {
		return in, err
	}
	if path != stdinName {
		in.data, err = files.Read(path, qresynth.MaxFileSize)
	} else {
		read := make(chan error, 1)
		var data []byte
		go func() { // so that an interrupt need not wait for input
			var err error
			data, err = files.ReadOpen(path, a.stdin, qresynth.MaxFileSize)
			read <- err
		}()
		select {
		case err = <-read:
			in.data = data
		case <-a.ctx.Done():
			err = a.ctx.Err()
		}
	}
	tuneCollector(len(in.data))
	return in, err
}

// tuneCollector trades memory for time on small files, and time for memory on
// large ones, whose few big arrays are cheap to collect.
func tuneCollector(size int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	percent := min(max(1<<31/int64(size+1), 15), 400)
	debug.SetGCPercent(int(percent))
}

// each calls work for every file, on several at once, and then calls the function
// that work returned, for one file at a time and in order. Errors go to fail.
func (a *app) each(entries []files.Entry, work func(in input) (finish func() error, err error), fail func(path string, err error)) {
	jobs := a.jobs
	if jobs == 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	defer a.showProgress("")()
	// Finished files may wait behind a slow one, but not without bound.
	queue, running := make(chan chan func() error, 4*jobs), make(chan struct{}, jobs)
	go func() {
		defer close(queue)
		for i, e := range entries {
			if running <- struct{}{}; a.ctx.Err() != nil {
				return
			}
			done := make(chan func() error, 1)
			queue <- done
			go func() {
				defer func() { <-running }()
				in, finish, err := input{}, func() error { return nil }, e.Err
				if err == nil {
					in, err = a.read(e.Path)
				}
				if err == nil {
					in.cfg.Jobs, in.cfg.Progress = jobs, a.progress(e.Path, i, len(entries))
					finish, err = work(in)
				}
				if err != nil {
					finish = func() error { return err }
				}
				done <- finish
			}()
		}
	}()
	reported, i := map[string]bool{}, 0 // a bad config is one error, however many files it covers
	for done := range queue {
		if finish := <-done; a.ctx.Err() == nil {
			if err := finish(); err != nil && !reported[err.Error()] {
				reported[err.Error()] = true
				fail(entries[i].Path, err)
			}
		}
		i++
	}
}

func (a *app) progress(path string, index, count int) func(pass string, done, total int) {
	if count > 1 {
		path = fmt.Sprintf("(%d/%d) %s", index+1, count, path)
	}
	a.console.Status(path, 0, 1)
	return func(pass string, done, total int) { a.console.Status(pass+": "+path, done, total) }
}
