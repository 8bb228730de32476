package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/report/internal/diagram"
	"github.com/gsnia/gsnia/report/internal/page"
)

// A longer condition would swell its shape.
const longestCaption = 18

// elements gives the page head's case, and what was removed from it.
func (h *htmlWriter) elements() {
	data := &h.page.Data
	data.Elements = make([]page.Element, 0, len(h.Elements))
	for _, e := range slices.Concat(h.Elements, h.Removed) {
		if _, listed := h.elementAt[e.ID]; !listed {
			h.elementAt[e.ID] = len(data.Elements)
			data.Elements = append(data.Elements, page.Element{ID: e.ID, Type: e.Type, Text: e.Text, Place: placeText(e.File, e.Line), When: page.Never, Marks: []page.Mark{}})
		}
		h.annotate(&data.Elements[h.elementAt[e.ID]], &e)
	}
	for i := range data.Elements {
		h.connect(&data.Elements[i])
	}
}

func (h *htmlWriter) annotate(to *page.Element, e *Element) {
	if node := h.b.headNodes[e.ID]; node != nil {
		to.When, to.Undeveloped = h.condition(node.When.String()), node.Undeveloped
	}
	mark := func(name string, scope *Scope) {
		if scope == nil {
			return
		}
		m := page.Mark{Name: name, When: h.condition(scope.When), Open: h.open(e.Standing), Extent: h.extent(scope)}
		if name != page.Reuse && m.When != page.Always && m.When != to.When {
			if m.Caption = "in " + scope.When; len(scope.When) > longestCaption {
				m.Caption = "in some products"
			}
		}
		to.Marks = append(to.Marks, m)
	}
	mark("revise", e.Revise)
	mark("removed", e.Removed)
	mark("recheck", e.Recheck)
	mark(page.AtRisk, e.AtRisk)
	mark(page.Reuse, e.Reuse)
	gravity := []string{"revise", "removed", "recheck", page.AtRisk, page.Reuse}
	slices.SortFunc(to.Marks, func(a, b page.Mark) int {
		return cmp.Compare(slices.Index(gravity, a.Name), slices.Index(gravity, b.Name))
	})

	for _, cause := range e.Causes {
		entry := page.Cause{Reason: cause.Reason, When: h.condition(cause.When), Diff: h.diffOf(cause)}
		for i := len(cause.Path) - 1; i > 0; i-- {
			entry.Steps = append(entry.Steps, cause.Path[i]+" "+h.b.step(cause.Path[i-1], cause.Path[i])+" "+cause.Path[i-1])
		}
		to.Causes = append(to.Causes, entry)
	}
	if e.Removed != nil {
		to.Causes = append(to.Causes, h.removal(e))
	}
	to.MoreCauses = to.MoreCauses || e.MoreCauses
	for _, s := range e.Signoffs {
		if text := strings.TrimSpace(s.By+", "+s.Date+" "+h.in(&Scope{When: s.When})) + ": " + s.Note; !slices.Contains(to.Signoffs, text) {
			to.Signoffs = append(to.Signoffs, text)
		}
	}
}

func (h *htmlWriter) removal(e *Element) page.Cause {
	return page.Cause{Reason: "dropped from the safety case", When: h.condition(e.Removed.When), Diff: h.diffOf(Cause{ID: e.ID, File: e.File, Line: e.Line})}
}

// connect adds head's links, and those of base that show where a removed element stood.
func (h *htmlWriter) connect(e *page.Element) {
	add := func(node *model.Node, wanted func(model.Link) bool) {
		if node == nil {
			return
		}
		kinds := []diagram.Kind{diagram.Support, diagram.Context, diagram.Challenge}
		for i, links := range [][]model.Link{node.SupportedBy, node.InContextOf, node.ChallengedBy} {
			for _, link := range links {
				if to, known := h.elementAt[link.To]; known && wanted(link) {
					e.Links = append(e.Links, diagram.Link{To: to, Kind: kinds[i], When: h.condition(link.When.String())})
				}
			}
		}
	}
	node := h.b.headNodes[e.ID]
	add(node, func(link model.Link) bool { return h.b.headNodes[link.To] != nil })
	add(h.b.baseNodes[e.ID], func(link model.Link) bool { return h.b.headNodes[link.To] == nil })
	if node == nil {
		return
	}
	for _, trace := range node.Traces {
		if when := trace.When.String(); when != "true" {
			trace.To += " (when " + when + ")"
		}
		e.Traces = append(e.Traces, trace.To)
	}
}
