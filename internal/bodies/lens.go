package bodies

import "github.com/homothet/homothet/engine/geom"

var lens = &Kind{
	Name: "lens", Title: "Lens", Tip: "The intersection of two balls: strictly convex, with a crease", Form: "lens[:T]",
	Examples: []string{"lens:0.5"},
	Params:   []Param{{Label: "Thickness", Tip: "The reach along z; the rim has radius 1.", Default: []float64{0.5}, Lo: 0.05, Hi: 1}},
	New: func(v [][]float64) (Shape, error) {
		t := v[0][0]
		body, err := geom.NewLens(t)
		return Shape{Body: body, Reach: 1, Constants: []float64{(1/t - t) / 2, (1/t + t) / 2}}, err
	},
	Norm: `
vec4 gauge(vec3 v) {
    float offset = uShape[0], radius = uShape[1];
    v.z *= radius;
    float l = length(v);
    return vec4(v.xy / l, (radius * v.z / l + sign(v.z) * offset), l + offset * abs(v.z) / radius);
}`,
}
