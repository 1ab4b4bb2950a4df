package replay

import (
	"errors"
	"fmt"

	"github.com/homothet/homothet/engine/graphs"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene"
)

// The values of Params.Method.
const (
	Auto  = "auto"
	Paper = "paper"
)

// ErrEmpty is a graph view's error on a scene without homothets.
var ErrEmpty = errors.New("there are no homothets; insert some or open a file")

// Method returns the chosen method. Without a choice it is the paper's, up to
// this many homothets.
func Method(s *explore.Session, limit int) graphs.Method {
	if m := s.Params.Method; m == Paper || m == "" && s.Doc.Len() <= limit {
		return graphs.Paper
	}
	return graphs.Auto
}

// End is a source or a target. It remembers its default, so that edits do not
// move it. The default also stands in for a chosen homothet while that is deleted.
type End struct {
	// ID is the homothet in use, after Resolve.
	ID       int
	fallback *int
}

// Resolve returns the position in the snapshot of the chosen id or else of the
// default, which comes from pick and is never the id taken.
func (e *End) Resolve(s *explore.Session, chosen *int, taken int, pick func() int) (int, error) {
	switch {
	case s.Doc.Len() == 0:
		e.ID = scene.None
		return 0, ErrEmpty
	case chosen != nil && *chosen >= s.Doc.NextID():
		e.ID = *chosen
		return 0, fmt.Errorf("no homothet has the id %d", *chosen)
	case chosen != nil && s.Doc.Has(*chosen):
		e.ID = *chosen
	default:
		if e.fallback == nil || !s.Doc.Has(*e.fallback) || *e.fallback == taken {
			e.fallback = new(pick())
		}
		e.ID = *e.fallback
	}
	position, _ := s.Doc.Snapshot().Position(e.ID)
	return position, nil
}
