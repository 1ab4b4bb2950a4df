package render

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/assets"
)

// variant names a program: its two sources, their macros, and a body's norm.
type variant struct {
	vertex, fragment, shape, pass, norm string
	constants                           int // that the norm reads
}

// program is a linked variant. Setting a uniform that it lacks does nothing.
type program struct {
	id       uint32
	uniforms map[string]int32
}

// The texture units, fixed for all programs.
const (
	unitImage = iota
	unitOpaqueDepth
	unitPeeledDepth
	unitFront
	unitTail
	unitTailWeight
)

func link(v variant) (*program, error) {
	p := &program{id: gl.CreateProgram(), uniforms: map[string]int32{}}
	fragment := []string{"view.glsl", "surface.glsl", v.fragment}
	if v.vertex == "screen.vert" {
		fragment = []string{"view.glsl", v.fragment}
	}
	if err := cmp.Or(p.attach(gl.VERTEX_SHADER, v, "view.glsl", v.vertex), p.attach(gl.FRAGMENT_SHADER, v, fragment...)); err != nil {
		return nil, err
	}
	gl.LinkProgram(p.id)
	if err := status(p.id, gl.LINK_STATUS, gl.GetProgramiv, gl.GetProgramInfoLog); err != nil {
		return nil, fmt.Errorf("linking %s: %w", v.fragment, err)
	}
	gl.UseProgram(p.id)
	for unit, name := range []string{"uImage", "uOpaqueDepth", "uPeeledDepth", "uFront", "uTail", "uTailWeight"} {
		gl.Uniform1i(p.location(name), int32(unit))
	}
	return p, nil
}

func (p *program) attach(stage uint32, v variant, files ...string) error {
	source := "#version 330 core\n"
	for _, macro := range strings.Fields(v.shape + " " + v.pass) {
		source += "#define " + macro + "\n"
	}
	source += fmt.Sprintf("uniform float uShape[%d];%s\n", max(1, v.constants), v.norm)
	for _, name := range files {
		text, err := assets.Shaders.ReadFile("shaders/" + name)
		if err != nil {
			return err
		}
		source += string(text)
	}
	shader := gl.CreateShader(stage)
	defer gl.DeleteShader(shader)
	text, free := gl.Strs(source + "\x00")
	defer free()
	gl.ShaderSource(shader, 1, text, nil)
	gl.CompileShader(shader)
	if err := status(shader, gl.COMPILE_STATUS, gl.GetShaderiv, gl.GetShaderInfoLog); err != nil {
		return fmt.Errorf("compiling %s: %w", files[len(files)-1], err)
	}
	gl.AttachShader(p.id, shader)
	return nil
}

func status(id, what uint32, get func(uint32, uint32, *int32), log func(uint32, int32, *int32, *uint8)) error {
	var ok, length int32
	if get(id, what, &ok); ok == gl.TRUE {
		return nil
	}
	var text [2048]byte
	log(id, int32(len(text)), &length, &text[0])
	return fmt.Errorf("the OpenGL driver says: %s", text[:length])
}

func (p *program) location(name string) int32 {
	at, ok := p.uniforms[name]
	if !ok {
		at = gl.GetUniformLocation(p.id, gl.Str(name+"\x00"))
		p.uniforms[name] = at
	}
	return at
}

// set gives a float, vec2, vec3 or vec4, or the array uShape, its value.
func (p *program) set(name string, v ...float64) {
	f := make([]float32, len(v))
	for i, x := range v {
		f[i] = float32(x)
	}
	if name == "uShape" {
		gl.Uniform1fv(p.location(name), int32(len(f)), &f[0])
		return
	}
	upload := [...]func(int32, int32, *float32){gl.Uniform1fv, gl.Uniform2fv, gl.Uniform3fv, gl.Uniform4fv}
	upload[len(v)-1](p.location(name), 1, &f[0])
}

func (p *program) setBool(name string, v bool) {
	var i int32
	if v {
		i = 1
	}
	gl.Uniform1i(p.location(name), i)
}

func (p *program) setColumns(name string, x, y, z r3.Vec) {
	m := [3][3]float32{narrow(x), narrow(y), narrow(z)}
	gl.UniformMatrix3fv(p.location(name), 1, false, &m[0][0])
}

func narrow(v r3.Vec) [3]float32 { return [3]float32{float32(v.X), float32(v.Y), float32(v.Z)} }
