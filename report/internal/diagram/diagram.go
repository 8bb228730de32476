// Package diagram draws a safety case in the Goal Structuring Notation: it folds
// what is unaffected, splits the rest into sheets, and gives each shape and
// arrow its place. It knows nothing of SVG but the syntax of a path.
package diagram

import (
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/gsnia/gsnia/impact/model"
)

// An Element is what is to be drawn. Elements are named by their index.
type Element struct {
	ID   string
	Type model.Type
	Text string
	// When is its presence condition; "" if it is in every product.
	When        string
	Undeveloped bool
	// Affected elements are never folded.
	Affected bool
	// Badge is the room to keep under the text.
	Badge Size
	Links []Link
}

// A Size is a width and a height, in pixels.
type Size struct{ W, H int }

// A Kind is the relationship that a link stands for.
type Kind string

// The relationships of core GSN and of its dialectic extension.
const (
	Support   Kind = "support"
	Context   Kind = "context"
	Challenge Kind = "challenge"
)

// A Link leads from an element to what supports it, gives its context or challenges it.
type Link struct {
	To   int  `json:"to"`
	Kind Kind `json:"kind"`
	// When is passed through to the link's arrow.
	When int `json:"when"`
}

// A Sheet is one picture. Sheets are numbered from 1.
type Sheet struct {
	Number int
	// Title is the id of the element at its top; "" if there are several.
	Title string
	// Above is the sheet that leads to this one, or 0.
	Above int
	Size
	Shapes []*Shape
	Arrows []Arrow
}

// A Shape is an element, or a note that stands for several.
type Shape struct {
	// Element is None for a note.
	Element int
	// Folded holds the unaffected elements that a note stands for.
	Folded []int
	// Next is the sheet on which the argument goes on from here, or 0.
	Next int
	// X and Y place the middle of its top. All else is relative to that point.
	X, Y int
	Size
	// Outline and Decorator are paths.
	Outline, Decorator string
	Lines              []Line
	BadgeY, NextY      int

	tail  int // the height of what hangs below the outline
	inset int // how far short of its width the outline falls, halfway down
}

// None stands in place of an element.
const None = -1

// A Line is text, centred on X.
type Line struct {
	Text string
	// Role is id, text, when or letter.
	Role string
	X, Y int
}

// An Arrow is a link as it is drawn. One that leads to a note has To == None.
type Arrow struct {
	Link
	From int
	Path string
}

// Options says how much to draw.
type Options struct {
	// Fold replaces the branches that have nothing affected by notes.
	Fold bool
	// Columns and Rows bound a sheet.
	Columns, Rows int
}

// Draw returns the sheets of a case. An element with several parents can be on more than one.
func Draw(elements []Element, options Options) ([]*Sheet, error) {
	f := newForest(elements, options)
	tops := f.sheets()
	sheets := make([]*Sheet, len(tops))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, top := range tops {
		group.Go(func() (err error) {
			sheets[i], err = f.layOut(top)
			return err
		})
	}
	return sheets, group.Wait()
}
