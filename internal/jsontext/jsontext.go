// Package jsontext writes JSON that people can read too.
package jsontext

import (
	"encoding/json"
	"io"
)

// Write writes a value indented, and leaves "&", which is in most conditions, as it is.
func Write(w io.Writer, value any) error { return NewEncoder(w, "").Encode(value) }

// NewEncoder writes as Write does, with a prefix before each line but the first.
func NewEncoder(w io.Writer, prefix string) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(prefix, "  ")
	return encoder
}
