package index

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/engine/dynindex/anatomy"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/picture"
)

// The heights in the diagram of buckets.
const (
	lineHeight = 18
	barHeight  = 58
	gauge      = 7
	gaugeTop   = lineHeight + barHeight + lineHeight + 3
	bucketRoom = gaugeTop + gauge + lineHeight + 2
)

// structure draws the buckets and the last updates.
func structure(k form.Form, s *explore.Session, status Status) {
	k.Heading(form.Count(status.Stored) + " entries stored")
	if len(status.Buckets) > 0 {
		k.Canvas("buckets", r2.Vec{Y: bucketRoom}, func(c *form.Canvas) { buckets(k, s, c, status) })
	}
	if len(status.Events) == 0 {
		k.Note("Insert, delete, move or undo: each edit is a real update of this index.")
	} else {
		k.Note(fmt.Sprintf("%d in, %d out; merged %d, rebuilt %d", status.Insertions, status.Deletions, status.Merges, status.Rebuilds))
		k.Mark("Tally", "Insertions and deletions since the index was built, and the merges and rebuildings that they set off")
	}
	if len(status.Buckets) > 0 && status.Buckets[0].CounterStart == 1 {
		k.Note("So small a bucket is rebuilt at each deletion. Insert 300 to see χ run down.")
	}
	for i, e := range slices.Backward(status.Events) {
		if i == len(status.Events)-1 {
			k.Text(e.String())
		} else if k.Height(e.String()) < k.Room().Y {
			k.Note(e.String())
		} else {
			break
		}
	}
}

// buckets draws a column for each slot, the largest on the left as in a binary number.
func buckets(k form.Form, s *explore.Session, c *form.Canvas, status Status) {
	const margin = 16.0
	colors, slots := s.Look.Theme.Palette(), status.Buckets[0].Slot+1
	width, middle := min(40, (c.Size.X-margin)/float64(slots)), r2.Vec{X: 0.5}
	c.Text(colors.Dim, r2.Vec{Y: gaugeTop + gauge/2.0}, r2.Vec{Y: 0.6}, "χ")
	for slot := range slots {
		left := margin + width*float64(slots-1-slot)
		lo, hi := r2.Vec{X: left + 2, Y: lineHeight}, r2.Vec{X: left + width - 2, Y: lineHeight + barHeight}
		lo.Y = hi.Y - barHeight*float64(slot+2)/float64(slots+1)
		c.Box(colors.Field, lo, hi, 3)
		c.Text(colors.Dim, r2.Vec{X: left + width/2, Y: hi.Y + 1}, middle, "2"+superscript(slot))
		b := anatomy.Bucket{Slot: slot}
		if i := slices.IndexFunc(status.Buckets, func(b anatomy.Bucket) bool { return b.Slot == slot }); i >= 0 {
			b = status.Buckets[i]
			full := max(2, (hi.Y-lo.Y)*float64(len(b.IDs))/float64(int(1)<<slot))
			c.Box(bucketColor(status, slot), r2.Vec{X: lo.X, Y: hi.Y - full}, hi, 3)
			c.Text(colors.Ink, r2.Vec{X: left + width/2, Y: lo.Y - lineHeight}, middle, fmt.Sprint(len(b.IDs)))
		}
		if b.CounterStart > 0 {
			lo.Y, hi.Y = gaugeTop, gaugeTop+gauge
			c.Box(colors.Field, lo, hi, 2)
			c.Box(picture.Vermillion, lo, r2.Vec{X: lo.X + (hi.X-lo.X)*float64(b.Counter)/float64(b.CounterStart), Y: hi.Y}, 2)
			c.Text(colors.Ink, r2.Vec{X: left + width/2, Y: hi.Y + 1}, middle, fmt.Sprint(b.Counter))
		}
		if c.Hovered && c.Mouse.X >= left && c.Mouse.X < left+width {
			k.Tooltip(describe(b))
		}
	}
}

// bucketColor marks the bucket that the query is in, or else the one just built.
func bucketColor(status Status, slot int) picture.Color {
	if status.Visiting == slot {
		return picture.Purple
	}
	built := func(c anatomy.Change) bool { return c.Bucket == slot && c.Depth == 0 }
	if n := len(status.Events); n > 0 && slices.ContainsFunc(status.Events[n-1].Changes, built) {
		return picture.Orange
	}
	return picture.Sky
}

func superscript(n int) string {
	return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, fmt.Sprint(n))
}

func describe(b anatomy.Bucket) string {
	lines := []string{fmt.Sprintf("A Bentley–Saxe bucket: %d homothets, of at most %d, in %d entries.", len(b.IDs), 1<<b.Slot, b.Stored)}
	if b.CounterStart > 0 {
		lines = append(lines, fmt.Sprintf("Its counter χ is %d, from %d. Each deletion lowers it, and at 0 the bucket is rebuilt. A larger bucket starts higher.", b.Counter, b.CounterStart))
	} else if len(b.IDs) > 0 {
		lines = append(lines, "It has no cutting, and so no counter.")
	}
	for i, class := range b.Classes {
		if class.Sample != nil {
			lines = append(lines, fmt.Sprintf("G%d: %d good functions, a sample of %d; cones built %d, lists %d.", i+1, len(class.IDs), len(class.Sample), class.Cones, class.Lists))
		} else {
			lines = append(lines, fmt.Sprintf("Bad functions left over: %d.", len(class.IDs)))
		}
	}
	return strings.Join(append(lines, "Orange: built by the last update. Purple: the query is in it."), "\n")
}
