package bodies

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

var lp = &Kind{
	Name: "lp", Title: "Lp ball", Tip: "From the octahedron (p = 1) through the ball to the box (p = ∞)", Form: "lp:P[:A,B,C]",
	Examples: []string{"lp:4", "lp:1.5:1,2,0.75", "lp:1000", "lp:1", "lp:inf"},
	Params: []Param{
		{Label: "p", Tip: "The exponent in |x|ᵖ + |y|ᵖ + |z|ᵖ ≤ 1.", Lo: 1, Hi: 32, Log: true, Stops: []Stop{
			{1, "1", "The octahedron"}, {2, "2", "The ball"}, {4, "4", "A rounded box"}, {math.Inf(1), "∞", "The box"},
		}},
		{Label: "Semi-axes", Tip: "The body's reach along x, y and z.", Triple: true, Default: []float64{1, 1, 1}, Lo: 0.2, Hi: 3},
	},
	New: func(v [][]float64) (Shape, error) {
		p, semi := v[0][0], vec(v[1])
		body, err := geom.NewLp(p, semi)
		drawn := min(p, 4000) // beyond it, corners differ by less than a pixel
		return Shape{
			Body: body, Reach: min(slices.Max(v[1])*math.Pow(3, max(0, 0.5-1/p)), r3.Norm(semi)), Constants: []float64{drawn, 1 / drawn},
			ToNorm: func(v r3.Vec) r3.Vec { return r3.Vec{X: v.X / semi.X, Y: v.Y / semi.Y, Z: v.Z / semi.Z} },
		}, err
	},
	Norm: `
vec4 gauge(vec3 v) {
    vec3 a = abs(v);
    float top = max(max(a.x, a.y), max(a.z, 1e-20));
    a = max(a / top, 1e-9);
    vec3 powers = pow(a, vec3(uShape[0] - 1.0));
    float sum = dot(powers, a), root = pow(sum, uShape[1]);
    return vec4(sign(v) * powers * (root / sum), top * root);
}`,
}
