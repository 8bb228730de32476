package report

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/markdown"
	"github.com/gsnia/gsnia/internal/words"
)

const (
	// Past these many rows, or groups of findings, detail is folded.
	rowsUnfolded   = 8
	groupsUnfolded = 4
	longestText    = 160
)

type markdownWriter struct {
	*Report
	options Options
	page    markdown.Page
}

// writeMarkdown puts the gravest first, since a page that is too long is cut from the end.
func writeMarkdown(out *bytes.Buffer, r *Report, options Options) error {
	m := &markdownWriter{Report: r, options: options}
	m.headline()
	m.problems(model.Error)
	m.unreadable()
	for i, g := range r.groups() {
		m.findings(g, i >= groupsUnfolded || len(g.elements) > rowsUnfolded)
	}
	m.novelty()
	m.uncovered()
	m.signed()
	m.products()
	m.picture()
	m.changes()
	m.problems(model.Warning)
	out.WriteString(m.page.Render(m.footer(), options.MaxBytes))
	return nil
}

func (m *markdownWriter) headline() {
	mark := "⚠️"
	if revise, recheck := m.Open(); m.Fails() {
		mark = "❌"
	} else if revise+recheck == 0 {
		mark = "✅"
	}
	m.page.Paragraph("### " + mark + " Safety case: " + markdown.Text(m.verdict()))
	if outcome := m.outcome(); outcome != "" {
		m.page.Paragraph(markdown.Text(outcome))
	}
}

func (m *markdownWriter) footer() string {
	footer := ""
	if revise, recheck := m.Open(); revise+recheck > 0 && m.options.Signoff != nil {
		footer = "When the findings are dealt with, run this and commit the file that it writes:\n\n" +
			markdown.Block("sh", words.Inert(m.options.signoffCommand())) + "\n\n"
	}
	return footer + "<sub>" + markdown.Text(words.Excerpt(m.Config+": "+m.subject(), 500)+"; "+m.otherFiles()) + ".</sub>"
}

// link makes label lead to a line of head, or of base.
func (m *markdownWriter) link(label string, inBase bool, file string, line int) string {
	commit := m.Head.Commit
	if inBase {
		commit = m.Base.Commit
	}
	if m.options.Link == nil || file == "" {
		return label
	}
	return markdown.Link(label, m.options.Link(commit, file, line))
}

func (m *markdownWriter) place(inBase bool, file string, line int) string {
	return m.link(markdown.Code(model.Place{File: file, Line: line}.String()), inBase, file, line)
}

func (m *markdownWriter) in(scope *Scope) string {
	if scope.When == "true" {
		return m.everywhere()
	}
	return "in " + markdown.Code(words.Excerpt(scope.When, longestCondition))
}

func (m *markdownWriter) measured(scope *Scope) string {
	if extent := m.extent(scope); extent != "" {
		return m.in(scope) + " (" + extent + ")"
	}
	return m.in(scope)
}

func (m *markdownWriter) standing(s Standing) string {
	switch {
	case len(s.Signoffs) == 0:
		return ""
	case s.Open == nil:
		return " ✅ signed off"
	}
	return " ❗ " + strings.TrimSpace(string(s.Open.Weight)+" open "+m.in(&s.Open.Scope))
}

