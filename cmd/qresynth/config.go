package main

import (
	"errors"
	"os"
	"path/filepath"
	"sync"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
)

const (
	configName    = ".qresynth.yaml"
	maxConfigSize = 1 << 20
)

// configs remembers the settings of each folder.
type configs struct {
	mu    sync.Mutex
	byDir map[string]*loadedConfig
}

type loadedConfig struct {
	cfg qresynth.Config
	err error
}

// configFor returns the settings for a file or folder inside dir.
func (a *app) configFor(dir string) (qresynth.Config, error) {
	a.configs.mu.Lock()
	defer a.configs.mu.Unlock()
	if a.configs.byDir == nil {
		a.configs.byDir = map[string]*loadedConfig{}
	}
	if a.configFile != "" {
		dir = "."
	}
	abs, err := filepath.Abs(dir)
	if err != nil {
		return qresynth.Config{}, err
	}
	loaded := a.lookUp(abs)
	return loaded.cfg, loaded.err
}

func (a *app) lookUp(dir string) *loadedConfig {
	if loaded := a.configs.byDir[dir]; loaded != nil {
		return loaded
	}
	path := a.configFile
	if _, err := os.Lstat(filepath.Join(dir, configName)); path == "" && err == nil {
		path = shorten(filepath.Join(dir, configName))
	}
	var loaded *loadedConfig
	if parent := filepath.Dir(dir); path == "" && parent != dir {
		loaded = a.lookUp(parent)
	} else {
		loaded = new(loadedConfig)
		loaded.cfg, loaded.err = a.load(path)
	}
	a.configs.byDir[dir] = loaded
	return loaded
}

// load reads the file at path, if there is one, and applies the flags.
func (a *app) load(path string) (qresynth.Config, error) {
	cfg := qresynth.DefaultConfig()
	if path != "" {
		if info, err := os.Lstat(path); path != a.configFile && err == nil && !info.Mode().IsRegular() {
			return cfg, errors.New(path + ": it must be a regular file, not a link; name it with --config to follow one")
		}
		data, err := files.Read(path, maxConfigSize)
		if err != nil {
			return cfg, err
		}
		if cfg, err = qresynth.ParseConfig(path, data); err != nil {
			return cfg, err
		}
	}
	a.override(&cfg)
	return cfg, cfg.Validate()
}

// shorten returns a path relative to the working folder, if it is inside it.
func shorten(path string) string {
	if wd, err := os.Getwd(); err == nil {
		if rel, err := filepath.Rel(wd, path); err == nil && filepath.IsLocal(rel) {
			return rel
		}
	}
	return path
}

func (a *app) config(args []string) error {
	if len(args) > 1 {
		return errors.New("config takes at most one path")
	}
	dir := "."
	if len(args) == 1 {
		if info, err := os.Stat(args[0]); err == nil && info.IsDir() {
			dir = args[0]
		} else {
			dir = filepath.Dir(args[0])
		}
	}
	cfg, err := a.configFor(dir)
	if err != nil {
		return err
	}
	data, err := cfg.YAML()
	if err != nil {
		return err
	}
	return a.print(data)
}
