package film

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/homothet/homothet/internal/picture"
)

var (
	size       = image.Pt(96, 64)
	background = picture.Dark.Background()
	shaded     = image.Rect(0, 16, 96, 64)
)

// scene has far more colours than a GIF, and above them a spot that moves with step.
func scene(step int, ground color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rectangle{Max: size})
	draw.Draw(img, img.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
	for y := shaded.Min.Y; y < shaded.Max.Y; y++ {
		for x := range size.X {
			img.SetNRGBA(x, y, picture.Mix(picture.Ocean.At(float64(x)/96), background, float64(y-16)/64))
		}
	}
	draw.Draw(img, image.Rect(8*step, 4, 8*step+3, 7), image.NewUniform(picture.Identity(step)), image.Point{}, draw.Src)
	return img
}

func run(ground color.NRGBA) []*image.NRGBA {
	held := scene(1, ground)
	return []*image.NRGBA{scene(0, ground), held, held, held, scene(2, ground), scene(3, ground)}
}

func spec(t *testing.T, name string) Spec {
	return Spec{Path: filepath.Join(t.TempDir(), name), Size: size, FPS: 30, Background: background}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return content
}

// play returns what a viewer shows of a GIF, and for how long in all.
func play(t *testing.T, path string) (shown []*image.NRGBA, hundredths int) {
	g, err := gif.DecodeAll(bytes.NewReader(read(t, path)))
	must(t, err)
	screen := image.NewNRGBA(image.Rectangle{Max: size})
	for i, frame := range g.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		shown = append(shown, &image.NRGBA{Pix: slices.Clone(screen.Pix), Stride: screen.Stride, Rect: screen.Rect})
		if hundredths += g.Delay[i]; g.Disposal[i] == gif.DisposalBackground {
			draw.Draw(screen, frame.Rect, image.Transparent, image.Point{}, draw.Src)
		}
	}
	return shown, hundredths
}

func TestGIFShowsEveryFrameCloselyAndHoldsStill(t *testing.T) {
	for _, ground := range []color.NRGBA{background, {}} {
		s, frames := spec(t, "out.gif"), run(ground)
		s.Transparent = ground.A == 0
		must(t, Write(context.Background(), s, slices.Values(frames)))
		shown, hundredths := play(t, s.Path)
		if len(shown) != len(frames) || hundredths != 20 {
			t.Fatalf("%d frames in %d hundredths", len(shown), hundredths)
		}
		for i, img := range shown {
			squares, worst := 0.0, 0.0
			for j, v := range img.Pix {
				d := math.Abs(float64(v) - float64(frames[i].Pix[j]))
				squares, worst = squares+d*d, max(worst, d)
			}
			if rms := math.Sqrt(squares / float64(len(img.Pix))); rms > 3 || worst > 24 {
				t.Errorf("frame %d is off by %v, and at worst by %v", i, rms, worst)
			}
			still := img.PixOffset(0, shaded.Min.Y)
			if img.NRGBAAt(90, 0) != ground || !bytes.Equal(img.Pix[still:], shown[0].Pix[still:]) {
				t.Errorf("in frame %d the background is %v, or what stands still has changed", i, img.NRGBAAt(90, 0))
			}
		}
		first := read(t, s.Path)
		if must(t, Write(context.Background(), s, slices.Values(frames))); !bytes.Equal(first, read(t, s.Path)) {
			t.Error("a second run gave other bytes")
		}
	}
}

func TestGIFOfOneColourOrNone(t *testing.T) {
	for _, ground := range []color.NRGBA{background, {}} {
		s, img := spec(t, "out.gif"), image.NewNRGBA(image.Rectangle{Max: size})
		draw.Draw(img, img.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
		must(t, Write(context.Background(), s, slices.Values([]*image.NRGBA{img})))
		if shown, _ := play(t, s.Path); !bytes.Equal(shown[0].Pix, img.Pix) {
			t.Errorf("%v came out as %v", ground, shown[0].At(0, 0))
		}
	}
}

func TestNumberedPNGsAreExact(t *testing.T) {
	s, frames := spec(t, "100%d.png"), run(color.NRGBA{})
	must(t, Write(context.Background(), s, slices.Values(frames)))
	if entries, _ := os.ReadDir(filepath.Dir(s.Path)); len(entries) != len(frames) || entries[5].Name() != "100%d-0005.png" {
		t.Fatalf("the folder holds %v", entries)
	}
	for i, want := range frames {
		img, err := png.Decode(bytes.NewReader(read(t, Numbered(s.Path, i))))
		if must(t, err); !bytes.Equal(img.(*image.NRGBA).Pix, want.Pix) {
			t.Errorf("frame %d differs", i)
		}
	}
}

func needs(t *testing.T, program string) {
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program, "is not installed")
	}
}

func TestCancellingLeavesTheOldFileAndNothingElse(t *testing.T) {
	for _, extension := range Extensions() {
		t.Run(extension, func(t *testing.T) {
			s := spec(t, "out"+extension)
			old := s.Path
			switch extension {
			case MP4:
				needs(t, "ffmpeg")
			case PNG:
				old = Numbered(old, 0)
			}
			t.Setenv("TMPDIR", filepath.Dir(s.Path))
			must(t, os.WriteFile(old, []byte("old"), 0o666))
			ctx, cancel := context.WithCancel(context.Background())
			defer cancel()
			err := Write(ctx, s, func(yield func(*image.NRGBA) bool) {
				yield(scene(0, background))
				cancel()
			})
			if entries, _ := os.ReadDir(filepath.Dir(s.Path)); !errors.Is(err, context.Canceled) || len(entries) != 1 || string(read(t, old)) != "old" {
				t.Errorf("error %v; the folder holds %v", err, entries)
			}
		})
	}
}

func TestMP4HasEveryFrame(t *testing.T) {
	needs(t, "ffmpeg")
	s, frames := spec(t, "-a b.mp4"), run(background)
	must(t, Write(context.Background(), s, slices.Values(frames)))
	pixels, err := exec.Command("ffmpeg", "-i", s.Path, "-f", "rawvideo", "-pix_fmt", "rgba", "pipe:1").Output()
	if must(t, err); len(pixels) != len(frames)*len(frames[0].Pix) {
		t.Fatalf("it unpacks to %d bytes", len(pixels))
	}
	for i := frames[0].PixOffset(40, 20); i < frames[0].PixOffset(41, 20); i++ {
		if math.Abs(float64(pixels[i])-float64(frames[0].Pix[i])) > 8 {
			t.Errorf("a channel of %d came out as %d", frames[0].Pix[i], pixels[i])
		}
	}
}

func TestFaultsAreFoundBeforeTheFirstFrame(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for name, want := range map[string]string{"out.mp4": "install it", "out.avi": ".gif", "absent/out.gif": "absent", "absent/out.png": "absent"} {
		err := Write(context.Background(), spec(t, name), func(func(*image.NRGBA) bool) { t.Errorf("%s took a frame", name) })
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want a word of %q", name, err, want)
		}
	}
}
