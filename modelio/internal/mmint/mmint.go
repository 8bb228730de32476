// Package mmint has no reader yet.
package mmint

import "github.com/gsnia/gsnia/modelio/internal/draft"

// Readers is empty.
var Readers []*draft.Reader
