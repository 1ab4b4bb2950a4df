// Package lesson reads and plays guided lessons. docs/lessons.md has the format.
package lesson

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/homothet/homothet/assets"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/strictjson"
)

const (
	format  = "homothet-lesson"
	version = 1
	maxSize = 16 << 20
)

// Lesson is a series of steps.
type Lesson struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Title   string `json:"title"`
	Steps   []Step `json:"steps"`

	folder string // against which the files of steps are found
}

// Step sets up a scene, explains it, and may ask for one thing.
type Step struct {
	Title   string `json:"title"`
	Section string `json:"section"` // of the paper
	Text    string `json:"text"`
	// Scene is the previous step's, as that began, if it is absent.
	Scene   *Scene           `json:"scene"`
	Setting *explore.Setting `json:"setting"`

	Try    string     `json:"try"`
	Until  *Condition `json:"until"`
	Then   string     `json:"then"` // shown once the condition has held
	ShowMe *Action    `json:"show_me"`
}

// BuiltIn returns the lessons that come with the explorer.
func BuiltIn() ([]*Lesson, error) {
	names, err := fs.Glob(assets.Lessons, "lessons/*.json")
	if err != nil {
		return nil, err
	}
	lessons := make([]*Lesson, len(names))
	for i, name := range names {
		text, err := assets.Lessons.ReadFile(name)
		if err == nil {
			lessons[i], err = parse(text)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return lessons, nil
}

// head returns up to limit bytes of a regular file. Anything else, such as a pipe,
// could be read only once.
func head(path string, limit int64) ([]byte, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, cmp.Or(err, fmt.Errorf("%s is not a file", path))
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, limit))
}

// Is reports whether a file says, near its start, that it is a lesson.
func Is(path string) bool {
	text, _ := head(path, 1024) // whoever reads it as a scene will report the error
	return bytes.Contains(text, []byte(`"`+format+`"`))
}

// Read reads a lesson file.
func Read(path string) (*Lesson, error) {
	text, err := head(path, maxSize+1)
	if err != nil {
		return nil, err
	}
	l, err := parse(bytes.TrimPrefix(text, []byte("\ufeff")))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	l.folder = filepath.Dir(path)
	return l, nil
}

func parse(text []byte) (*Lesson, error) {
	if len(text) > maxSize {
		return nil, fmt.Errorf("a lesson is at most %d MiB; keep large scenes in files of their own", maxSize>>20)
	}
	// The version comes first, since a newer one may have members unknown here.
	var header struct {
		Format  string
		Version int
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, &header)); ok {
		return nil, fmt.Errorf("line %d: %w", 1+bytes.Count(text[:syntax.Offset], []byte("\n")), syntax)
	}
	switch {
	case header.Format != format || header.Version < 1:
		return nil, fmt.Errorf(`a lesson starts with "format": %q and "version": %d`, format, version)
	case header.Version > version:
		return nil, fmt.Errorf("this lesson has version %d, and this release of Homothet reads up to version %d", header.Version, version)
	}
	l := new(Lesson)
	if err := strictjson.Decode(text, l); err != nil {
		return nil, err
	}
	return l, l.complete()
}

// complete hands scenes down from step to step, and checks each step.
func (l *Lesson) complete() error {
	if len(l.Steps) == 0 {
		return errors.New("the lesson has no steps")
	}
	scene := new(Scene)
	for i := range l.Steps {
		step := &l.Steps[i]
		step.Scene = cmp.Or(step.Scene, scene)
		scene = step.Scene
		err := step.Until.check()
		if (strings.TrimSpace(step.Try) == "") != (step.Until == nil) {
			err = errors.New(`"try" and "until" go together`)
		}
		if err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return nil
}
