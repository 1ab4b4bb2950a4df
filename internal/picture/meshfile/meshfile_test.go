package meshfile

import (
	"cmp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/picture"
	"github.com/homothet/homothet/scene/formats"
)

func TestLaterMeshesCountOnFromEarlierOnes(t *testing.T) {
	corner := r3.Vec{X: 1e6 + 1.0/3}
	triangle := picture.Mesh{Vertices: []picture.Vertex{{Normal: r3.Vec{Z: 2}}, {At: corner}, {At: r3.Vec{Y: 1}}}, Triangles: [][3]int32{{0, 1, 2}}}
	meshes := []picture.Mesh{triangle, triangle}
	var obj, ply strings.Builder
	if err := cmp.Or(OBJ(&obj, meshes), PLY(&ply, meshes)); err != nil {
		t.Fatal(err)
	}
	if !strings.HasPrefix(obj.String(), "o surface0\nv 0 0 0\nvn 0 0 1\n") || !strings.HasSuffix(obj.String(), "f 4//4 5//5 6//6\n") {
		t.Errorf("the OBJ is\n%s", &obj)
	}
	data, err := formats.Read(t.Context(), strings.NewReader(ply.String()), "mesh.ply", formats.Options{})
	if err != nil || len(data.Homothets) != 6 || data.Homothets[4].Center != corner || !strings.HasSuffix(ply.String(), "3 0 1 2\n3 3 4 5\n") {
		t.Errorf("%v, from the PLY\n%s", err, &ply)
	}
}
