package report

import (
	"cmp"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/markdown"
	"github.com/gsnia/gsnia/internal/words"
)

// openFindings writes the groups that still need work, and returns the others.
func (m *markdownWriter) openFindings() (settled []group) {
	open := map[string][]group{}
	for _, g := range m.groups() {
		if slices.ContainsFunc(g.elements, stillOpen) {
			open[g.title] = append(open[g.title], g)
		} else {
			settled = append(settled, g)
		}
	}
	for _, title := range []string{titleRevise, titleRemoved, titleRecheck} {
		fold := ""
		for i, g := range open[title] {
			if i == groupsUnfolded {
				fold = title + ", under " + words.Count(len(open[title])-i, "more condition")
			}
			m.findings(g, fold)
		}
	}
	return settled
}

func stillOpen(e *Element) bool { return e.weigh(e.weight()) != "" }

func (m *markdownWriter) findings(g group, fold string) {
	section := markdown.Section{Title: g.title, Subtitle: m.measured(g.scope), Columns: []string{"Element", "Text", "Why"}, Fold: fold}
	// What is open comes first, so that no fold hides it behind what is signed.
	open := slices.DeleteFunc(slices.Clone(g.elements), func(e *Element) bool { return !stillOpen(e) })
	for _, e := range append(open, slices.DeleteFunc(slices.Clone(g.elements), stillOpen)...) {
		why := "dropped from the safety case"
		if cause := g.cause(e); cause != nil {
			why = m.link(markdown.Text(words.Excerpt(cause.Reason, 300)), cause.Change == "deleted", cause.File, cause.Line) + e.others()
		}
		id := m.link(markdown.Code(words.Excerpt(e.ID, longestText)), e.Removed != nil, e.File, e.Line)
		section.Add(id, markdown.Text(words.Excerpt(e.Text, longestText)), why+m.standing(e.Standing))
	}
	m.page.Section(section)
}

func (m *markdownWriter) novelty() {
	n := m.NewConfigurations
	if n == nil {
		return
	}
	subtitle := m.measured(&n.Scope) + m.standing(n.Standing) + ". No earlier assurance covers them"
	if len(n.Example) > 1 {
		subtitle += "; for example, a product " + markdown.Text(words.Choices(n.Example))
	}
	if len(n.Lifted) == 0 {
		m.page.Paragraph("**New configurations** " + subtitle)
	}
	section := markdown.Section{Title: "New configurations", Subtitle: subtitle, Columns: []string{"Rule that they break", "Was at"}}
	for _, rule := range n.Lifted {
		section.Add(markdown.Code(words.Excerpt(rule.Text, longestCondition)), m.place(true, rule.File, rule.Line))
	}
	m.page.Section(section)
}

func (m *markdownWriter) unreadable() {
	section := markdown.Section{Title: "Unreadable", Subtitle: "before the change, so what was deleted from them is unknown", Columns: []string{"File", "Why"}}
	for _, file := range m.Unreadable {
		section.Add(m.place(true, file.File, file.Line), markdown.Text(words.Excerpt(file.Message, 500))+m.standing(file.Standing))
	}
	m.page.Section(section)
}

func (m *markdownWriter) uncovered() {
	if ids := m.atRisk(); len(ids) > 0 {
		m.page.Paragraph("**At risk**, as they stand on these findings: " + markdown.Text(words.Excerpt(words.List(ids, changesShown), 1000)))
	}
	section := markdown.Section{Title: "No claim covers", Subtitle: "these changes", Columns: []string{"Element", "Where"}}
	for _, c := range m.untraced() {
		section.Add(m.link(markdown.Code(words.Excerpt(c.ID, longestText)), c.Deleted != nil, c.File, c.Line), m.in(c.Untraced))
	}
	m.page.Section(section)
}

func (m *markdownWriter) signed() {
	section := markdown.Section{Title: "Signed off", Columns: []string{"By", "Date", "Note"}}
	for _, signoff := range m.signoffs() {
		note := markdown.Text(words.Excerpt(signoff.Note, 1000))
		if len(signoff.Outdated) > 0 {
			note += " ❗ " + markdown.Text(outdatedAdvice(signoff))
		}
		section.Add(m.link(markdown.Text(words.Excerpt(signoff.By, longestText)), false, signoff.File, 1), markdown.Text(signoff.Date), note)
	}
	m.page.Section(section)
}

func (m *markdownWriter) products() {
	if m.Summary.Revise+m.Summary.Recheck == 0 {
		return
	}
	section := markdown.Section{Title: "Products", Columns: []string{"Product", "Revise", "Recheck"}, Fold: "Findings by product"}
	ids := func(ids []string) string { return markdown.Text(cmp.Or(words.List(ids, changesShown), "–")) }
	for _, product := range m.Products {
		section.Add(markdown.Text(product.Name), ids(product.Revise), ids(product.Recheck))
	}
	m.page.Section(section)
}

func (m *markdownWriter) picture() {
	if chart := m.mermaid(); chart != "" {
		m.page.Folded("Picture of the affected argument", markdown.Block("mermaid", chart))
	}
}

func (m *markdownWriter) changes() {
	const fold = "What changed"
	section := markdown.Section{Title: "Changed", Subtitle: "in the system", Columns: []string{"Change", "Element", "Where", "Place"}, Fold: fold}
	for _, e := range m.edits() {
		verb := e.verb
		if e.RenamedTo != "" && e.scope == e.Deleted {
			verb = "renamed to " + markdown.Code(e.RenamedTo)
		}
		section.Add(verb, markdown.Code(words.Excerpt(e.ID, longestText)), m.in(e.scope), m.place(e.scope == e.Deleted, e.File, e.Line))
	}
	m.page.Section(section)

	section = markdown.Section{Title: "Changed files", Subtitle: "that the check does not cover", Columns: []string{"File"}, Fold: fold}
	for _, file := range m.OtherFiles {
		section.Add(markdown.Code(file))
	}
	m.page.Section(section)
}

func (m *markdownWriter) problems(severity model.Severity) {
	section := markdown.Section{Title: "Errors", Columns: []string{"Place", "Problem"}}
	if severity == model.Warning {
		section.Title, section.Fold = "Warnings", words.Count(m.Problems.Count(severity), "warning")
	}
	for _, p := range m.Problems {
		if p.Severity == severity {
			section.Add(m.place(false, p.File, p.Line), markdown.Text(words.Excerpt(p.Message, 1000))+" "+markdown.Code(p.Code))
		}
	}
	m.page.Section(section)
}
