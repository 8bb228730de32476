// Package jsontext writes JSON that people can read too.
package jsontext

import (
	"bytes"
	"encoding/json"
	"io"
)

// Write writes a value indented, and leaves "&", which is in most conditions, as it is.
func Write(w io.Writer, value any) error {
	encoder := json.NewEncoder(indenter{w})
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// An indenter spares a large report the two extra copies that SetIndent would make.
type indenter struct{ io.Writer }

func (i indenter) Write(compact []byte) (int, error) {
	if out, ok := i.Writer.(*bytes.Buffer); ok {
		return len(compact), json.Indent(out, compact, "", "  ")
	}
	var out bytes.Buffer
	err := json.Indent(&out, compact, "", "  ")
	if err == nil {
		_, err = out.WriteTo(i.Writer)
	}
	return len(compact), err
}
