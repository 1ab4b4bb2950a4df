package slice

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/internal/form"
	"github.com/homothet/homothet/internal/setting"
)

// The settings. Without a Normal there is no plane.
var (
	Normal = &setting.Of[r3.Vec]{Name: "slice", Direction: true, Usage: "show a slice plane with this `NORMAL`: x, y, z or X,Y,Z"}
	Offset = &setting.Of[float64]{
		Name: "offset", Plain: true, Lo: -1e200, Hi: 1e200, Usage: "move the slice plane by `DISTANCE` along its normal",
		Label: "Offset", Tip: "How far the plane lies from the centre.",
	}
	Cut = &setting.Of[bool]{Name: "cut", Usage: "cut the scene open at the slice plane", Label: "Cut open", Tip: "Hide what lies in front of the slice plane"}
)

// Controls draws those of the plane, which can move by reach each way.
func Controls(k form.Form, s *explore.Session, reach float64) {
	if on := Normal.Has(s); k.Check("Slice plane", "A plane coloured by the (k+1)-th nearest homothet", &on) {
		if setting.Unset(s, Normal, Cut); on {
			Normal.Set(s, Facing(s))
		}
		s.Fit()
	}
	if k.Beside(150, 0); Cut.Control(k, s) && !Normal.Has(s) {
		Normal.Set(s, Facing(s))
		s.Fit()
	}
	if !Normal.Has(s) {
		return
	}
	_, _, back := s.Screen.Basis()
	normals, options := []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}, back}, []form.Option{3: {Label: "Eye", Tip: "Turn the plane to face you"}}
	for i, axis := range "xyz" {
		options[i] = form.Option{Label: string(axis), Tip: fmt.Sprintf("Turn the plane across the %c axis", axis)}
	}
	k.Label("Normal")
	if i, clicked := k.Choice(slices.Index(normals[:3], Normal.Get(s)), len(options), options...); clicked {
		Normal.Set(s, normals[i])
	}
	Offset.Between(-reach, reach).Control(k, s)
}
