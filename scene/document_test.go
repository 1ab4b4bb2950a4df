package scene_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/dynindex/boxtree"
	"github.com/homothet/homothet/engine/geom"
	"github.com/homothet/homothet/scene"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func document(t *testing.T, homothets ...geom.Homothet) *scene.Document {
	t.Helper()
	d, err := scene.New(scene.Source{Homothets: homothets})
	must(t, err)
	return d
}

func adopt(t *testing.T, d *scene.Document, from *scene.Snapshot) {
	t.Helper()
	index, err := from.BuildIndex(t.Context(), boxtree.New)
	must(t, err)
	must(t, d.AdoptIndex(index))
}

func checkIndex(t *testing.T, d *scene.Document) {
	t.Helper()
	if d.Index().Len() != d.Len() {
		t.Fatalf("the index holds %d of %d", d.Index().Len(), d.Len())
	}
	for id, h := range d.All() {
		if stored, _ := d.Index().Get(id); stored != h {
			t.Fatalf("the index has %v under %d, want %v", stored, id, h)
		}
	}
}

func randomEdit(t *testing.T, d *scene.Document, rng *rand.Rand) {
	t.Helper()
	h := geom.Homothet{Center: r3.Vec{X: rng.Float64(), Y: rng.Float64()}, Size: rng.Float64()}
	switch id := rng.IntN(d.NextID() + 1); {
	case !d.Has(id):
		_, err := d.Insert(h)
		must(t, err)
	case rng.IntN(2) == 0:
		must(t, d.Set(id, h))
	default:
		must(t, d.Delete(id))
	}
	d.Seal()
}

func TestUndoAndRedoRetraceEveryEditThroughOneIndex(t *testing.T) {
	d, rng := document(t), rand.New(rand.NewPCG(1, 2))
	adopt(t, d, d.Snapshot())
	index := d.Index()
	var states []map[int]geom.Homothet
	for range 300 {
		states = append(states, maps.Collect(d.All()))
		randomEdit(t, d, rng)
	}
	states = append(states, maps.Collect(d.All()))
	expect := func(step int) {
		t.Helper()
		if checkIndex(t, d); !maps.Equal(maps.Collect(d.All()), states[step]) || d.Modified() != (step > 0) {
			t.Fatalf("the state after %d edits is wrong", step)
		}
	}
	for step := 299; step >= 0; step-- {
		d.Undo()
		expect(step)
	}
	for step := 1; step <= 300; step++ {
		d.Redo()
		expect(step)
	}
	if d.Index() != index {
		t.Error("an edit replaced the index")
	}
}

func TestAnAdoptedIndexCatchesUp(t *testing.T) {
	d, rng := document(t, make([]geom.Homothet, 20)...), rand.New(rand.NewPCG(3, 4))
	must(t, d.SetBody("lens"))
	old := d.Snapshot()
	for range 50 {
		randomEdit(t, d, rng)
	}
	adopt(t, d, old)
	checkIndex(t, d)
}

func TestADragIsOneStepAndIDsAreNotReused(t *testing.T) {
	d := document(t, geom.Homothet{Size: 1})
	for x := 1.0; x < 5; x++ {
		must(t, d.Set(0, geom.Homothet{Center: r3.Vec{X: x}, Size: 1}))
	}
	if d.Undo(); d.UndoName() != "" || d.RedoName() != "move 0" {
		t.Errorf("left to undo: %q; to redo: %q", d.UndoName(), d.RedoName())
	}
	first, _ := d.Insert(geom.Homothet{})
	d.Undo()
	if second, _ := d.Insert(geom.Homothet{}); second == first || d.RedoName() != "" {
		t.Errorf("ids %d then %d, and %q to redo", first, second, d.RedoName())
	}
}

func TestRefusedEditsChangeNothing(t *testing.T) {
	d := document(t, geom.Homothet{Size: 1})
	_, insert := d.Insert(geom.Homothet{Size: math.NaN()})
	for i, err := range []error{insert, d.Set(0, geom.Homothet{Size: -1}), d.Delete(7), d.SetBody("lp:0")} {
		if err == nil {
			t.Errorf("edit %d was accepted", i)
		}
	}
	if d.Modified() || d.NextID() != 1 || d.Revision() != (scene.Revision{}) {
		t.Error("the document changed")
	}
}
