package export

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/film"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/internal/picture/camera"
	"github.com/homothet/homothet/internal/playback"
	"github.com/homothet/homothet/scene"
)

// DefaultFPS divides a GIF's hundredths of a second evenly.
const DefaultFPS = 25

// A film whose frames are not given turns for turnSeconds. A timeline plays at
// stepsPerSecond or, if long, for playSeconds, and then rests on its result for a second.
const turnSeconds, stepsPerSecond, playSeconds = 6, 3, 12

// Film says how to record the 3D view.
type Film struct {
	Shot
	Frames, FPS int  // 0 for the defaults
	Turntable   bool // even if the view has a timeline
}

// FilmSize returns the default size for the format that a path's name says.
func FilmSize(path string) image.Point {
	if film.Format(path) == film.GIF {
		return image.Pt(640, 480)
	}
	return image.Pt(1280, 720)
}

// Spec describes the film's file.
func (f Film) Spec(theme picture.Theme) film.Spec {
	return film.Spec{Path: f.Path, Size: f.Size, FPS: cmp.Or(f.FPS, DefaultFPS), Transparent: f.Transparent, Background: theme.Background()}
}

// Take is a film being made. It borrows the session's timeline until End. What a
// frame shows depends on its number alone, and never on a clock.
type Take struct {
	Film // with its defaults filled in

	session  *explore.Session
	doc      *scene.Document
	revision scene.Revision
	view     explore.View
	camera   camera.Camera
	borrowed playback.Player
	resting  int // frames at the end that show the last step
}

// NewTake starts a film. The session must have no work running.
func NewTake(s *explore.Session, f Film) *Take {
	f.FPS, f.Turntable = cmp.Or(f.FPS, DefaultFPS), f.Turntable || !s.Timeline.Animated()
	t := &Take{Film: f, session: s, doc: s.Doc, revision: s.Doc.Revision(), view: s.View(), camera: s.Screen.Camera}
	if player := s.Timeline.Player(); player != nil {
		t.borrowed = *player
	}
	switch {
	case f.Frames > 0:
	case f.Turntable:
		t.Frames = turnSeconds * f.FPS
	default:
		t.resting = f.FPS
		t.Frames = max(2, min((t.borrowed.Last()+1)*f.FPS/stepsPerSecond, playSeconds*f.FPS)) + t.resting
	}
	return t
}

// Pose is what sets a frame apart from the others.
type Pose struct {
	Step   int
	Camera camera.Camera
}

// Pose returns that of a frame. A turntable stops one frame short of a full turn,
// so that it loops. A timeline runs from its first step to its last: each gets an
// equal share of the frames or, if those are too few, they are spread evenly.
func (t *Take) Pose(frame int) Pose {
	p, last, playing := Pose{t.borrowed.Step(), t.camera}, t.borrowed.Last(), t.Frames-t.resting
	switch {
	case t.Turntable:
		p.Camera.Yaw += 2 * math.Pi * float64(frame) / float64(t.Frames)
	case frame >= playing-1:
		p.Step = last
	case playing > last:
		p.Step = frame * (last + 1) / playing
	default:
		p.Step = frame * last / (playing - 1)
	}
	return p
}

// Seek moves the timeline to a step, and reports whether the view's picture is
// ready. Until it is, call Seek again.
func (t *Take) Seek(step int) (ready bool, err error) {
	s := t.session
	if s.Doc != t.doc || s.Doc.Revision() != t.revision || s.View() != t.view {
		return false, errors.New("the scene changed during the recording, so the film was not written")
	}
	if player := s.Timeline.Player(); player != nil {
		player.Seek(step)
	}
	s.Update(0)
	return len(s.Jobs.Running()) == 0, s.View().Err()
}

// End puts the timeline back as it was.
func (t *Take) End() {
	if player := t.session.Timeline.Player(); player != nil && t.session.View() == t.view {
		last := player.Last()
		*player = t.borrowed
		player.Load(last)
	}
}

// Summary says what has been written.
func (t *Take) Summary() string {
	text := fmt.Sprintf("%dx%d, %.2f s at %d frames a second", t.Size.X, t.Size.Y, float64(t.Frames)/float64(t.FPS), t.FPS)
	if film.Format(t.Path) != film.PNG {
		return fmt.Sprintf("Saved %s: %s", t.Path, text)
	}
	text = fmt.Sprintf("Saved %s to %s: %s", film.Numbered(t.Path, 0), film.Numbered(filepath.Base(t.Path), t.Frames-1), text)
	if _, err := os.Lstat(film.Numbered(t.Path, t.Frames)); err == nil {
		text += fmt.Sprintf("; %s and on are left from an earlier film", film.Numbered(t.Path, t.Frames))
	}
	return text
}
