//go:build unix

package atomicfile

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "scene.csv")
	if err := os.WriteFile(path, []byte("old"), 0o640); err != nil {
		t.Fatal(err)
	}
	return path
}

func checkContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("the file holds %.20q (%v), want %q", got, err, want)
	}
}

func checkAlone(t *testing.T, path string) {
	t.Helper()
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func TestWriteKeepsLinkAndPermissions(t *testing.T) {
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(os.Chmod(path, 0o604), os.Symlink(path, link), Write(t.Context(), link, writing("new"))); err != nil {
		t.Fatal(err)
	}
	checkContent(t, path, "new")
	checkAlone(t, path)
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o604 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestWriteCancelled(t *testing.T) {
	path := oldFile(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Write(ctx, path, writing("new")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	checkContent(t, path, "old")
	checkAlone(t, path)
}

// saveInChild returns a command that runs the calling test again, with the path
// to save to in its environment.
func saveInChild(t *testing.T, path string) *exec.Cmd {
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "SAVE_TO="+path)
	return child
}

// A limit on file size makes the kernel fail a write midway, as a full disk does.
func TestWriteOutOfSpace(t *testing.T) {
	if path := os.Getenv("SAVE_TO"); path != "" {
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 100_000, Max: 100_000}); err != nil {
			t.Fatal(err)
		}
		fmt.Println(Write(t.Context(), path, writing(strings.Repeat("new", 100_000))))
		return
	}
	path := oldFile(t)
	if out, err := saveInChild(t, path).Output(); !strings.Contains(string(out), "cannot write "+path+": file too large") {
		t.Errorf("the save said %q (%v)", out, err)
	}
	checkContent(t, path, "old")
	checkAlone(t, path)
}

func TestWriteKilled(t *testing.T) {
	if path := os.Getenv("SAVE_TO"); path != "" {
		t.Fatal(Write(t.Context(), path, func(w io.Writer) error {
			fmt.Println("midway", writing(strings.Repeat("new", 100_000))(w))
			time.Sleep(time.Minute)
			return nil
		}))
	}
	path := oldFile(t)
	child := saveInChild(t, path)
	out, err := child.StdoutPipe()
	if err := errors.Join(err, child.Start()); err != nil {
		t.Fatal(err)
	}
	if line, err := bufio.NewReader(out).ReadString('\n'); line != "midway <nil>\n" {
		t.Errorf("the save said %q (%v)", line, err)
	}
	if err := child.Process.Kill(); err != nil || child.Wait() == nil {
		t.Fatalf("the save was not killed: %v", err)
	}
	checkContent(t, path, "old")
}
