// Package examples holds small product lines to try gsnia on.
package examples

import "embed"

// LMS has, in its folder "lms", the fragment of a Lane Management System that the demo changes.
//
//go:embed lms
var LMS embed.FS
