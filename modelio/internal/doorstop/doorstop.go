// Package doorstop has no reader yet.
package doorstop

import "github.com/gsnia/gsnia/modelio/internal/draft"

// Readers is empty.
var Readers []*draft.Reader
