package bodies

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// MaxVectors is the most that [geom.NewFacets] takes.
const MaxVectors = 16

// The coordinates of the presets' unit normals.
const (
	root2, root3 = math.Sqrt2 / 2, 0.57735026918962576451 // 1/√2 and 1/√3
	dodeca       = 0.52573111211913360603                 // 1/√(1 + φ²)
	phi          = math.Phi
)

var octahedron = [][]float64{{root3, root3, root3}, {-root3, root3, root3}, {root3, -root3, root3}, {root3, root3, -root3}}

// cyclic returns (0, ±y, z) with its coordinates in each cyclic order.
func cyclic(y, z float64) [][]float64 {
	return [][]float64{{0, y, z}, {0, -y, z}, {z, 0, y}, {z, 0, -y}, {y, z, 0}, {-y, z, 0}}
}

var facets = &Kind{
	Name: "facets", Title: "Facets", Tip: "A rounded polytope of your own, with a pair of faces for each vector",
	Form: "facets:P:X,Y,Z:X,Y,Z:X,Y,Z…", Vectors: true,
	Examples: []string{
		"facets:dodecahedron", "facets:4:1,0.1,0:0,1,0.2:0.1,0,1:0.6,0.6,0.5:-0.5,0.7,0.4",
		"facets:1.1:icosahedron", "facets:1000:hexagonal-prism", "facets:3:2,1,0:0,2,1:1,0,3",
	},
	Params: []Param{{Label: "p", Tip: "The exponent in Σ|aᵢ·v|ᵖ ≤ 1. The higher it is, the sharper the edges.", Lo: 1.1, Hi: 32, Log: true}},
	Presets: []Preset{
		{"dodecahedron", "12", cyclic(dodeca, dodeca*phi)},
		{"icosahedron", "20", append(cyclic(root3/phi, root3*phi), octahedron...)},
		{"octahedron", "8", octahedron},
		{"rhombic-dodecahedron", "12", cyclic(root2, root2)},
		{"hexagonal-prism", "12", [][]float64{{1, 0, 0}, {0.5, 1.5 * root3, 0}, {-0.5, 1.5 * root3, 0}, {0, 0, 1}}},
		{"cube", "8", [][]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
	},
	New: func(v [][]float64) (Shape, error) {
		var vectors []r3.Vec
		for _, a := range v[1:] {
			vectors = append(vectors, vec(a))
		}
		body, err := geom.NewFacets(v[0][0], vectors)
		if err != nil {
			return Shape{}, err
		}
		// The shader's body reaches 1, which keeps any vectors within float32.
		reach, drawn := reachOf(body, roundBasis(vectors)), min(v[0][0], 4000) // as for lp
		constants := []float64{drawn, 1 / drawn}
		for _, a := range vectors {
			constants = append(constants, reach*a.X, reach*a.Y, reach*a.Z)
		}
		return Shape{Body: body, Reach: reach, Constants: constants, ToNorm: func(v r3.Vec) r3.Vec { return r3.Scale(1/reach, v) }}, nil
	},
	Norm: `
vec3 facet(int i) { return vec3(uShape[i], uShape[i + 1], uShape[i + 2]); }

vec4 gauge(vec3 v) {
    float top = 1e-20, sum = 0.0;
    for (int i = 2; i < uShape.length(); i += 3) top = max(top, abs(dot(facet(i), v)));
    vec3 along = vec3(0.0);
    for (int i = 2; i < uShape.length(); i += 3) {
        float w = dot(facet(i), v) / top, size = clamp(abs(w), 1e-9, 1.0), power = pow(size, uShape[0] - 1.0);
        along += sign(w) * power * facet(i);
        sum += power * size;
    }
    float root = pow(sum, uShape[1]);
    return vec4(along * (root / sum), top * root);
}`,
}
