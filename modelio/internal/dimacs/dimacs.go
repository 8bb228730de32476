// Package dimacs has no reader yet.
package dimacs

import "github.com/gsnia/gsnia/modelio/internal/draft"

// Readers is empty.
var Readers []*draft.Reader
