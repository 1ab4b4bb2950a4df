package scene_test

import (
	"context"
	"fmt"

	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene"
	"github.com/homothet/homothet/scene/formats"
)

func Example() {
	source, err := scene.Read(context.Background(), "testdata/version1.json", formats.Options{})
	if err != nil {
		panic(err)
	}
	doc, _ := scene.New(source) // what Read returns is valid
	id, _ := doc.Insert(geom.Homothet{Size: 2})
	fmt.Println(doc.Spec(), doc.Len(), id, doc.UndoName())
	doc.Undo()
	fmt.Println(doc.Snapshot().IDs, doc.Element(2))
	// Output:
	// ellipsoid:1.5,1,0.75:10,20,30 4 8 insert 8
	// [0 2 5] Fe
}
