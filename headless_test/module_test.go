package headless_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"testing/fstest"
)

const otherProgram = `package main

import (
	"context"
	"fmt"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	_ "github.com/homothet/homothet/engine/dynindex/cutting"
	_ "github.com/homothet/homothet/engine/dynindex/partition"
	"github.com/homothet/homothet/engine/geom"
	_ "github.com/homothet/homothet/engine/graphs"
	_ "github.com/homothet/homothet/engine/shallow"
	_ "github.com/homothet/homothet/engine/vd"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
)

func main() {
	source, _ := scene.Read(context.Background(), "two.csv", formats.Options{})
	index, _ := boxtree.New(context.Background(), geom.Ball{}, source.Homothets, nil)
	fmt.Println(index.Nearest(geom.Homothet{}))
}
`

func TestAnotherModuleReadsAFileAndQueriesWithoutCgo(t *testing.T) {
	root, err := filepath.Abs("..")
	must(t, err)
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	folder := t.TempDir()
	must(t, errors.Join(err, os.CopyFS(folder, fstest.MapFS{
		"go.mod":  {Data: []byte("module other\ngo 1.26\nreplace github.com/homothet/homothet => \"" + filepath.ToSlash(root) + "\"\n")},
		"go.sum":  {Data: sums},
		"main.go": {Data: []byte(otherProgram)},
		"two.csv": {Data: []byte("x,y,z,r\n0,0,0,1\n0,0,0,2\n")},
	})))
	run := exec.Command("go", "run", "-mod=mod", ".")
	run.Dir, run.Env = folder, append(os.Environ(), "CGO_ENABLED=0", "GOPROXY=off")
	out, err := run.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		t.Fatalf("%s", failure.Stderr)
	}
	if string(out) != "{1 -2} true\n" {
		t.Errorf("it printed %q (%v)", out, err)
	}
}
