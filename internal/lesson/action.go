package lesson

import (
	"errors"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/setting"
)

// Action is one way to do a step's task.
type Action struct {
	Body       string             `json:"body"`
	Insert     []Row              `json:"insert"`
	Move       map[int]Row        `json:"move"`
	Delete     []int              `json:"delete"`
	Parameters setting.Parameters `json:"parameters"` // laid over the present ones
	Play       bool               `json:"play"`
}

func (a *Action) perform(s *explore.Session) error {
	err := errors.Join(a.edit(s), s.Adjust(a.Parameters))
	if player := s.Timeline.Player(); a.Play && player != nil && !player.Playing {
		player.Toggle()
	}
	return err
}

func (a *Action) edit(s *explore.Session) error {
	defer s.Doc.Seal()
	var all []error
	if a.Body != "" {
		all = append(all, s.Doc.SetBody(a.Body))
	}
	for _, row := range a.Insert {
		h, err := row.homothet()
		if err == nil {
			s.Editor.Insert(h)
		}
		all = append(all, err)
	}
	for id, row := range a.Move {
		h, err := row.homothet()
		if err == nil {
			err = s.Doc.Set(id, h)
		}
		all = append(all, err)
	}
	for _, id := range a.Delete {
		all = append(all, s.Doc.Delete(id))
	}
	return errors.Join(all...)
}
