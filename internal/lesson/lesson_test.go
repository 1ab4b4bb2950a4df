package lesson

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views"
	"github.com/homothet/homothet/internal/views/viewtest"
)

// play goes through a course. No task may be done at its start, and each must be
// after "Show me".
func play(t *testing.T, s *explore.Session, c *Course) (steps int) {
	t.Helper()
	for ; ; c.Go(1) {
		if err := s.Settle(t.Context()); err != nil || !c.Running() {
			t.Fatalf("after %d steps: %v", steps, err)
		}
		steps++
		step := c.Step()
		if c.Update(); c.Done || len(s.Picture().Items) == 0 {
			t.Errorf("%s: done before it starts, or shows nothing", step.Title)
		}
		c.ShowMe()
		_ = s.Settle(t.Context()) // a task may be to make the view refuse
		s.Update(3600)
		if c.Update(); !c.Done || s.Messages.Err() != nil {
			t.Errorf("%s: not done after Show me: %q, %v", step.Title, step.Until.value(s), s.Messages.Err())
		}
		if !c.CanGo(1) {
			return steps
		}
	}
}

func TestEveryStepOfEveryLessonPlays(t *testing.T) {
	lessons, err := BuiltIn()
	viewtest.Must(t, err)
	want := 0
	for _, l := range lessons {
		for _, step := range l.Steps {
			if want++; step.Section == "" || step.Text == "" || step.ShowMe == nil || step.Until == nil {
				t.Fatalf("%s: %q lacks its section, text or task", l.Title, step.Title)
			}
		}
	}
	s := viewtest.Empty(views.Catalog...)
	if got := play(t, s, Start(s, lessons, 0)); got != want {
		t.Errorf("played %d of %d steps", got, want)
	}
}

func TestTheManualsLessonPlays(t *testing.T) {
	manual, err := os.ReadFile("../../docs/lessons.md")
	viewtest.Must(t, err)
	_, text, _ := strings.Cut(string(manual), "```json\n")
	text, _, _ = strings.Cut(text, "```")
	path := viewtest.File(t, "mine.json", "\ufeff"+text)
	viewtest.Must(t, os.WriteFile(filepath.Join(filepath.Dir(path), "sensors.csv"), []byte("x,y,z\n0,0,0\n1,0,0\n2,1,0\n"), 0o600))
	l, err := Read(path)
	if err != nil || !Is(path) {
		t.Fatal(err)
	}
	s := viewtest.Empty(views.Catalog...)
	if steps := play(t, s, Start(s, []*Lesson{l}, 0)); steps != 2 || s.Doc.Len() != 3 {
		t.Errorf("%d steps, ending with %d homothets", steps, s.Doc.Len())
	}
}

func TestFaultsAreNamed(t *testing.T) {
	const start = `{"format": "homothet-lesson", "version": 1, "steps": [`
	for text, want := range map[string]string{
		`{"format": "homothet-lesson", "version": 2, "new": 1}`: "version 2",
		start + "\n{},\n]}":       "line 3",
		start + `]}`:              "no steps",
		start + `{"txet": ""}]}`:  "txet",
		start + `{"try": "it"}]}`: "go together",
		start + `{"try": "it", "until": {"fact": "mood"}}]}`: "mood",
		start + `{"scene": {"homothets": [[1, 2]]}}]}`:       "step 1",
		start + `{"setting": {"view": "cone"}}]}`:            "cone",
	} {
		s := viewtest.Empty(views.Catalog...)
		l, err := Read(viewtest.File(t, "lesson.json", text))
		if err == nil {
			Start(s, []*Lesson{l}, 0)
			err = s.Settle(t.Context())
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want a word of %q", text, err, want)
		}
	}
}
