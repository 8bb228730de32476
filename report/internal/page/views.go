package page

import (
	"slices"

	"github.com/gsnia/gsnia/report/internal/diagram"
)

const (
	// A case of up to so many elements is drawn whole, and only so.
	smallCase = 16
	// Past so many elements and links, only the folded view is drawn.
	largestWholeCase = 2000

	pillWidth, pillHeight, captionHeight = 72, 18, 15
)

// A view is one way to draw the case. The first is the one that is printed.
type view struct {
	Name   string
	Sheets []sheet
}

type sheet struct {
	*diagram.Sheet
	View   string
	Shapes []shape
}

type shape struct {
	*diagram.Shape
	View string
	// Of is nil for a note.
	Of    *Element
	Badge diagram.Size
}

// SignedY is where the second pill of a badge goes.
func (s shape) SignedY() int { return s.Badge.H - pillHeight }

func (p *Page) draw() (views []view, err error) {
	elements := make([]diagram.Element, len(p.Data.Elements))
	size := len(elements)
	for i, e := range p.Data.Elements {
		elements[i] = diagram.Element{
			ID: e.ID, Type: e.Type, Text: e.Text, Undeveloped: e.Undeveloped, Links: e.Links,
			Affected: e.Gravest().isFinding(), Badge: e.badge(),
		}
		if e.When != Always && e.When != Never {
			elements[i].When = p.Data.Conditions[e.When].Text
		}
		size += len(e.Links)
	}
	add := func(name string, options diagram.Options) {
		var sheets []*diagram.Sheet
		if err == nil {
			sheets, err = diagram.Draw(elements, options)
		}
		if err == nil && len(sheets) > 0 {
			views = append(views, p.view(name, sheets, elements))
		}
	}
	paper := diagram.Options{Columns: 9, Rows: 7}
	if len(elements) <= smallCase {
		add("whole", paper)
		return views, err
	}
	paper.Fold = true
	add("folded", paper)
	if size <= largestWholeCase {
		add("whole", diagram.Options{Columns: 60, Rows: 20})
	}
	return views, err
}

func (p *Page) view(name string, sheets []*diagram.Sheet, elements []diagram.Element) view {
	v := view{Name: name}
	for _, drawn := range sheets {
		s := sheet{Sheet: drawn, View: name}
		for _, placed := range drawn.Shapes {
			one := shape{Shape: placed, View: name}
			if i := placed.Element; i != diagram.None {
				one.Of, one.Badge = &p.Data.Elements[i], elements[i].Badge
			}
			s.Shapes = append(s.Shapes, one)
		}
		v.Sheets = append(v.Sheets, s)
	}
	return v
}

// badge is room for whichever mark a choice of features leaves the element with.
func (e Element) badge() (size diagram.Size) {
	if !slices.ContainsFunc(e.Marks, func(m Mark) bool { return m.Name != Reuse }) {
		return size
	}
	size = diagram.Size{W: pillWidth, H: pillHeight}
	for _, mark := range e.Marks {
		if mark.Caption != "" {
			size = diagram.Size{W: max(size.W, diagram.Width(mark.Caption)), H: pillHeight + captionHeight}
		}
	}
	if len(e.Signoffs) > 0 {
		size = diagram.Size{W: max(size.W, 92), H: size.H + pillHeight + 2}
	}
	return size
}
