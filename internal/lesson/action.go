package lesson

import (
	"encoding/json"
	"errors"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/bodyspec"
)

// Action is one way to do a step's task.
type Action struct {
	Body       string          `json:"body"`
	Insert     []Row           `json:"insert"`
	Move       map[int]Row     `json:"move"`
	Delete     []int           `json:"delete"`
	Parameters json.RawMessage `json:"parameters"` // laid over the present ones
	Play       bool            `json:"play"`
}

func (a *Action) perform(s *explore.Session) error {
	err := a.edit(s)
	if a.Parameters != nil {
		err = errors.Join(err, s.Adjust(a.Parameters))
	}
	if player := s.Player(); a.Play && player != nil && !player.Playing {
		player.Toggle()
	}
	return err
}

func (a *Action) edit(s *explore.Session) error {
	defer s.Doc.Seal()
	var all []error
	if a.Body != "" {
		spec, err := bodyspec.Parse(a.Body)
		if err == nil {
			err = s.Doc.SetBody(spec)
		}
		all = append(all, err)
	}
	for _, row := range a.Insert {
		h, err := row.homothet()
		if err == nil {
			s.Insert(h)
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
