//go:build !linux

// Package offscreen makes an OpenGL context without a window.
package offscreen

import (
	"fmt"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// Open uses a window that is never shown.
func Open() (release func(), err error) {
	if err := glfw.Init(); err != nil {
		return nil, err
	}
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	window, err := glfw.CreateWindow(16, 16, "", nil, nil)
	if err != nil {
		glfw.Terminate()
		return nil, fmt.Errorf("no OpenGL 3.3 context; update the graphics driver: %w", err)
	}
	window.MakeContextCurrent()
	return glfw.Terminate, nil
}
