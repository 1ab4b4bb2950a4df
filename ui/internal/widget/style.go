package widget

import (
	"unsafe"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"github.com/AllenDang/cimgui-go/imgui"

	"github.com/homothet/homothet/internal/picture"
)

// Style sets the theme, and the window units for a length of 1.
func (k *Kit) Style(theme picture.Theme, scale float32) {
	if theme == k.theme && scale == k.scale {
		return
	}
	k.theme, k.scale = theme, scale
	style := imgui.CurrentStyle()
	k.setSizes(style)
	if theme == picture.Light {
		imgui.StyleColorsLight()
	} else {
		imgui.StyleColorsDark()
	}
	setColors(style, k.Palette())
}

func (k *Kit) setSizes(s *imgui.Style) {
	pair := func(x, y float32) imgui.Vec2 { return imgui.Vec2{X: k.Px(x), Y: k.Px(y)} }
	s.SetFontSizeBase(fontSize)
	s.SetFontScaleDpi(k.scale)
	s.SetWindowPadding(pair(12, 10))
	s.SetFramePadding(pair(7, 4))
	s.SetItemSpacing(pair(6, 6))
	s.SetItemInnerSpacing(pair(6, 4))
	s.SetCellPadding(pair(4, 2))
	s.SetSeparatorTextPadding(pair(0, 3))
	s.SetSeparatorTextBorderSize(k.Px(1))
	s.SetScrollbarSize(k.Px(12))
	s.SetGrabMinSize(k.Px(11))
	s.SetDockingSeparatorSize(k.Px(1))
	s.SetWindowBorderSize(0)
	s.SetWindowMenuButtonPosition(imgui.DirNone)
	for _, round := range []func(float32){
		s.SetFrameRounding, s.SetGrabRounding, s.SetTabRounding, s.SetPopupRounding, s.SetChildRounding, s.SetWindowRounding,
	} {
		round(k.Px(4))
	}
}

func setColors(s *imgui.Style, p picture.Palette) {
	colors := s.Colors()
	use := func(c picture.Color, slots ...imgui.Col) {
		for _, slot := range slots {
			colors[slot] = imgui.ColorConvertU32ToFloat4(Pack(c))
		}
	}
	use(p.Ink, imgui.ColText, imgui.ColInputTextCursor)
	use(p.Dim, imgui.ColTextDisabled)
	use(p.Panel, imgui.ColWindowBg, imgui.ColPopupBg, imgui.ColTabSelected, imgui.ColTabDimmedSelected)
	use(p.Bar, imgui.ColMenuBarBg, imgui.ColTitleBg, imgui.ColTitleBgActive, imgui.ColTab, imgui.ColTabDimmed)
	use(p.Field, imgui.ColFrameBg, imgui.ColButton, imgui.ColTableHeaderBg)
	use(p.Rule, imgui.ColBorder, imgui.ColSeparator, imgui.ColFrameBgHovered, imgui.ColFrameBgActive, imgui.ColButtonHovered,
		imgui.ColHeaderHovered, imgui.ColTabHovered, imgui.ColScrollbarGrab, imgui.ColTableBorderLight, imgui.ColTableBorderStrong)
	use(p.Mark, imgui.ColHeader, imgui.ColHeaderActive, imgui.ColButtonActive, imgui.ColTextSelectedBg)
	use(p.Accent, imgui.ColCheckMark, imgui.ColTabSelectedOverline, imgui.ColTabDimmedSelectedOverline)
	// A slider's value is written over its grab, so the grab stays soft.
	use(picture.Mix(p.Field, p.Accent, 0.55), imgui.ColSliderGrab, imgui.ColSliderGrabActive, imgui.ColPlotHistogram)
	use(picture.Alpha(p.Ink, 0.035), imgui.ColTableRowBgAlt)
	use(picture.Color{}, imgui.ColScrollbarBg, imgui.ColDockingEmptyBg)
	use(picture.Color{A: 110}, imgui.ColModalWindowDimBg)
	s.SetColors(&colors)
}

const fontSize = 16

// loadFont loads one of the Go fonts, which have Greek. DejaVu Sans fills in the
// mathematical signs that they lack.
func loadFont(ttf []byte) *imgui.Font {
	add := func(ttf []byte, merge bool) *imgui.Font {
		config := imgui.NewFontConfig()
		defer config.Destroy()
		config.SetMergeMode(merge)
		config.SetFontDataOwnedByAtlas(false) // the bytes are static data
		return imgui.CurrentIO().Fonts().AddFontFromMemoryTTFV(uintptr(unsafe.Pointer(&ttf[0])), int32(len(ttf)), fontSize, config, nil)
	}
	add(ttf, false)
	return add(dejavusans.TTF, true)
}
