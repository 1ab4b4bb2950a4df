// Package offscreen gives the renderer an OpenGL context without a window.
package offscreen

import (
	"runtime"

	"github.com/homothet/homothet/internal/render"
)

// With calls draw with a renderer that lasts until draw returns.
func With(draw func(*render.Renderer) error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	release, err := open()
	if err != nil {
		return err
	}
	defer release()
	r, err := render.New()
	if err != nil {
		return err
	}
	return draw(r)
}
