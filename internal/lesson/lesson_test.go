package lesson

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/views"
)

func session() *explore.Session {
	return explore.New(views.Catalog, explore.Indexer{Name: "boxtree", Build: boxtree.New})
}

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
	if err != nil {
		t.Fatal(err)
	}
	want := 0
	for _, l := range lessons {
		for _, step := range l.Steps {
			if want++; step.Section == "" || step.Text == "" || step.ShowMe == nil || step.Until == nil {
				t.Fatalf("%s: %q lacks its section, text or task", l.Title, step.Title)
			}
		}
	}
	s := session()
	if got := play(t, s, Start(s, lessons, 0)); got != want {
		t.Errorf("played %d of %d steps", got, want)
	}
}

func write(t *testing.T, folder, name, text string) string {
	t.Helper()
	if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return filepath.Join(folder, name)
}

func TestTheManualsLessonPlays(t *testing.T) {
	manual, err := os.ReadFile("../../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(manual), "```json\n")
	text, _, _ = strings.Cut(text, "```")
	folder := t.TempDir()
	write(t, folder, "sensors.csv", "x,y,z\n0,0,0\n1,0,0\n2,1,0\n")
	path := write(t, folder, "mine.json", "\ufeff"+text)
	l, err := Read(path)
	if err != nil || !Is(path) {
		t.Fatal(err)
	}
	s := session()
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
		s := session()
		l, err := Read(write(t, t.TempDir(), "lesson.json", text))
		if err == nil {
			Start(s, []*Lesson{l}, 0)
			err = s.Settle(t.Context())
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want a word of %q", text, err, want)
		}
	}
}
