package config

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/gofrs/flock"

	"github.com/homothet/homothet/internal/atomicfile"
)

const recoveryPrefix = "unsaved-"

// Recovery is a file for a copy of unsaved work. Its owner holds a lock, which the
// system lifts when the process dies; that is how a crash is told from a second
// window that is still open.
type Recovery struct {
	Path    string
	lock    *flock.Flock
	writing sync.Mutex
}

func claim(stem string) (*Recovery, error) {
	r := &Recovery{Path: stem + ".json", lock: flock.New(stem + ".lock")}
	if locked, err := r.lock.TryLock(); !locked {
		return nil, errors.Join(errors.New("the file is in use"), err)
	}
	return r, nil
}

// NewRecovery claims a new file, which holds nothing yet.
func NewRecovery() (*Recovery, error) {
	folder, err := Folder()
	if err != nil {
		return nil, err
	}
	return claim(filepath.Join(folder, recoveryPrefix+rand.Text()[:12]))
}

// Abandoned claims the copies that crashes have left.
func Abandoned() (found []*Recovery) {
	folder, err := Folder()
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(folder) // what cannot be listed cannot be offered
	for _, e := range entries {
		if stem, ok := strings.CutSuffix(e.Name(), ".json"); ok && strings.HasPrefix(stem, recoveryPrefix) {
			if r, err := claim(filepath.Join(folder, stem)); err == nil {
				found = append(found, r)
			}
		}
	}
	return found
}

// Write replaces the copy. Any goroutine may call it.
func (r *Recovery) Write(ctx context.Context, write func(io.Writer) error) error {
	r.writing.Lock()
	defer r.writing.Unlock()
	return atomicfile.Write(ctx, r.Path, write)
}

// Discard deletes the copy, and releases it. Cancel any Write first.
func (r *Recovery) Discard() error {
	r.writing.Lock()
	defer r.writing.Unlock()
	err := os.Remove(r.Path)
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return errors.Join(err, r.lock.Unlock(), os.Remove(r.lock.Path()))
}
