package render

import (
	"fmt"
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"
)

// targets are the textures that one canvas draws into, and their framebuffers.
type targets struct {
	size image.Point

	opaque, opaqueDepth uint32
	peeled              uint32    // the latest layer
	peeledDepth         [2]uint32 // its depth, and that of the layer before
	front               uint32    // the peeled layers, stacked
	tail, tailWeight    uint32
	mean                uint32 // of the samples so far

	toOpaque, toFront, toTail, toMean uint32
	toPeeled                          [2]uint32

	textures, framebuffers []uint32
}

// newTargets returns targets whose mean has the given format.
func newTargets(size image.Point, mean int32) (*targets, error) {
	t := &targets{size: size}
	color := func(format int32) uint32 { return t.texture(format, gl.RGBA) }
	depth := func() uint32 { return t.texture(gl.DEPTH_COMPONENT32F, gl.DEPTH_COMPONENT) }
	t.opaque, t.opaqueDepth = color(gl.RGBA8), depth()
	t.peeled, t.peeledDepth = color(gl.RGBA8), [2]uint32{depth(), depth()}
	t.front, t.mean = color(gl.RGBA16), color(mean)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR) // a draft's mean is shown enlarged
	t.tail, t.tailWeight = color(gl.RGBA32F), color(gl.R32F)

	t.toOpaque = t.framebuffer(t.opaqueDepth, t.opaque)
	t.toPeeled = [2]uint32{t.framebuffer(t.peeledDepth[0], t.peeled), t.framebuffer(t.peeledDepth[1], t.peeled)}
	t.toFront, t.toTail, t.toMean = t.framebuffer(0, t.front), t.framebuffer(0, t.tail, t.tailWeight), t.framebuffer(0, t.mean)
	for _, f := range t.framebuffers {
		gl.BindFramebuffer(gl.FRAMEBUFFER, f)
		if gl.CheckFramebufferStatus(gl.FRAMEBUFFER) != gl.FRAMEBUFFER_COMPLETE {
			t.release()
			return nil, fmt.Errorf("the graphics driver cannot draw an image of %d×%d", size.X, size.Y)
		}
	}
	clearColor(0, [4]float32{})
	return t, nil
}

func (t *targets) texture(format int32, channels uint32) uint32 {
	id := newTexture(gl.NEAREST)
	gl.TexImage2D(gl.TEXTURE_2D, 0, format, int32(t.size.X), int32(t.size.Y), 0, channels, gl.FLOAT, nil)
	t.textures = append(t.textures, id)
	return id
}

// newTexture returns a bound texture that has no image yet.
func newTexture(filter int32) (id uint32) {
	gl.GenTextures(1, &id)
	bindTexture(unitImage, id)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
	return id
}

func (t *targets) framebuffer(depth uint32, colors ...uint32) (id uint32) {
	gl.GenFramebuffers(1, &id)
	gl.BindFramebuffer(gl.FRAMEBUFFER, id)
	gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0)
	buffers := make([]uint32, len(colors))
	for i, c := range colors {
		buffers[i] = gl.COLOR_ATTACHMENT0 + uint32(i)
		gl.FramebufferTexture2D(gl.FRAMEBUFFER, buffers[i], gl.TEXTURE_2D, c, 0)
	}
	gl.DrawBuffers(int32(len(buffers)), &buffers[0])
	t.framebuffers = append(t.framebuffers, id)
	return id
}

// bind makes a framebuffer the target, with nearest-wins depth and no blending.
func (t *targets) bind(framebuffer uint32) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
	gl.Viewport(0, 0, int32(t.size.X), int32(t.size.Y))
	gl.Enable(gl.DEPTH_TEST)
	gl.Disable(gl.BLEND)
}

func (t *targets) release() {
	if t == nil {
		return
	}
	gl.DeleteFramebuffers(int32(len(t.framebuffers)), &t.framebuffers[0])
	gl.DeleteTextures(int32(len(t.textures)), &t.textures[0])
}
