// Package render draws pictures with OpenGL 3.3 core. It knows no algorithm.
//
// An image is the mean of several samples, each shifted by a fraction of a pixel.
// A sample draws the opaque surfaces, then peels the translucent ones front to
// back, which orders them exactly in every pixel, from every side, however they
// intersect. Those deeper than the peeled layers are blended without sorting.
//
// Everything here must be called on the thread that holds the OpenGL context.
package render

import (
	"fmt"
	"runtime"

	"github.com/go-gl/gl/v3.3-core/gl"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/render/internal/offscreen"
)

// Renderer holds what all canvases share.
type Renderer struct {
	programs map[variant]*program
	empty    uint32 // a vertex array without attributes
	body     picture.Memo[string, parsed]
}

// parsed is what a spelling gave. Finding a body's reach may outlast a draw call.
type parsed struct {
	bodies.Spec
	err error
}

var ball = parsed{Spec: bodies.Must("ball")}

func (r *Renderer) parse(spelling string) parsed {
	return r.body.Get(spelling, func() parsed {
		spec, err := bodies.Parse(spelling)
		return parsed{spec, err}
	})
}

// New returns a renderer for the current context.
func New() (*Renderer, error) {
	if err := gl.Init(); err != nil {
		return nil, fmt.Errorf("OpenGL 3.3 lacks the function %w", err)
	}
	r := &Renderer{programs: map[variant]*program{}}
	gl.GenVertexArrays(1, &r.empty)
	return r, nil
}

// Offscreen calls draw with a renderer that needs no window, and lasts until draw returns.
func Offscreen(draw func(*Renderer) error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	release, err := offscreen.Open()
	if err != nil {
		return err
	}
	defer release()
	r, err := New()
	if err != nil {
		return err
	}
	return draw(r)
}

// use makes a variant current, compiling it on first use.
func (r *Renderer) use(v variant) (*program, error) {
	p, ok := r.programs[v]
	if !ok {
		var err error
		if p, err = link(v); err != nil {
			return nil, err
		}
		r.programs[v] = p
	}
	gl.UseProgram(p.id)
	return p, nil
}

// cover draws the current program over the whole target.
func (r *Renderer) cover() {
	gl.BindVertexArray(r.empty)
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
}

// ClearWindow makes the window's framebuffer the target, and fills it.
func ClearWindow(width, height int, c picture.Color) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	gl.Viewport(0, 0, int32(width), int32(height))
	v := channels(c)
	clearColor(0, [4]float32{float32(v[0]), float32(v[1]), float32(v[2]), 1})
}

func clearColor(buffer int32, value [4]float32) { gl.ClearBufferfv(gl.COLOR, buffer, &value[0]) }

func clearDepth(value float32) { gl.ClearBufferfv(gl.DEPTH, 0, &value) }

func bindTexture(unit, texture uint32) {
	gl.ActiveTexture(gl.TEXTURE0 + unit)
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.ActiveTexture(gl.TEXTURE0)
}
