// Package typedlink serves formats whose links have a type as well as a target.
// A link's type is content, but only of the products in which the link is in force.
package typedlink

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A Link is a dependency that may lead out of the files that were listed.
type Link struct {
	model.Link
	// Details holds what the link says besides its target and its condition.
	Details yamldoc.Fields
}

// Fill gives a new element its content and its links. Piece i describes loose
// link i, and the last piece is the element's own content.
func Fill(element *draft.Element, content string, links []Link) {
	lines := make([]string, len(links))
	element.Loose, element.Pieces = make([]model.Link, len(links)), make([]model.Piece, len(links), len(links)+1)
	for i, link := range links {
		slices.Sort(link.Details)
		key := "\nlink to " + link.To + ": {" + strings.Join(link.Details, ", ") + "}"
		element.Loose[i], element.Pieces[i] = link.Link, model.Piece{Key: key, When: link.When}
		if lines[i] = key; link.When != nil {
			lines[i] += " when " + link.When.String()
		}
	}
	slices.Sort(lines)
	element.Content = content + strings.Join(slices.Compact(lines), "")
	element.Pieces = append(element.Pieces, model.Piece{Key: element.Content[:len(content)]})
}

// Narrow takes each link out of the content of the products that lack its
// target. It is for a reader's Link, so it leaves the given files unchanged.
func Narrow(files []*draft.File) []*draft.File {
	present := map[string][]*presence.Formula{}
	for _, file := range files {
		for _, element := range file.Elements {
			present[element.ID] = append(present[element.ID], element.When)
		}
	}
	// A duplicate id is left alone: too wide is safe.
	conditional := func(link model.Link) bool { return len(present[link.To]) == 1 && present[link.To][0] != nil }

	return draft.Rewrite(files, func(element *draft.Element) *draft.Element {
		if element.Pieces == nil || !slices.ContainsFunc(element.Loose, conditional) {
			return element
		}
		narrowed := *element
		narrowed.Pieces = slices.Clone(element.Pieces)
		for i, link := range element.Loose[:len(element.Pieces)-1] {
			if conditional(link) {
				narrowed.Pieces[i].When = presence.All(link.When, present[link.To][0])
			}
		}
		return &narrowed
	})
}
