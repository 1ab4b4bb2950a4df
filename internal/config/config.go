// Package config is the explorer's corner of the user's configuration folder:
// preferences, and copies of unsaved work.
package config

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/homothet/homothet/internal/atomicfile"
)

const maxRecent = 10

// Folder returns the path of the explorer's folder, and makes it if need be.
func Folder() (string, error) {
	base, err := os.UserConfigDir()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(base, "homothet")
	return folder, os.MkdirAll(folder, 0o700)
}

// Layout is the arrangement of the panels.
type Layout struct {
	Dock  string  `json:"dock"`  // in Dear ImGui's own format
	Below uint32  `json:"below"` // the dock node under the 3D view
	Scale float32 `json:"scale"` // at which it was made
}

// Preferences is what the explorer remembers from one start to the next.
type Preferences struct {
	Recent []string `json:"recent"`
	Light  bool     `json:"light"`
	// Welcomed says that the lessons have been offered.
	Welcomed bool   `json:"welcomed"`
	Layout   Layout `json:"layout"`
}

func preferencesPath() (string, error) {
	folder, err := Folder()
	return filepath.Join(folder, "preferences.json"), err
}

// Load returns the saved preferences. Nothing in them is worth refusing to start
// for, so missing or damaged ones are the defaults.
func Load() (p Preferences) {
	path, err := preferencesPath()
	if err != nil {
		return p
	}
	if text, err := os.ReadFile(path); err != nil || json.Unmarshal(text, &p) != nil {
		return Preferences{}
	}
	return p
}

// Save writes the preferences.
func (p *Preferences) Save() error {
	path, err := preferencesPath()
	if err != nil {
		return err
	}
	return atomicfile.Write(context.Background(), path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(p)
	})
}

// Remember puts a file first among the recent ones.
func (p *Preferences) Remember(path string) {
	if whole, err := filepath.Abs(path); err == nil {
		path = whole
	}
	others := slices.DeleteFunc(p.Recent, func(old string) bool { return old == path })
	p.Recent = append([]string{path}, others[:min(len(others), maxRecent-1)]...)
}
