package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/homothet/homothet/internal/bodies"
	"github.com/homothet/homothet/internal/strictjson"
)

const (
	sceneFormat = "homothet-scene"
	// sceneVersion is the newest version that is read.
	sceneVersion = 2
	// maxSceneValue bounds one value of a scene file, other than its list of
	// homothets, and so what the decoder holds in memory.
	maxSceneValue = 64 << 20
)

// Scene is what a scene file holds beside its homothets.
type Scene struct {
	Name   string
	Body   string // its spelling, as in --body
	IDs    []int  // of the homothets, ascending
	NextID int    // above every id that was ever used
	// Setting is how the explorer shows the scene, as a JSON object, or nil.
	Setting json.RawMessage
	// InImage says that the scene came out of a PNG.
	InImage bool
}

// sceneRecord is one homothet of a scene file.
type sceneRecord struct {
	ID      *int     `json:"id"`
	X       *float64 `json:"x"`
	Y       *float64 `json:"y"`
	Z       *float64 `json:"z"`
	R       float64  `json:"r"`
	Label   string   `json:"label,omitzero"`
	Element string   `json:"element,omitzero"`
}

// isScene recognises a JSON object; readScene refuses those of other programs.
func isScene(head []byte) bool {
	rest, ok := bytes.CutPrefix(bytes.TrimSpace(head), []byte("{"))
	return ok && bytes.HasPrefix(bytes.TrimSpace(rest), []byte(`"`))
}

// sceneReader streams a scene file, one homothet at a time.
type sceneReader struct {
	*reader
	decoder        *json.Decoder
	scene          Scene
	format         string
	version        int
	garbled        bool  // the decoder has replaced bytes in a label
	unknown        error // held back, since a newer version may explain it
	size, newlines int64 // of what the decoder has been given
}

func (r *reader) readScene() error {
	s := &sceneReader{reader: r, scene: Scene{Body: "ball"}}
	s.decoder = json.NewDecoder(s)
	s.decoder.DisallowUnknownFields()
	r.sizes, r.data.Format, r.data.Scene = sizeInFile, "Homothet scene", &s.scene
	if err := s.members(); err != nil {
		return r.errorAt(s.lineOf(err), strictjson.Reword(err))
	}
	switch {
	case s.format != sceneFormat:
		return r.errorAt(0, fmt.Errorf(`this JSON file is not a scene: it lacks "format": %q`, sceneFormat))
	case s.version < 1:
		return r.errorAt(0, errors.New(`the scene has no "version"`))
	case s.unknown != nil:
		return s.unknown
	}
	if n := len(s.scene.IDs); n > 0 {
		s.scene.NextID = max(s.scene.NextID, s.scene.IDs[n-1]+1)
	}
	if s.garbled {
		r.note("some labels hold � for bytes that were not UTF-8; save the file as UTF-8")
	}
	return r.checkFrames(1)
}

// Read supplies the decoder.
func (s *sceneReader) Read(p []byte) (int, error) {
	if s.size-s.decoder.InputOffset() > maxSceneValue {
		return 0, fmt.Errorf("a value is longer than the limit of %d MiB", maxSceneValue>>20)
	}
	n, err := s.reader.Read(p)
	s.size, s.newlines = s.size+int64(n), s.newlines+int64(bytes.Count(p[:n], []byte("\n")))
	return n, err
}

// lineOf returns the line of the value that was just read or, after a syntax
// error, of the one that could not be.
func (s *sceneReader) lineOf(err error) int {
	ahead, _ := io.ReadAll(s.decoder.Buffered())
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		ahead = bytes.TrimLeft(ahead, ", \t\r\n")
	}
	return 1 + int(s.newlines) - bytes.Count(ahead, []byte("\n"))
}

func (s *sceneReader) members() error {
	if _, err := s.decoder.Token(); err != nil { // the brace that isScene saw
		return err
	}
	for s.decoder.More() {
		key, err := s.decoder.Token()
		if err != nil {
			return err
		}
		if err := s.member(fmt.Sprint(key)); err != nil {
			if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && e.Field == "" {
				e.Field = fmt.Sprint(key)
			}
			return err
		}
		if s.format == sceneFormat && s.version > sceneVersion {
			return fmt.Errorf("this scene has version %d, and this release of Homothet reads up to version %d; open it with a newer release",
				s.version, sceneVersion)
		}
	}
	if _, err := s.decoder.Token(); err != nil {
		return err
	}
	if _, err := s.decoder.Token(); !errors.Is(err, io.EOF) {
		return errors.New("there is more after the scene's closing brace")
	}
	return nil
}

func (s *sceneReader) member(key string) (err error) {
	plain := map[string]any{"format": &s.format, "version": &s.version, "name": &s.scene.Name, "setting": &s.scene.Setting}
	if into, ok := plain[key]; ok {
		return s.decoder.Decode(into)
	}
	switch key {
	case "body":
		var text string
		if err = s.decoder.Decode(&text); err == nil {
			var spec bodies.Spec
			if spec, err = bodies.Parse(text); err == nil {
				s.scene.Body = spec.String()
			}
		}
		return err
	case "next_id":
		if err = s.decoder.Decode(&s.scene.NextID); err == nil && (s.scene.NextID < 0 || s.scene.NextID > maxCount) {
			err = fmt.Errorf("next_id is %d; it runs from 0 to %d", s.scene.NextID, maxCount)
		}
		return err
	case "homothets":
		return s.records()
	}
	if s.unknown == nil {
		s.unknown = s.errorAt(s.lineOf(nil), fmt.Errorf("a scene has no member %s", quoted(key)))
	}
	return s.decoder.Decode(new(json.RawMessage))
}

func (s *sceneReader) records() error {
	if open, err := s.decoder.Token(); err != nil || open != json.Delim('[') {
		return errors.Join(errors.New(`"homothets" must be a list`), err)
	}
	for next := 0; s.decoder.More(); {
		var h sceneRecord
		if err := s.decoder.Decode(&h); err != nil {
			return err
		}
		if n := len(s.scene.IDs); n > 0 {
			next = s.scene.IDs[n-1] + 1
		}
		switch {
		case h.X == nil || h.Y == nil || h.Z == nil:
			return errors.New("a homothet needs x, y and z")
		case h.ID == nil:
			h.ID = &next
		case *h.ID < next || *h.ID >= maxCount:
			return fmt.Errorf("the id is %d; ids must ascend from 0, and stay below %d", *h.ID, maxCount)
		}
		s.scene.IDs = append(s.scene.IDs, *h.ID)
		s.garbled = s.garbled || strings.ContainsRune(h.Label, utf8.RuneError)
		s.addToLabel([]byte(h.Label))
		if err := s.add(r3.Vec{X: *h.X, Y: *h.Y, Z: *h.Z}, h.R, elementOf([]byte(h.Element))); err != nil {
			return err
		}
	}
	_, err := s.decoder.Token()
	return err
}
