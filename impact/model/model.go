// Package model holds one revision of a product line as plain data: its
// feature model, its system, and its safety case with the traces between them.
//
// A nil condition is true. Values are shared between revisions, so they must
// not be changed once a revision holds them.
package model

import "github.com/gsnia/gsnia/impact/presence"

// A Revision is the product line at one point of its history. Ids are unique
// within System and within Case.
type Revision struct {
	// Features lists every feature that the revision declares or mentions.
	Features presence.FeatureModel
	System   []*Element
	Case     []*Node
}

// A Product is a configuration that is really shipped.
type Product struct {
	Name  string
	Place Place
	// Selected holds its features. It lacks all the revision's others.
	Selected map[string]bool
}

// An Element is anything that a claim can rest on: a class, a requirement, a file.
type Element struct {
	ID    string
	Kind  string
	Place Place
	// When is the whole presence condition, that of any owner included.
	When *presence.Formula
	// Content is a canonical text: it differs if the element's meaning does.
	Content string
	// Pieces describe content that varies by configuration. If an element has
	// non-nil Pieces in both revisions, they are compared in place of Content.
	Pieces    []Piece
	DependsOn []Link
}

// A Piece is a part of an element's content that only some products hold. An
// element is modified where the two revisions hold different sets of keys.
type Piece struct {
	Key  string
	When *presence.Formula
}

// A Link leads to another element. It is in force where its own condition
// holds and both ends are present, so never if the revision lacks its target.
type Link struct {
	To    string
	When  *presence.Formula
	Place Place
}
