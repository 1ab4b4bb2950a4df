package formats

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"io"
)

// MaxSceneInImage is the most homothets that a PNG carries.
const MaxSceneInImage = 100_000

const (
	pngSignature = "\x89PNG\r\n\x1a\n"
	// sceneChunkStart opens the international text chunk that holds a scene: its
	// type, its keyword, the flags for zlib, and no language or translation.
	sceneChunkStart = "iTXt" + sceneFormat + "\x00\x01\x00\x00\x00"
)

// WritePNG writes an image that carries the scene, unless that is nil.
func WritePNG(w io.Writer, img image.Image, scene *SceneContent) error {
	if scene == nil {
		return png.Encode(w, img)
	}
	var plain bytes.Buffer
	chunk := bytes.NewBufferString(sceneChunkStart)
	packed := zlib.NewWriter(chunk)
	if err := cmp.Or(png.Encode(&plain, img), scene.Write(packed), packed.Close()); err != nil {
		return err
	}
	// A chunk is its data's length, its type and data, and their checksum. Ours
	// goes before the last, which is empty.
	const emptyChunk = 12
	last := plain.Len() - emptyChunk
	_, err := w.Write(bytes.Join([][]byte{
		plain.Bytes()[:last],
		binary.BigEndian.AppendUint32(nil, uint32(chunk.Len()-len("iTXt"))),
		binary.BigEndian.AppendUint32(chunk.Bytes(), crc32.ChecksumIEEE(chunk.Bytes())),
		plain.Bytes()[last:],
	}, nil))
	return err
}

func isPNG(head []byte) bool { return bytes.HasPrefix(head, []byte(pngSignature)) }

func (r *reader) readPNG() error {
	for skip := int64(len(pngSignature)); ; {
		_, skipped := io.CopyN(io.Discard, r.source, skip)
		head, err := r.Peek(4 + len(sceneChunkStart))
		if skipped != nil || err != nil {
			return fmt.Errorf("this PNG carries no scene; only Homothet's own do, unedited, and up to %d homothets", MaxSceneInImage)
		}
		length := int64(binary.BigEndian.Uint32(head))
		if string(head[4:]) == sceneChunkStart {
			break
		}
		skip = 4 + 4 + length + 4
	}
	_, _ = r.Discard(4 + len(sceneChunkStart)) // cannot fail after Peek
	unpacked, err := zlib.NewReader(r.Reader)
	if err != nil {
		return errors.New("the scene in this PNG is damaged")
	}
	r.setStream(&meter{ctx: r.ctx, in: unpacked, limit: maxUnpacked})
	if head, _ := r.Peek(64); !isScene(head) {
		return errors.New("the scene in this PNG is damaged")
	}
	err = r.readScene()
	r.data.Format, r.data.Scene.InImage = "Homothet scene in a PNG", true
	return err
}
