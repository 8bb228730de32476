package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/report/internal/page"
)

// tables adds all that is neither the picture nor a finding on an element. No list is cut.
func (h *htmlWriter) tables() {
	filled := func(tables ...page.Table) []page.Table {
		tables = slices.DeleteFunc(tables, func(t page.Table) bool { return len(t.Rows) == 0 })
		for i := range tables {
			dropEmptyColumns(&tables[i])
		}
		return tables
	}
	h.page.Alerts = filled(h.problems(model.Error), h.unreadable(), h.novelty())
	h.page.Tables = filled(h.risks(), h.uncovered(), h.signed(), h.products(), h.changes(), h.unnamed(), h.problems(model.Warning))
	h.page.Facts = append(h.page.Facts, page.Fact{Name: "Other files", Value: h.otherFiles()})
}

// dropEmptyColumns removes, for one, "Where" from the report on a system without features.
func dropEmptyColumns(t *page.Table) {
	for column := len(t.Columns) - 1; column >= 0; column-- {
		if slices.ContainsFunc(t.Rows, func(r page.Row) bool { return r.Cells[column] != "" }) {
			continue
		}
		t.Columns = slices.Delete(t.Columns, column, column+1)
		for i := range t.Rows {
			t.Rows[i].Cells = slices.Delete(t.Rows[i].Cells, column, column+1)
		}
	}
}

func row(when int, cells ...string) page.Row { return page.Row{When: when, Cells: cells} }

func (h *htmlWriter) problems(severity model.Severity) page.Table {
	t := page.Table{ID: "warnings", Title: "Warnings", Columns: []string{"Place", "Problem", "Code"}}
	if severity == model.Error {
		t.ID, t.Title, t.Intro = "errors", "Errors", "An error can hide findings, so this report may be incomplete."
	}
	for _, p := range h.Problems {
		if p.Severity == severity {
			t.Rows = append(t.Rows, row(page.Always, placeText(p.File, p.Line), p.Message, p.Code))
		}
	}
	return t
}

func (h *htmlWriter) unreadable() page.Table {
	t := page.Table{ID: "unreadable", Title: "Unreadable before the change", Columns: []string{"File", "Why", "Status"},
		Intro: "What was deleted from these files is unknown. Each weighs as a revise."}
	for _, file := range h.Unreadable {
		t.Rows = append(t.Rows, row(page.Always, placeText(file.File, file.Line), file.Message, h.standing(file.Standing)))
	}
	return t
}

func (h *htmlWriter) novelty() page.Table {
	t := page.Table{ID: "new", Title: "New configurations", Columns: []string{"Where", "Earlier rules that they break", "Status"},
		Intro: "The feature model forbade these before the change, so no earlier assurance covers them. They weigh as a recheck."}
	if n := h.NewConfigurations; n != nil {
		var rules []string
		for _, rule := range n.Lifted {
			rules = append(rules, rule.Text+" ("+placeText(rule.File, rule.Line)+")")
		}
		t.Rows = append(t.Rows, row(h.condition(n.When), h.measured(&n.Scope), strings.Join(rules, "\n"), h.standing(n.Standing)))
	}
	return t
}

func (h *htmlWriter) risks() page.Table {
	t := page.Table{ID: "risks", Title: "At risk", Columns: []string{"Goal", "Text", "Where"},
		Intro: "These goals have no finding of their own there, but stand on one."}
	for i := range h.Elements {
		if e := &h.Elements[i]; e.AtRisk != nil && e.Type.IsGoal() {
			t.Rows = append(t.Rows, row(h.condition(e.AtRisk.When), e.ID, e.Text, h.in(e.AtRisk)))
		}
	}
	return t
}

func (h *htmlWriter) uncovered() page.Table {
	t := page.Table{ID: "untraced", Title: "Changes that no claim covers", Columns: []string{"Element", "Where", "Place"},
		Intro: "No trace leads to these, so the lack of a finding says nothing about them."}
	for _, c := range h.untraced() {
		t.Rows = append(t.Rows, row(h.condition(c.Untraced.When), c.ID, h.in(c.Untraced), placeText(c.File, c.Line)))
	}
	return t
}

func (h *htmlWriter) signed() page.Table {
	covered := map[string][]string{}
	add := func(name string, standing Standing) {
		for _, s := range standing.Signoffs {
			if s.When == "true" {
				covered[s.File] = append(covered[s.File], name)
			} else {
				covered[s.File] = append(covered[s.File], name+" (in "+s.When+")")
			}
		}
	}
	for _, e := range slices.Concat(h.Elements, h.Removed) {
		add(e.ID, e.Standing)
	}
	for _, file := range h.Unreadable {
		add(file.File, file.Standing)
	}
	if h.NewConfigurations != nil {
		add("new configurations", h.NewConfigurations.Standing)
	}
	t := page.Table{ID: "signoffs", Title: "Sign-offs", Columns: []string{"By", "Date", "For", "Note", "File"}}
	for _, s := range h.signoffs() {
		if len(s.Outdated) > 0 {
			s.Note += "\n" + outdatedAdvice(s)
		}
		t.Rows = append(t.Rows, row(page.Always, s.By, s.Date, strings.Join(covered[s.File], ", "), s.Note, s.File))
	}
	return t
}

func (h *htmlWriter) products() page.Table {
	t := page.Table{ID: "products", Title: "Products", Columns: []string{"Product", "Revise", "Recheck"}}
	ids := func(ids []string) string { return cmp.Or(words.List(ids, len(ids)), "none") }
	for _, product := range h.Products {
		t.Rows = append(t.Rows, row(page.Always, product.Name, ids(product.Revise), ids(product.Recheck)))
	}
	return t
}

func (h *htmlWriter) changes() page.Table {
	t := page.Table{ID: "changes", Title: "Changed in the system", Columns: []string{"Element", "Change", "Where", "Place"}}
	for _, e := range h.edits() {
		if e.RenamedTo != "" && e.verb == "deleted" {
			e.verb = "renamed to " + e.RenamedTo
		}
		t.Rows = append(t.Rows, row(h.condition(e.scope.When), e.ID, e.verb, h.in(e.scope), placeText(e.File, e.Line)))
	}
	return t
}

func (h *htmlWriter) unnamed() page.Table {
	t := page.Table{ID: "others", Title: "Changed files that the check does not cover", Columns: []string{"File"}, Intro: "These were not assessed."}
	for _, file := range h.OtherFiles {
		t.Rows = append(t.Rows, row(page.Always, file))
	}
	return t
}
