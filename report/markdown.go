package report

import (
	"bytes"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/markdown"
	"github.com/gsnia/gsnia/internal/words"
)

const (
	// Past this many conditions, the findings of one kind are folded.
	groupsUnfolded = 3
	longestText    = 160
)

type markdownWriter struct {
	*Report
	options Options
	page    markdown.Page
}

// writeMarkdown puts the gravest first, and folds what a reviewer need not read.
func writeMarkdown(out *bytes.Buffer, r *Report, options Options) error {
	m := &markdownWriter{Report: r, options: options}
	m.headline()
	m.problems(model.Error)
	m.unreadable()
	settled := m.openFindings()
	m.novelty()
	m.uncovered()
	m.signed()
	m.nextStep()
	for _, g := range settled {
		m.findings(g, "Findings that are signed off")
	}
	m.picture()
	m.products()
	m.changes()
	m.problems(model.Warning)
	m.page.Paragraph("<sub>" + markdown.Text(words.Excerpt(m.Config+": "+m.subject(), 500)+"; "+m.otherFiles()) + ".</sub>")
	out.WriteString(m.page.Render(options.MaxBytes))
	return nil
}

func (m *markdownWriter) headline() {
	mark := "⚠️"
	if revise, recheck := m.Open(); m.Fails() {
		mark = "❌"
	} else if revise+recheck+len(m.untraced()) == 0 {
		mark = "✅"
	}
	m.page.Paragraph("### " + mark + " Safety case: " + markdown.Text(m.verdict()))
	if outcome := m.outcome(); outcome != "" {
		m.page.Paragraph(markdown.Text(outcome))
	}
}

func (m *markdownWriter) nextStep() {
	if m.signable(m.options) {
		m.page.Paragraph("When the findings are dealt with, run this on the branch, and commit the file that it writes:\n\n" +
			markdown.Block("sh", words.Inert(m.options.signoffCommand())))
	}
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
