// Package assets holds the files that are compiled into the explorer. Their names
// and content belong to the explorer and may change in any release.
package assets

import "embed"

// Shaders is the folder shaders: the GLSL sources of the renderer.
//
//go:embed shaders
var Shaders embed.FS

// Lessons is the folder lessons: the built-in lessons, in the order of their names.
//
//go:embed lessons
var Lessons embed.FS
