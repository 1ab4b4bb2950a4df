// Package strictjson reads JSON that people may have written.
package strictjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Decode reads a JSON object into a struct, and refuses members that it lacks.
func Decode[T any](text []byte, into *T) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return Reword(err)
	}
	return nil
}

// Reword rewords the decoder's errors for those who do not know Go.
func Reword(err error) error {
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s cannot be this %s", strings.TrimSpace("the value "+e.Field), e.Value)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is cut short")
	}
	return errors.New(strings.TrimPrefix(err.Error(), "json: "))
}
