// Package sysml reads the textual notation of SysML v2.
//
// It knows the shape that all statements share, a header and then ";" or a body,
// and of a header only which word is the name and which words refer to something.
// Each file becomes a tree of nodes, whose names are then resolved across all files.
package sysml

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// Readers holds the one reader of this package.
var Readers = []*draft.Reader{{
	Name:       "SysML v2 (.sysml)",
	Roles:      []draft.Role{draft.System},
	Extensions: []string{".sysml"},
	Read:       read,
	Link:       link,
}}

// The limits on one file.
const (
	maxDepth  = 100
	maxTokens = 2_000_000
	// maxWritten bounds the ids and content, in which a long name is repeated for each member.
	maxWritten = 128 << 20
)

func read(in *draft.Input, out *draft.File) {
	root := parse(in.Text, out)
	if len(out.Faults) == 0 {
		out.Private = build(root, in, out)
	}
}

// refuse makes the file unreadable. Only the first cause is told: the others follow from it.
func refuse(out *draft.File, line int, code, format string, args ...any) {
	if len(out.Faults) == 0 {
		out.Faults.Errorf(model.Place{File: out.Path, Line: line}, code, format, args...)
	}
}
