package cli

import (
	"errors"
	"os"
	"path/filepath"
	"sync"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
)

// The settings for a file are the defaults, overridden by one settings file and then
// by the flags. That file is the one named by --config, or else the nearest one in
// the file's folder or above it. Settings files are never merged.

const (
	settingsFileName    = ".qresynth.yaml"
	maxSettingsFileSize = 1 << 20
)

// A settingsCache remembers the settings of each folder, by absolute path, so that
// a settings file is read once however many files it covers.
type settingsCache struct {
	mu    sync.Mutex
	byDir map[string]loadedSettings
}

type loadedSettings struct {
	cfg qresynth.Config
	err error
}

// printSettings is the command "config".
func (a *app) printSettings(operands []string) error {
	if len(operands) > 1 {
		return errors.New("config takes at most one path")
	}
	dir := "."
	if len(operands) == 1 {
		dir = operands[0]
	}
	if !files.IsFolder(dir) {
		dir = filepath.Dir(dir)
	}
	cfg, err := a.settingsIn(dir)
	if err != nil {
		return err
	}
	text, err := cfg.YAML()
	if err != nil {
		return err
	}
	return a.print(text)
}

// settingsIn returns the settings for a file or folder inside dir. It is safe for concurrent use.
func (a *app) settingsIn(dir string) (qresynth.Config, error) {
	if a.configFile != "" {
		dir = "." // all folders have the same settings, so they share an entry
	}
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return qresynth.Config{}, err
	}

	cache := &a.settingsCache
	cache.mu.Lock()
	defer cache.mu.Unlock()
	if cache.byDir == nil {
		cache.byDir = map[string]loadedSettings{}
	}
	loaded := a.nearestSettings(absolute)
	return loaded.cfg, loaded.err
}

// nearestSettings searches upwards from an absolute path. The caller holds the cache's lock.
func (a *app) nearestSettings(dir string) loadedSettings {
	if loaded, ok := a.settingsCache.byDir[dir]; ok {
		return loaded
	}
	var loaded loadedSettings
	ownFile := filepath.Join(dir, settingsFileName)
	switch {
	case a.configFile != "":
		loaded.cfg, loaded.err = a.loadSettings(a.configFile)
	case exists(ownFile):
		loaded.cfg, loaded.err = a.loadFoundSettings(relativeIfInside(ownFile))
	case isTopFolder(dir):
		loaded.cfg, loaded.err = a.withFlags(qresynth.DefaultConfig())
	default:
		loaded = a.nearestSettings(filepath.Dir(dir))
	}
	a.settingsCache.byDir[dir] = loaded
	return loaded
}

// loadFoundSettings is loadSettings for a file that the user did not name. It refuses
// a link, by which a repository could have any file quoted in an error message.
func (a *app) loadFoundSettings(path string) (qresynth.Config, error) {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return qresynth.Config{}, errors.New(path + ": it must be a regular file, not a link; name it with --config to follow one")
	}
	return a.loadSettings(path)
}

// loadSettings reads a settings file and applies the flags.
func (a *app) loadSettings(path string) (qresynth.Config, error) {
	data, err := files.Read(path, maxSettingsFileSize)
	if err != nil {
		return qresynth.Config{}, err
	}
	cfg, err := qresynth.ParseConfig(path, data)
	if err != nil {
		return qresynth.Config{}, err
	}
	return a.withFlags(cfg)
}

// withFlags returns cfg overridden by the flags, and an error if that is not valid.
func (a *app) withFlags(cfg qresynth.Config) (qresynth.Config, error) {
	a.applyFlags(&cfg)
	err := cfg.Validate()
	return cfg, err
}

// isTopFolder reports whether a path has no folder above it: it is a root, or ".".
func isTopFolder(path string) bool {
	return filepath.Dir(path) == path
}

// relativeIfInside shortens an absolute path that is inside the working folder.
func relativeIfInside(path string) string {
	workingDir, err := os.Getwd()
	if err != nil {
		return path
	}
	relative, err := filepath.Rel(workingDir, path)
	if err != nil || !filepath.IsLocal(relative) {
		return path
	}
	return relative
}
