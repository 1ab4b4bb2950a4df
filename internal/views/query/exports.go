package query

import (
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/scene/results"
)

// Exports offers the answers, as those to query 0.
func (v *View) Exports(s *explore.Session) []explore.Export {
	if v.asked.index == nil {
		return nil
	}
	hits := v.Hits
	return []explore.Export{s.Table("Answers", []string{"query", "id", "distance"}, len(hits), func(i int, t *results.Table) int {
		t.Int(0).Int(hits[i].ID).Float(hits[i].Distance)
		return hits[i].ID
	})}
}
