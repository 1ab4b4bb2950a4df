package widget

import (
	"unsafe"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

const fontSize = 16

type fonts struct{ regular, bold *imgui.Font }

// loadFonts loads the Go fonts, which have Greek. DejaVu Sans fills in the
// mathematical signs that they lack.
func loadFonts() fonts {
	add := func(ttf []byte, merge bool) *imgui.Font {
		config := imgui.NewFontConfig()
		defer config.Destroy()
		config.SetMergeMode(merge)
		config.SetFontDataOwnedByAtlas(false) // the bytes are static data
		return imgui.CurrentIO().Fonts().AddFontFromMemoryTTFV(uintptr(unsafe.Pointer(&ttf[0])), int32(len(ttf)), fontSize, config, nil)
	}
	face := func(ttf []byte) *imgui.Font {
		add(ttf, false)
		return add(dejavusans.TTF, true)
	}
	return fonts{face(goregular.TTF), face(gobold.TTF)}
}

// inFont draws content in a font, at the present size.
func inFont(font *imgui.Font, content func()) {
	imgui.PushFont(font, 0)
	content()
	imgui.PopFont()
}