func (m *markdownWriter) findings(g group, folded bool) {
	section := markdown.Section{Title: g.title, Subtitle: m.measured(g.scope), Columns: []string{"Element", "Text", "Why"}, Folded: folded}
	for _, e := range g.elements {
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
	section := markdown.Section{Title: "New configurations", Subtitle: subtitle, Columns: []string{"Rule that they break", "Was at"}, Folded: len(n.Lifted) > rowsUnfolded}
	for _, rule := range n.Lifted {
		section.Add(markdown.Code(words.Excerpt(rule.Text, longestCondition)), m.place(true, rule.File, rule.Line))
	}
	m.page.Section(section)
}

func (m *markdownWriter) unreadable() {
	section := markdown.Section{Title: "Unreadable before the change,", Subtitle: "so what was deleted from them is unknown", Columns: []string{"File", "Why"}}
	for _, file := range m.Unreadable {
		section.Add(m.place(true, file.File, file.Line), markdown.Text(words.Excerpt(file.Message, 500))+m.standing(file.Standing))
	}
	m.page.Section(section)
}

func (m *markdownWriter) uncovered() {
	if ids := m.atRisk(); len(ids) > 0 {
		m.page.Paragraph("**At risk**, as they stand on these findings: " + markdown.Text(words.Excerpt(words.List(ids, changesShown), 1000)))
	}
	changes := m.untraced()
	section := markdown.Section{Title: "No claim covers", Subtitle: "these changes", Columns: []string{"Element", "Where"}, Folded: len(changes) > rowsUnfolded}
	for _, c := range changes {
		section.Add(m.link(markdown.Code(c.ID), c.Deleted != nil, c.File, c.Line), m.in(c.Untraced))
	}
	m.page.Section(section)
}

func (m *markdownWriter) signed() {
	section := markdown.Section{Title: "Signed off", Columns: []string{"By", "Date", "Note"}}
	for _, signoff := range m.signoffs() {
		note := markdown.Text(words.Excerpt(signoff.Note, 1000))
		if len(signoff.Outdated) > 0 {
			note += " **" + markdown.Text(outdatedAdvice(signoff)) + "**"
		}
		section.Add(m.link(markdown.Text(signoff.By), false, signoff.File, 1), markdown.Text(signoff.Date), note)
	}
	m.page.Section(section)
}

func (m *markdownWriter) products() {
	if m.Summary.Revise+m.Summary.Recheck == 0 {
		return
	}
	section := markdown.Section{Title: "Products", Columns: []string{"Product", "Revise", "Recheck"}, Folded: len(m.Products) > rowsUnfolded}
	ids := func(ids []string) string { return markdown.Text(cmp.Or(words.List(ids, changesShown), "–")) }
	for _, product := range m.Products {
		section.Add(markdown.Text(product.Name), ids(product.Revise), ids(product.Recheck))
	}
	m.page.Section(section)
}

func (m *markdownWriter) picture() {
	if chart := m.mermaid(); chart != "" {
		m.page.Paragraph("<details><summary><b>Picture</b> of the affected argument</summary>\n\n" + markdown.Block("mermaid", chart) + "\n\n</details>")
	}
}

func (m *markdownWriter) changes() {
	section := markdown.Section{Title: "Changed", Subtitle: "in the system", Columns: []string{"Change", "Element", "Where", "Place"}, Folded: true}
	for _, e := range m.edits() {
		verb := e.verb
		if e.RenamedTo != "" && e.scope == e.Deleted {
			verb = "renamed to " + markdown.Code(e.RenamedTo)
		}
		section.Add(verb, markdown.Code(e.ID), m.in(e.scope), m.place(e.scope == e.Deleted, e.File, e.Line))
	}
	m.page.Section(section)

	section = markdown.Section{Title: "Changed files", Subtitle: "that no model names", Columns: []string{"File"}, Folded: true}
	for _, file := range m.OtherFiles {
		section.Add(markdown.Code(file))
	}
	m.page.Section(section)
}

func (m *markdownWriter) problems(severity model.Severity) {
	title := map[model.Severity]string{model.Error: "Errors", model.Warning: "Warnings"}[severity]
	section := markdown.Section{Title: title, Columns: []string{"Place", "Problem"}, Folded: severity == model.Warning}
	for _, p := range m.Problems {
		if p.Severity == severity {
			section.Add(m.place(false, p.File, p.Line), fmt.Sprintf("%s %s", markdown.Text(words.Excerpt(p.Message, 1000)), markdown.Code(p.Code)))
		}
	}
	m.page.Section(section)
}
