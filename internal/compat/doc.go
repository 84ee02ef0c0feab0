// Package compat holds no code, only the tests that keep a release's users working:
// its Go API, flags, exit codes, Python API, settings, baselines and reports.
//
// The folder testdata/release holds what release 59600f9 declared and wrote, so the
// tests need neither its binary nor the git history. Anything may be added to it,
// and nothing removed or changed. Record it again only for a new release:
//
//	git worktree add ../release COMMIT
//	go -C ../release build ./cmd/qresynth
//	go test ./internal/compat -run TestRecord \
//		-release-source "$PWD/../release" -release-binary "$PWD/../release/qresynth"
package compat
