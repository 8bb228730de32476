// Package rtems has no reader yet.
package rtems

import "github.com/gsnia/gsnia/modelio/internal/draft"

// Readers is empty.
var Readers []*draft.Reader
