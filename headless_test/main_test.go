// Package headless_test runs the command line from end to end, with no display.
// Each file in testdata is a script for
// github.com/rogpeppe/go-internal/testscript.
package headless_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/homothet/homothet/internal/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"homothet": cli.Exit})
}

func TestScripts(t *testing.T) {
	// Public data files are not part of the project. A script that reads them
	// from $DATA starts with "[!data] skip".
	data, err := filepath.Abs(filepath.Join("..", "..", "shared", "data"))
	must(t, err)
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status},
		Setup: func(env *testscript.Env) error {
			env.Setenv("DATA", data)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "data" {
				return false, errors.New("unknown condition " + name)
			}
			_, err := os.Stat(data)
			return err == nil, nil
		},
	})
}

// status is the script command "status N PROGRAM ARGS…": like exec, but the
// program must exit with status N.
func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARGS…")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
