package draft

import "github.com/gsnia/gsnia/impact/model"

// AbstractFeatures is the Private of a feature model: the features that only
// give its tree a shape, and that a product's file may therefore leave out.
type AbstractFeatures map[string]bool

// Choices is the Private of a file of products: how the loader is to take their names.
type Choices struct {
	// Places says where each name is first written.
	Places map[string]model.Place
	// Symbols means that the names are Kconfig's, of which only some are features.
	Symbols bool
	// Partial means that the format lets a product leave choices open.
	Partial bool
}
