package lesson

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/scene"
)

// Course plays a series of lessons in a session.
type Course struct {
	Lessons []*Lesson
	// Done says that the present step's task has been done.
	Done bool

	session      *explore.Session
	lesson, step int
	doc          *scene.Document // that the step opened; nil until one has
	atStart      *string         // the fact, once the step's view has settled
}

// Start opens the first step of one of the lessons, after asking about any unsaved
// edits. The course is not Running until then.
func Start(s *explore.Session, lessons []*Lesson, lesson int) *Course {
	c := &Course{Lessons: lessons, session: s}
	c.open(lesson, 0)
	return c
}

// Running reports whether the session shows a step. Opening anything else ends it.
func (c *Course) Running() bool { return c != nil && c.doc == c.session.Doc }

// Place returns the present lesson and step, counted from 0.
func (c *Course) Place() (lesson, step int) { return c.lesson, c.step }

// Step returns the present step.
func (c *Course) Step() *Step { return &c.Lessons[c.lesson].Steps[c.step] }

// beside returns the place one step on (direction 1) or back (−1).
func (c *Course) beside(direction int) (lesson, step int, ok bool) {
	switch lesson, step = c.lesson, c.step+direction; {
	case step < 0 && lesson > 0:
		return lesson - 1, len(c.Lessons[lesson-1].Steps) - 1, true
	case step == len(c.Lessons[lesson].Steps):
		return lesson + 1, 0, lesson+1 < len(c.Lessons)
	}
	return lesson, step, step >= 0
}

// CanGo reports whether there is a step in this direction.
func (c *Course) CanGo(direction int) bool {
	_, _, ok := c.beside(direction)
	return ok
}

// Go opens the next step (direction 1), the one before (−1) or this one afresh (0).
// What was done to a step's scene is practice, and is dropped without asking.
func (c *Course) Go(direction int) {
	if lesson, step, ok := c.beside(direction); ok {
		c.Drop()
		c.open(lesson, step)
	}
}

// Drop lets the edits of the present step go without a question.
func (c *Course) Drop() {
	if c.Running() {
		c.doc.MarkSaved(c.doc.State(), c.doc.Path())
	}
}

func (c *Course) open(lesson, step int) {
	l := c.Lessons[lesson]
	load := func(ctx context.Context, progress func(float64)) (scene.Source, error) {
		source, err := l.Steps[step].Scene.load(ctx, progress, l.folder)
		if setting := l.Steps[step].Setting; err == nil && (setting != nil || source.Setting == nil) {
			source.Setting, err = json.Marshal(setting)
		}
		if source.Name = l.Title; err != nil {
			err = fmt.Errorf("%s, step %d: %w", l.Title, step+1, err)
		}
		return source, err
	}
	c.session.Files.Open("Opening the lesson", load, func() {
		c.lesson, c.step, c.doc, c.Done, c.atStart = lesson, step, c.session.Doc, false, nil
	})
}

// Update notices when the task is done. Call it in every frame, after the
// session's Update.
func (c *Course) Update() {
	if !c.Running() || c.Done || c.Step().Until == nil || len(c.session.Running()) > 0 {
		return
	}
	now := c.Step().Until.value(c.session)
	if c.atStart == nil {
		c.atStart = &now
	}
	c.Done = c.Step().Until.holds(now, *c.atStart)
}

// CanShow reports whether ShowMe has something to do.
func (c *Course) CanShow() bool { return c.Step().ShowMe != nil && !c.Done && c.atStart != nil }

// ShowMe does the task for the user.
func (c *Course) ShowMe() {
	if c.CanShow() {
		c.session.Report(c.Step().ShowMe.perform(c.session))
	}
}
