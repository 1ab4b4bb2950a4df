package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/homothet/homothet/internal/picture"
)

// chunk is the most instances or triangles in one step.
const chunk = 16384

// part is a batch with the settings of the item that shows it.
type part struct {
	batch
	item picture.Item
}

// pass draws parts into one framebuffer. Every step calls bind, since the window
// draws its panels between steps.
type pass struct {
	macro  string
	parts  []part
	bind   func()
	jitter r2.Vec
	limit  int
}

func (c *canvas) plan(step func()) {
	c.steps = append(c.steps, func() error { step(); return nil })
}

// planSample plans the i-th sample of the frame.
func (c *canvas) planSample(i int, q quality) {
	var opaque, translucent, onTop []part
	for _, item := range c.frame.Picture.Items {
		for _, b := range c.layers[item.Layer] {
			switch p := (part{b, item}); {
			case item.OnTop:
				onTop = append(onTop, p)
			case b.translucent || item.Fade > 0:
				translucent = append(translucent, p)
			default:
				opaque = append(opaque, p)
			}
		}
	}
	t, base := c.targets, pass{jitter: jitter(i), limit: q.limit}
	c.planNearest(base, opaque, t.toOpaque)
	layered := len(translucent)+len(onTop) > 0
	if layered {
		c.plan(func() {
			t.bind(t.toFront)
			clearColor(0, [4]float32{})
			t.bind(t.toTail)
			clearColor(0, [4]float32{0, 0, 0, 1})
			clearColor(1, [4]float32{})
		})
	}
	if len(onTop) > 0 {
		c.planNearest(base, onTop, t.toPeeled[0])
		c.steps = append(c.steps, c.stackPeeled)
	}
	if len(translucent) > 0 {
		c.planTranslucent(base, translucent, q.peels)
	}
	c.steps = append(c.steps, func() error { return c.resolve(i, layered) })
}

// jitter returns the i-th point of a sequence that fills the pixel evenly, from
// its centre on: multiples of 1/g and 1/g², where g³ = g + 1.
func jitter(i int) r2.Vec {
	const g = 1.324717957244746
	return r2.Vec{X: math.Remainder(float64(i)/g, 1), Y: math.Remainder(float64(i)/(g*g), 1)}
}

// planNearest plans a pass that clears a framebuffer and keeps the nearest surface.
func (c *canvas) planNearest(p pass, parts []part, framebuffer uint32) {
	inputs := p.bind
	p.parts, p.bind = parts, func() {
		c.targets.bind(framebuffer)
		if inputs != nil {
			inputs()
		}
	}
	c.plan(func() {
		c.targets.bind(framebuffer)
		clearColor(0, [4]float32{})
		clearDepth(1)
	})
	c.planPass(p)
}

func (c *canvas) planTranslucent(p pass, parts []part, peels int) {
	t := c.targets
	behind := func(layer int) {
		bindTexture(unitOpaqueDepth, t.opaqueDepth)
		bindTexture(unitPeeledDepth, t.peeledDepth[layer&1])
	}
	c.plan(func() {
		t.bind(t.toPeeled[1])
		clearDepth(0)
	})
	sorted := slices.DeleteFunc(slices.Clone(parts), func(p part) bool { return p.item.Haze })
	if len(sorted) == 0 {
		peels = 0
	}
	for layer := range peels {
		p.macro, p.bind = "PEEL", func() { behind(layer - 1) }
		c.planNearest(p, sorted, t.toPeeled[layer&1])
		c.steps = append(c.steps, c.stackPeeled)
	}
	p.macro, p.parts, p.bind = "TAIL", parts, func() {
		t.bind(t.toTail)
		behind(peels - 1)
		// Colours and weights add up; alpha keeps the light that gets through.
		gl.Enable(gl.BLEND)
		gl.BlendFuncSeparate(gl.ONE, gl.ONE, gl.ZERO, gl.ONE_MINUS_SRC_ALPHA)
	}
	c.planPass(p)
}

