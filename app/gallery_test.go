//go:build linux

package app

import (
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/homothet/homothet/internal/atomicfile"
	"github.com/homothet/homothet/internal/views/viewtest"
)

// save writes the window's pixels to a file.
func (u *user) save(path string) {
	u.t.Helper()
	viewtest.Must(u.t, atomicfile.Write(u.t.Context(), path, func(w io.Writer) error { return png.Encode(w, u.look()) }))
}

// folderFrom returns the folder that an environment variable names, or skips the test.
func folderFrom(t *testing.T, variable string) string {
	t.Helper()
	if os.Getenv(variable) == "" {
		t.Skipf("set %s to a folder", variable)
	}
	return os.Getenv(variable)
}

func TestGalleryWindow(t *testing.T) {
	folder := folderFrom(t, "HOMOTHET_GALLERY")
	u := start(t, "--view", "level", "-k", "1")
	u.click("Not now")
	u.move(u.place("Explore tab").Min)
	u.until("the picture is final", func() bool { _, pending := u.app.display.Pending(); return !pending })
	u.save(filepath.Join(folder, "window.png"))
}

func TestGalleryFigures(t *testing.T) {
	folder := folderFrom(t, "HOMOTHET_GALLERY")
	for name, flags := range map[string]string{
		"query":    "--body lp:4 --view query --nearest 6 --zoom 1.15",
		"bisector": "--body lp:4 --view bisector --site 0 --other 16 --third 3",
		"slice":    "--view level --stage region --slice z --cut --pitch 45",
		"cutting":  "--view cutting",
		"bfs":      "--body lens --view bfs --step 170 --zoom 1.25",
		"rsp":      "--view rsp --zoom 1.15",
	} {
		args := append(strings.Fields(flags), "--size", "600x450", "--screenshot", filepath.Join(folder, name+".png"))
		options := parse(t, args...)
		if err := screenshot(t.Context(), options.Session(), options.Shot); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// TestTour saves the window at every step of every lesson and in every view, in
// both themes and at two scales, for a person to look over.
func TestTour(t *testing.T) {
	folder := folderFrom(t, "HOMOTHET_TOUR")
	for theme, scale := range map[string]string{"dark": "1", "light": "2"} {
		t.Run("lessons-"+theme, func(t *testing.T) {
			u := start(t, "--theme", theme, "--scale", scale, "--lesson", "1")
			for more := true; more; u.key("Next") {
				var lesson, step int
				u.rest()
				u.do(func() { lesson, step = u.app.ui.Course.Place(); more = u.app.ui.Course.CanGo(1) })
				u.save(filepath.Join(folder, fmt.Sprintf("%s-lesson-%02d-%d.png", theme, lesson+1, step+1)))
			}
		})
		t.Run("views-"+theme, func(t *testing.T) {
			u := start(t, "--theme", theme, "--scale", scale)
			for _, entry := range u.s.Catalog() {
				u.click(entry.Title)
				u.move(u.place("Explore tab").Min)
				u.save(filepath.Join(folder, theme+"-view-"+entry.Name+".png"))
			}
		})
	}
}
