// Package meshfile writes surfaces for other 3D programs.
package meshfile

import (
	"bufio"
	"fmt"
	"io"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/internal/picture"
)

// OBJ writes Wavefront OBJ with normals, one object for each mesh.
func OBJ(w io.Writer, meshes []picture.Mesh) error {
	out, first := bufio.NewWriter(w), 1
	for i, m := range meshes {
		fmt.Fprintf(out, "o surface%d\n", i)
		for _, v := range m.Vertices {
			n := geom.Ball{}.Gradient(v.Normal)
			fmt.Fprintf(out, "v %v %v %v\nvn %.6g %.6g %.6g\n", v.At.X, v.At.Y, v.At.Z, n.X, n.Y, n.Z)
		}
		for _, t := range m.Triangles {
			fmt.Fprintf(out, "f %[1]d//%[1]d %[2]d//%[2]d %[3]d//%[3]d\n", first+int(t[0]), first+int(t[1]), first+int(t[2]))
		}
		first += len(m.Vertices)
	}
	return out.Flush()
}

const plyHeader = `ply
format ascii 1.0
element vertex %d
property double x
property double y
property double z
property float nx
property float ny
property float nz
property uchar red
property uchar green
property uchar blue
element face %d
property list uchar int vertex_indices
end_header
`

// PLY writes the meshes as one text PLY with normals and colours.
func PLY(w io.Writer, meshes []picture.Mesh) error {
	var vertices, faces int
	for _, m := range meshes {
		vertices, faces = vertices+len(m.Vertices), faces+len(m.Triangles)
	}
	out, first := bufio.NewWriter(w), 0
	fmt.Fprintf(out, plyHeader, vertices, faces)
	for _, m := range meshes {
		for _, v := range m.Vertices {
			n, c := geom.Ball{}.Gradient(v.Normal), v.Color
			fmt.Fprintf(out, "%v %v %v %.6g %.6g %.6g %d %d %d\n", v.At.X, v.At.Y, v.At.Z, n.X, n.Y, n.Z, c.R, c.G, c.B)
		}
	}
	for _, m := range meshes {
		for _, t := range m.Triangles {
			fmt.Fprintf(out, "3 %d %d %d\n", first+int(t[0]), first+int(t[1]), first+int(t[2]))
		}
		first += len(m.Vertices)
	}
	return out.Flush()
}
