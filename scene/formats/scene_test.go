package formats

import (
	"bytes"
	"cmp"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/engine/geom"
)

func randomScene(seed uint64, n int) SceneContent {
	rng := rand.New(rand.NewPCG(seed, 0))
	float := func() float64 { return math.Ldexp(rng.NormFloat64(), rng.IntN(1600)-1000) }
	labels := []string{"", "=1+1", "%s ##", "a\n\"b\"\\", "Å <é> 球", " padded "}
	c := SceneContent{
		Scene: Scene{Name: `"odd" name`, Body: "lp:inf:0.3333333333333333,1,2"},
		Label: func(id int) string { return labels[id%len(labels)] }, Element: func(id int) string { return Element(id%100 + 1).String() },
	}
	for range n {
		c.IDs = append(c.IDs, c.NextID)
		c.NextID += 1 + rng.IntN(3)
		c.Homothets = append(c.Homothets, geom.Homothet{Center: r3.Vec{X: float(), Y: float(), Z: float()}, Size: math.Abs(float())})
	}
	return c
}

func TestScenesRoundTrip(t *testing.T) {
	for seed := range uint64(20) {
		want := randomScene(seed, 10*int(seed))
		if seed%2 == 1 {
			want.Body = "facets:1.0000000000000002:0.3333333333333333,-0,1e-07:0,1,0.1:-0.7,0,1"
		}
		var plain, picture bytes.Buffer
		must(t, cmp.Or(want.Write(&plain), WritePNG(&picture, image.NewGray(image.Rect(0, 0, 3, 2)), &want)))
		_, err := png.Decode(bytes.NewReader(picture.Bytes()))
		must(t, err)
		for _, text := range []string{plain.String(), gzipped(plain.String()), "\ufeff" + strings.ReplaceAll(plain.String(), "\n", "\r\n"), picture.String()} {
			got, err := Read(t.Context(), strings.NewReader(text), "f", Options{})
			must(t, err)
			if got.Scene.InImage = false; !reflect.DeepEqual(*got.Scene, want.Scene) || !reflect.DeepEqual(got.Homothets, want.Homothets) {
				t.Fatalf("seed %d, %s: the scene differs", seed, got.Format)
			}
			for i, id := range want.IDs {
				if got.Labels.At(i) != want.Label(id) || got.Elements[i].String() != want.Element(id) {
					t.Fatalf("homothet %d is %q, %v", id, got.Labels.At(i), got.Elements[i])
				}
			}
		}
	}
}

const sceneStart = "{\"format\": \"homothet-scene\", \"version\": 1,\n"

var sceneFaults = map[string]string{
	`{"format": "homothet-scene", "version": 3, "homothets": 7}`:                         "version 3",
	`{"extra": 1, "format": "homothet-scene", "version": 3}`:                             "version 3",
	`{"name": "some other file"}`:                                                        "not a scene",
	sceneStart + `"homothets": [` + "\n" + `{"x":0,"y":0,"z":0,"r":-1}]}`:                "f:3: size is -1",
	sceneStart + `"homothets": [{"x":0,"y":0,"z":0},` + "\n" + `{"x":0,,}]}`:             "f:3: invalid character",
	sceneStart + `"homothets": [{"x":0,"y":0}]}`:                                         "x, y and z",
	sceneStart + `"homothets": [{"x":0,"y":0,"z":0,"radius":1}]}`:                        "radius",
	sceneStart + `"homothets": [{"x":"one","y":0,"z":0}]}`:                               "x cannot be this string",
	sceneStart + `"homothets": [{"id":4,"x":0,"y":0,"z":0},{"id":4,"x":0,"y":0,"z":0}]}`: "ascend",
	sceneStart + `"homothets": [{"x":0,"y":0,"z":0}`:                                     "cut short",
	sceneStart + `"name": 1}`:                                                            "name cannot be this number",
	sceneStart + `"next_id": 2000000000}`:                                                "next_id",
	sceneStart + `"body": "cone"}`:                                                       "cone",
	sceneStart + `"colour": 1}`:                                                          "colour",
	sceneStart + `"name": ""} {}`:                                                        "more after",
	sceneStart + `"setting": ` + strings.Repeat("[", 20_000):                             "depth",
	pngSignature + "\x00\x00\x00\x00IEND\xae\x42\x60\x82":                                "carries no scene",
}

func TestSceneFaultsAreNamed(t *testing.T) {
	for text, want := range sceneFaults {
		t.Run(want, readCase{text: text, want: "!" + want}.check)
	}
}

func FuzzScene(f *testing.F) {
	var plain, picture strings.Builder
	scene := randomScene(1, 3)
	must(f, cmp.Or(scene.Write(&plain), WritePNG(&picture, image.NewGray(image.Rect(0, 0, 1, 1)), &scene)))
	fuzzReader(f, "f.json", []readCase{{text: plain.String()}, {text: picture.String()}, {text: sceneStart + `"setting": {"a": [1]}}`}})
}

func TestSceneInALegacyCodePageSaysSo(t *testing.T) {
	text := sceneStart + `"homothets": [{"x":0,"y":0,"z":0,"label":"` + "\xc5" + `"}]}`
	if d, err := Read(t.Context(), strings.NewReader(text), "f", Options{}); err != nil || len(d.Notes) != 1 {
		t.Errorf("got %v, %v", d, err)
	}
}
