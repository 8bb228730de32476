// Package sysml has no reader yet.
package sysml

import "github.com/gsnia/gsnia/modelio/internal/draft"

// Readers is empty.
var Readers []*draft.Reader
