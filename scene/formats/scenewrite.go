package formats

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/homothet/homothet/engine/geom"
)

// SceneContent is a scene to write. Label and Element describe the homothet with
// an id, and may return "".
type SceneContent struct {
	Scene
	Homothets      []geom.Homothet
	Label, Element func(id int) string
}

// Write writes the scene file, with one homothet to a line.
func (c SceneContent) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, bufferSize)
	name, _ := json.Marshal(c.Name) // a string always encodes
	fmt.Fprintf(out, "{\n  \"format\": %q,\n  \"version\": %d,\n  \"name\": %s,\n  \"body\": %q,\n", sceneFormat, c.version(), name, cmp.Or(c.Body, "ball"))
	if c.Setting != nil {
		var setting bytes.Buffer
		if err := json.Indent(&setting, c.Setting, "  ", "  "); err != nil {
			return err
		}
		fmt.Fprintf(out, "  \"setting\": %s,\n", setting.Bytes())
	}
	fmt.Fprintf(out, "  \"next_id\": %d,\n  \"homothets\": [", c.NextID)
	separator := ""
	for i := range c.Homothets {
		h, id := &c.Homothets[i], c.IDs[i]
		line, err := json.Marshal(sceneRecord{&id, &h.Center.X, &h.Center.Y, &h.Center.Z, h.Size, c.Label(id), c.Element(id)})
		if err == nil {
			_, err = fmt.Fprintf(out, "%s\n    %s", separator, line)
		}
		if err != nil {
			return err
		}
		separator = ","
	}
	fmt.Fprint(out, "\n  ]\n}\n")
	return out.Flush()
}

// version returns the oldest that holds the content, so that older releases open what they can.
func (c SceneContent) version() int {
	var setting struct{ Views json.RawMessage }
	if strings.HasPrefix(c.Body, "facets:") || json.Unmarshal(c.Setting, &setting) == nil && setting.Views != nil {
		return 2
	}
	return 1
}