func (c *canvas) planPass(p pass) {
	for _, part := range p.parts {
		count := part.count
		if p.limit > 0 && part.indices == 0 {
			count = min(count, max(p.limit, min(count/40, minDraft))) // too few would not look like the scene
		}
		// Fewer solids are drawn larger, so that a draft looks as dense.
		swell := math.Cbrt(float64(part.count) / float64(count))
		for first := 0; first < count; first += chunk {
			c.steps = append(c.steps, func() error {
				p.bind()
				if err := c.prepare(p, part, swell); err != nil {
					return err
				}
				part.draw(first, min(chunk, count-first))
				return nil
			})
		}
	}
}

// prepare makes the part's program current and sets its uniforms.
func (c *canvas) prepare(p pass, part part, swell float64) error {
	f, body := c.frame, ball
	if part.primitive == solids && f.Picture.Body != "" {
		body = c.renderer.parse(f.Picture.Body)
	}
	if body.err != nil || body.Kind.Norm == "" {
		return cmp.Or(body.err, fmt.Errorf("the body %s cannot be drawn: its kind has no norm for the shader", f.Picture.Body))
	}
	v := variant{vertex: "solid.vert", fragment: "solid.frag", pass: p.macro}
	switch part.primitive {
	case balls:
		part.item.Grow = 0
		fallthrough
	case solids:
		v.norm, v.constants = body.Kind.Norm, len(body.Constants)
	case segments:
		v.vertex, v.fragment = "segment.vert", "segment.frag"
	case triangles:
		v.vertex, v.fragment = "mesh.vert", "mesh.frag"
	case sheet:
		v.vertex, v.fragment, v.shape = "mesh.vert", "mesh.frag", "SHEET"
	}
	if part.item.Cut {
		v.shape += " CUT"
	}
	program, err := c.renderer.use(v)
	if err != nil {
		return err
	}
	f.setView(program, c.anchor, c.tile, p.jitter)
	f.setItem(program, part.item)
	f.setBody(program, body.Shape)
	program.set("uSizing", f.Picture.Dot/c.anchor.unit, part.item.Grow/c.anchor.unit, swell*body.Reach)
	return nil
}

// stackPeeled puts the latest layer under those in front of it.
func (c *canvas) stackPeeled() error {
	if _, err := c.renderer.use(variant{vertex: "screen.vert", fragment: "copy.frag"}); err != nil {
		return err
	}
	c.targets.bind(c.targets.toFront)
	bindTexture(unitImage, c.targets.peeled)
	gl.Enable(gl.BLEND)
	gl.BlendFunc(gl.ONE_MINUS_DST_ALPHA, gl.ONE)
	c.renderer.cover()
	return nil
}

// resolve takes the i-th sample into the mean.
func (c *canvas) resolve(i int, layered bool) error {
	v := variant{vertex: "screen.vert", fragment: "resolve.frag"}
	if layered {
		v.pass = "LAYERED"
	}
	p, err := c.renderer.use(v)
	if err != nil {
		return err
	}
	t, f := c.targets, c.frame
	t.bind(t.toMean)
	c.latest = t.mean
	bindTexture(unitImage, t.opaque)
	bindTexture(unitOpaqueDepth, t.opaqueDepth)
	bindTexture(unitFront, t.front)
	bindTexture(unitTail, t.tail)
	bindTexture(unitTailWeight, t.tailWeight)
	f.setView(p, c.anchor, c.tile, r2.Vec{})
	backdrop := channels(f.Picture.Background)
	if f.Transparent {
		backdrop = [4]float64{}
	}
	p.set("uBackdrop", backdrop[:]...)
	p.set("uShade", f.shadeRadius(), math.Mod(float64(i)/math.Phi, 1))
	if i > 0 {
		gl.Enable(gl.BLEND)
		gl.BlendColor(0, 0, 0, 1/float32(i+1))
		gl.BlendFunc(gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA)
	}
	c.renderer.cover()
	return nil
}
