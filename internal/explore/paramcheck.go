package explore

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex"
	"github.com/homothet/homothet/engine/geom"
)

// check refuses what no flag or control could have set. It goes by type, so that
// a new parameter is covered too.
func (p Params) check() error {
	var all []error
	for field, value := range reflect.ValueOf(p).Fields() {
		if value.IsZero() {
			continue
		}
		var err error
		switch v := value.Interface().(type) {
		case *int:
			if *v < 0 || *v > dynindex.MaxID {
				err = fmt.Errorf("%d is outside 0…%d", *v, dynindex.MaxID)
			}
		case *float64:
			if *v < 0 && v != p.Gap {
				err = fmt.Errorf("%v is negative", *v)
			}
		case *geom.Homothet:
			err = v.Validate()
		case *r3.Vec:
			err = geom.Homothet{Center: *v}.Validate()
		case *[2]r3.Vec:
			err = errors.Join(geom.Homothet{Center: v[0]}.Validate(), geom.Homothet{Center: v[1]}.Validate())
		}
		if err != nil {
			all = append(all, fmt.Errorf("parameter %s: %w", strings.ToLower(field.Name), err))
		}
	}
	return errors.Join(all...)
}
