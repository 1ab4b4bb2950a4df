package bodies

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

// roundNorm defines ROUND, which has the shader meet rays in closed form.
const roundNorm = `
#define ROUND
vec4 gauge(vec3 v) {
    float l = length(v);
    return vec4(v / l, l);
}`

var ball = &Kind{
	Name: "ball", Title: "Ball", Tip: "The Euclidean distance", Form: "ball", Examples: []string{"ball"}, Norm: roundNorm,
	New: func([][]float64) (Shape, error) { return Shape{Body: geom.Ball{}, Reach: 1}, nil },
}

var ellipsoid = &Kind{
	Name: "ellipsoid", Title: "Ellipsoid", Tip: "The ball after a linear map", Form: "ellipsoid:A,B,C[:RX,RY,RZ]", Norm: roundNorm,
	Examples: []string{"ellipsoid:1.3,0.9,0.65", "ellipsoid:2,1,0.5:20,30,40", "ellipsoid:3,1,1"},
	Params: []Param{
		{Label: "Semi-axes", Tip: "The body's reach along its own axes.", Triple: true, Lo: 0.2, Hi: 3},
		{Label: "Turn", Tip: "Degrees about x, then y, then z.", Triple: true, Default: []float64{0, 0, 0}, Lo: -180, Hi: 180},
	},
	New: func(v [][]float64) (Shape, error) {
		about := func(i int, axis r3.Vec) quat.Number { return quat.Number(r3.NewRotation(v[1][i]*math.Pi/180, axis)) }
		turn := quat.Mul(about(2, r3.Vec{Z: 1}), quat.Mul(about(1, r3.Vec{Y: 1}), about(0, r3.Vec{X: 1})))
		body, err := geom.NewEllipsoid(vec(v[0]), r3.Rotation(turn))
		return Shape{Body: body, Reach: slices.Max(v[0]), ToNorm: body.ToBall}, err
	},
}
