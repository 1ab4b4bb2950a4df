package ui

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/explore"
	"github.com/homothet/homothet/scene/formats"
	"github.com/homothet/homothet/ui/internal/widget"
)

// maxPreviewColumns keeps within what an ImGui table can hold.
const maxPreviewColumns = 256

// importDialog chooses how a file is read.
type importDialog struct {
	*explore.Import
	roles  []formats.Role
	resize bool
	radius float64
}

func (u *UI) askImport(i *explore.Import) {
	d := &importDialog{Import: i, resize: i.Options.Radius != nil, radius: explore.Or(i.Options.Radius, 1)}
	if i.Table != nil {
		d.roles = slices.Clone(i.Table.Roles)
	}
	u.ask("Import", func() {
		err := d.draw(u.Kit)
		u.Kit.Problem(err)
		var read bool
		u.Kit.Disabled(err != nil, func() { read = u.Kit.Toggle("Import", "Read the file in this way", true, u.Kit.Px(buttonWidth)) })
		if imgui.SameLine(); u.Kit.Toggle("Cancel", "Keep the open scene (Esc)", false, u.Kit.Px(buttonWidth)) || read {
			u.closeDialog()
		}
		if read {
			u.session.Files.OpenFile(d.Path, d.options())
		}
	})
}

// draw returns why the file cannot be read as chosen.
func (d *importDialog) draw(k *widget.Kit) (err error) {
	k.Bold(func() { k.Text(filepath.Base(d.Path)) })
	if d.Table == nil {
		k.Note("This format names its own columns.")
		k.Integer("Frame", "The model or time step, from 0", &d.Options.Frame, 0, math.MaxInt32)
	} else if len(d.roles) > 0 {
		if d.Table.Doubt != nil {
			k.Text("The file does not say what its columns hold. Choose above each one.")
		}
		for _, note := range d.Table.Notes {
			k.Note("• " + note)
		}
		d.columns(k)
		err = formats.CheckColumns(d.roles)
	}
	if k.Check("Give all the same size", "In place of any sizes in the file", &d.resize); d.resize {
		k.Number("Size ρ", "The size of every homothet", &d.radius)
		if invalid := (geom.Homothet{Size: d.radius}).Validate(); invalid != nil {
			err = invalid
		}
	}
	return err
}

func (d *importDialog) columns(k *widget.Kit) {
	count := min(len(d.roles), maxPreviewColumns)
	height := imgui.FrameHeightWithSpacing() + float32(len(d.Table.Rows)+2)*(imgui.TextLineHeight()+k.Px(4))
	if !imgui.BeginTableV("columns", int32(count), imgui.TableFlagsScrollX|imgui.TableFlagsRowBg|imgui.TableFlagsNoSavedSettings, imgui.Vec2{Y: height}, 0) {
		return
	}
	defer imgui.EndTable()
	for range count {
		imgui.TableSetupColumnV("", imgui.TableColumnFlagsWidthFixed, k.Px(104), 0)
	}
	names := []string{"skip", "x", "y", "z", "radius", "diameter", "label", "element"}
	for i := range count {
		imgui.TableNextColumn()
		if role, picked := k.BareCombo(fmt.Sprint("Column ", i+1), "What this column holds", int(d.roles[i]), names...); picked {
			d.roles[i] = formats.Role(role)
		}
	}
	row := func(cells []string) {
		imgui.TableNextRow()
		for _, cell := range cells[:min(len(cells), count)] {
			imgui.TableNextColumn()
			k.Line(cell)
		}
	}
	if d.Table.Names != nil {
		k.Bold(func() { row(d.Table.Names) })
	}
	for _, cells := range d.Table.Rows {
		row(cells)
	}
}

func (d *importDialog) options() formats.Options {
	options := formats.Options{Frame: d.Options.Frame}
	// Naming the columns turns off the header's units, so name them only if needed.
	if d.Table != nil && (d.Table.Doubt != nil || !slices.Equal(d.roles, d.Table.Roles)) {
		options.Columns = d.roles
	}
	if d.resize {
		options.Radius = &d.radius
	}
	return options
}
