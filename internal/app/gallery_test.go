//go:build linux

package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/launch"
)

// final saves the window's pixels once the 3D view is fully refined.
func (u *user) final(path string) {
	u.t.Helper()
	u.rest()
	u.until("the picture is final", func() bool { _, pending := u.app.display.Pending(); return !pending })
	if err := (explore.Shot{Path: path}).Save(u.t.Context(), u.look(), nil); err != nil {
		u.t.Fatal(err)
	}
}

func galleryFolder(t *testing.T) string {
	t.Helper()
	folder := os.Getenv("HOMOTHET_GALLERY")
	if folder == "" {
		t.Skip("make gallery runs this")
	}
	return folder
}

func TestGalleryWindow(t *testing.T) {
	folder := galleryFolder(t)
	u := start(t, "--view", "level", "-k", "1")
	u.click("Not now")
	u.move(u.place("Explore tab").Min)
	u.final(filepath.Join(folder, "window.png"))
}

func TestGalleryFigures(t *testing.T) {
	folder := galleryFolder(t)
	for name, flags := range map[string]string{
		"query":    "--body lp:4 --view query --nearest 6 --zoom 1.15",
		"bisector": "--body lp:4 --view bisector --site 0 --other 16 --third 3",
		"slice":    "--view level --stage region --slice z --cut --pitch 45",
		"cutting":  "--view cutting",
		"bfs":      "--body lens --view bfs --step 170 --zoom 1.25",
		"rsp":      "--view rsp --zoom 1.15",
	} {
		args := append(strings.Fields(flags), "--size", "600x450", "--screenshot", filepath.Join(folder, name+".png"))
		options, err := launch.Parse(args, nil)
		if err == nil {
			err = Screenshot(t.Context(), options.Session(), options.Shot)
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
