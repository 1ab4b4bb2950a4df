//go:build linux

package app

import (
	"bytes"
	"context"
	"errors"
	"image/gif"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/homothet/homothet/app/internal/launch"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/internal/views/viewtest"
)

func parse(t testing.TB, args ...string) *launch.Options {
	t.Helper()
	options, err := launch.Parse(args, nil)
	viewtest.Must(t, err)
	return options
}

func recordWithoutWindow(t *testing.T, args string) {
	t.Helper()
	options := parse(t, strings.Fields(args)...)
	_, err := recordFilm(t.Context(), options.Session(), options.Film, func(int, int) {})
	viewtest.Must(t, err)
}

func TestRecordingIsTheSameWithoutAWindowAndLeavesTheSession(t *testing.T) {
	u := start(t, "--view", "bfs", "--step", "5", "--window", "900x700")
	type state struct {
		setting explore.Setting
		player  playback.Player
	}
	observe := func() (now state) {
		u.do(func() { now = state{u.s.Setting(), *u.s.Timeline.Player()} })
		return now
	}
	before := observe()
	u.click("File", "Record…")
	u.enter("Width", "120")
	u.enter("Height", "90")
	u.enter("Frames", "3")
	u.click("With legend", "Record")
	u.until("the film is saved", func() bool { return strings.HasPrefix(u.s.Messages.Status, "Saved") })
	shown, _ := os.ReadFile("bfs.gif")
	if g, err := gif.DecodeAll(bytes.NewReader(shown)); err != nil || len(g.Image) != 3 || g.Config.Width != 120 {
		t.Fatalf("the film is not three frames of width 120; error %v", err)
	}
	if after := observe(); !reflect.DeepEqual(before, after) {
		t.Errorf("the session was %+v, and is %+v", before, after)
	}

	u.key("ctrl+r")
	u.enter("Frames", "90000")
	u.enter("Name", "long.png")
	u.until("frames are drawn", func() bool { done, _, _ := u.app.Recording(); return done > 0 })
	u.click("Cancel")
	u.until("the film is abandoned", func() bool { return u.app.recorder == nil })
	if entries, _ := os.ReadDir("."); len(entries) != 1 || !reflect.DeepEqual(before, observe()) {
		t.Errorf("after Cancel the folder holds %v, and the session is %+v", entries, observe())
	}

	t.Setenv("DISPLAY", "")
	recordWithoutWindow(t, "--view bfs --size 120x90 --frames 3 --legend --record plain.gif")
	if plain, _ := os.ReadFile("plain.gif"); !bytes.Equal(shown, plain) {
		t.Error("the window's film differs from the one made without a display")
	}
}

func TestRecordedTurntableStartsAtTheCameraAndTurns(t *testing.T) {
	t.Chdir(t.TempDir())
	recordWithoutWindow(t, "--size 48x32 --transparent --yaw 0 --frames 4 --record turn.png")
	recordWithoutWindow(t, "--size 48x32 --transparent --yaw 90 --frames 1 --record quarter.png")
	quarter := decode(t, "quarter-0000.png")
	if reflect.DeepEqual(quarter, decode(t, "turn-0000.png")) || !reflect.DeepEqual(quarter, decode(t, "turn-0001.png")) {
		t.Error("the second of four frames is not a quarter turn on")
	}
}

func TestInterruptedRecordingWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	options := parse(t, "--size", "48x32", "--record", "turn.gif")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, err := recordFilm(ctx, options.Session(), options.Film, func(int, int) { interrupt() })
	if entries, _ := os.ReadDir("."); !errors.Is(err, context.Canceled) || len(entries) > 0 {
		t.Errorf("error %v; the folder holds %v", err, entries)
	}
}

func TestAPlotIsExportedFromTheMenu(t *testing.T) {
	u := start(t, "--view", "level", "--plot")
	u.click("File", "Export")
	u.look()
	u.click("Sphere map…")
	u.key("Return")
	u.rest()
	if svg, err := os.ReadFile("sphere-map.svg"); err != nil || !bytes.Contains(svg, []byte(">π/2</text>")) {
		t.Errorf("the map has no tick at π/2; error %v", err)
	}
}
