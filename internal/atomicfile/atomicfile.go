// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"
)

// Write makes what write writes the content of path. If anything fails,
// the context is cancelled or the process is killed, the old file stays whole.
// An existing file keeps its permissions, and a symbolic link is followed. A
// device or a pipe is written directly.
func Write(ctx context.Context, path string, write func(io.Writer) error) error {
	if err := writeAtomic(ctx, path, write); err != nil {
		if e, ok := errors.AsType[*fs.PathError](err); ok {
			err = e.Err
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func writeAtomic(ctx context.Context, path string, write func(io.Writer) error) error {
	// Opening the old file also refuses a read-only one, as a rename would not.
	var old fs.FileInfo
	if f, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil {
		if old, err = f.Stat(); err == nil && !old.Mode().IsRegular() {
			return cmp.Or(writeBuffered(ctx, f, write), f.Close())
		}
		if err := cmp.Or(err, f.Close()); err != nil {
			return err
		}
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}

	// os.CreateTemp would ignore the umask and hide a new file from the group.
	temporary := filepath.Join(filepath.Dir(path), ".homothet-"+rand.Text()[:12]+".tmp")
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temporary) }() // gone already, unless something failed
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := cmp.Or(writeBuffered(ctx, f, write), f.Sync(), f.Close(), ctx.Err()); err != nil {
		return err
	}
	return atomic.ReplaceFile(temporary, path)
}

func writeBuffered(ctx context.Context, w io.Writer, write func(io.Writer) error) error {
	out := bufio.NewWriterSize(cancellable{ctx, w}, 1<<16)
	if err := write(out); err != nil {
		return err
	}
	return out.Flush()
}

type cancellable struct {
	ctx context.Context
	out io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.out.Write(p)
}
