package widget

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/form"
)

// Table draws t, and returns the rows clicked and pointed at, or −1.
func (k *Kit) Table(t form.Table) (clicked, hovered int) {
	clicked, hovered = -1, -1
	flags := imgui.TableFlagsScrollY | imgui.TableFlagsRowBg | imgui.TableFlagsSizingStretchSame |
		imgui.TableFlagsResizable | imgui.TableFlagsNoBordersInBody | imgui.TableFlagsPadOuterX | imgui.TableFlagsNoSavedSettings
	if !imgui.BeginTableV(t.ID, int32(len(t.Columns)), flags, imgui.Vec2{Y: k.Px(t.Height)}, 0) {
		return clicked, hovered
	}
	defer imgui.EndTable()
	k.header(t)
	height := imgui.TextLineHeight() + 2*imgui.CurrentStyle().CellPadding().Y
	if top := float32(t.Chosen) * height; t.Reveal && t.Chosen >= 0 &&
		(top < imgui.ScrollY() || top+2*height > imgui.ScrollY()+imgui.WindowHeight()) {
		imgui.SetScrollYFloat(top - imgui.WindowHeight()/2)
	}
	clipper := imgui.NewListClipper()
	defer clipper.Destroy()
	for clipper.BeginV(int32(t.Rows), height); clipper.Step(); {
		for row := int(clipper.DisplayStart()); row < int(clipper.DisplayEnd()); row++ {
			k.row(t, row, &clicked, &hovered)
		}
	}
	return clicked, hovered
}

func (k *Kit) header(t form.Table) {
	for i, name := range t.Columns {
		weight := float32(1)
		if t.Weights != nil {
			weight = t.Weights[i]
		}
		imgui.TableSetupColumnV("", imgui.TableColumnFlagsWidthStretch, weight, imgui.IDStr(name))
	}
	imgui.TableSetupScrollFreeze(0, 1)
	imgui.TableNextRowV(imgui.TableRowFlagsHeaders, 0)
	for _, name := range t.Columns {
		imgui.TableNextColumn()
		k.Bold(func() { k.Line(name) })
	}
}

func (k *Kit) row(t form.Table, row int, clicked, hovered *int) {
	imgui.TableNextRow()
	for i, cell := range t.Cells(row) {
		imgui.TableNextColumn()
		if i == 0 {
			imgui.PushIDInt(int32(row))
			if imgui.SelectableBoolV("##row", row == t.Chosen, imgui.SelectableFlagsSpanAllColumns, imgui.Vec2{}) {
				*clicked = row
			}
			if imgui.IsItemHovered() {
				*hovered = row
			}
			k.Mark(t.ID+"/"+cell, "")
			imgui.PopID()
			imgui.SameLineV(0, 0)
		}
		k.Line(cell)
	}
}
