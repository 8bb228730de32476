package report

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

const (
	defaultWidth = 120
	// A long list of changes would push the findings, which are never cut, off the screen.
	changesShown = 20
)

type textWriter struct {
	*Report
	options Options
	out     *bytes.Buffer
}

func writeText(out *bytes.Buffer, r *Report, options Options) error {
	t := textWriter{r, options, out}
	t.headline()
	t.changes()
	for _, g := range r.groups() {
		t.findings(g)
	}
	t.novelty()
	t.unreadable()
	t.uncovered()
	t.products()
	t.signed()
	t.problems()
	t.closing()
	return nil
}

func (t textWriter) paint(text string, attributes ...color.Attribute) string {
	text = words.Inert(text)
	if !t.options.Color || len(attributes) == 0 {
		return text
	}
	brush := color.New(attributes...)
	brush.EnableColor()
	return brush.Sprint(text)
}

func (t textWriter) line(text string, attributes ...color.Attribute) {
	fmt.Fprintln(t.out, t.paint(strings.TrimRight(text, " "), attributes...))
}

func (t textWriter) heading(title, rest string, hue color.Attribute) {
	fmt.Fprintf(t.out, "\n%s\n", strings.TrimRight(t.paint(title, color.Bold, hue)+" "+t.paint(rest), " "))
}

// table aligns rows. Only the elastic column, if there is one, is cut to fit the width.
func (t textWriter) table(rows [][]string, elastic int) {
	const widestPadding, narrowestCut = 48, 28
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i := range row {
			row[i] = words.Excerpt(row[i], 1000)
			widths[i] = max(widths[i], runewidth.StringWidth(row[i]))
		}
	}
	room := cmp.Or(t.options.Width, defaultWidth) - 2
	for i := range widths {
		if i != elastic {
			widths[i] = min(widths[i], widestPadding)
			room -= widths[i] + 2
		}
	}
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			if i == elastic {
				widths[i] = min(widths[i], max(room, narrowestCut))
				cell = words.Excerpt(cell, widths[i])
			}
			if widths[i] > 0 {
				line += "  " + runewidth.FillRight(cell, widths[i])
			}
		}
		t.line(line)
	}
}

func (t textWriter) in(scope *Scope) string {
	if scope.When == "true" {
		return t.everywhere()
	}
	return "in " + words.Excerpt(scope.When, longestCondition)
}

func (t textWriter) measured(scope *Scope) string {
	text := t.in(scope)
	if extent := t.extent(scope); extent != "" {
		text += ", " + extent
	}
	return strings.TrimPrefix(text, ", ")
}

func (t textWriter) example(scope *Scope) {
	t.line("  For example, a product " + words.Choices(scope.Example) + ".")
}

func (t textWriter) headline() {
	hue := color.FgYellow
	if t.Fails() {
		hue = color.FgRed
	}
	if t.Clean() {
		fmt.Fprintf(t.out, "%s (%s; %s)\n", t.paint(t.verdict(), color.Bold, color.FgGreen), t.paint(t.subject()), t.otherFiles())
		return
	}
	t.line(t.verdict(), color.Bold, hue)
	t.line(t.subject(), color.Faint)
}

func (t textWriter) changes() {
	edits := t.edits()
	if len(edits) == 0 {
		return
	}
	t.heading("Changed", "", color.FgCyan)
	var rows [][]string
	for _, e := range edits[:min(len(edits), changesShown)] {
		place := model.Place{File: e.File, Line: e.Line}.String()
		switch {
		case e.RenamedTo != "" && e.scope == e.Deleted:
			place = "renamed to " + e.RenamedTo
		case e.Kind == "file" || e.Kind == "glob":
			place = ""
		}
		rows = append(rows, []string{e.verb, e.ID, t.in(e.scope), place})
	}
	t.table(rows, 2)
	t.more(len(edits) - len(rows))
}

func (t textWriter) more(count int) {
	if count > 0 {
		t.line(fmt.Sprintf("  … and %d more; --format json lists them all", count), color.Faint)
	}
}

func (t textWriter) findings(g group) {
	hue := color.FgRed
	if g.title == titleRecheck {
		hue = color.FgYellow
	}
	t.heading(g.title, t.measured(g.scope), hue)
	if len(g.scope.When) > longestCondition && len(g.scope.Example) > 0 {
		t.example(g.scope)
	}
	rows := make([][]string, len(g.elements))
	for i, e := range g.elements {
		reason := "was at " + model.Place{File: e.File, Line: e.Line}.String()
		if cause := g.cause(e); cause != nil {
			reason = cause.Reason + e.others()
		}
		rows[i] = []string{e.ID, e.Text, t.standing(e.Standing), reason}
	}
	t.table(rows, 1)
}

func (t textWriter) standing(s Standing) string {
	switch {
	case len(s.Signoffs) == 0:
		return ""
	case s.Open == nil:
		return "[signed off]"
	}
	return "[" + strings.TrimSpace(string(s.Open.Weight)+" open "+t.in(&s.Open.Scope)) + "]"
}

func (t textWriter) novelty() {
	n := t.NewConfigurations
	if n == nil {
		return
	}
	t.heading("New configurations", t.measured(&n.Scope)+" "+t.standing(n.Standing), color.FgYellow)
	t.line("  No earlier assurance covers them. They break these rules of the earlier feature model:")
	var rows [][]string
	for _, rule := range n.Lifted[:min(len(n.Lifted), changesShown)] {
		rows = append(rows, []string{rule.Text, model.Place{File: rule.File, Line: rule.Line}.String()})
	}
	if len(rows) > 0 {
		t.table(rows, 0)
	}
	t.more(len(n.Lifted) - len(rows))
	if len(n.Example) > 1 {
		t.example(&n.Scope)
	}
}

func (t textWriter) unreadable() {
	if len(t.Unreadable) > 0 {
		t.heading("Unreadable before the change,", "so what was deleted from them is unknown", color.FgRed)
	}
	for _, file := range t.Unreadable {
		t.line(fmt.Sprintf("  %s: %s %s", model.Place{File: file.File, Line: file.Line}, file.Message, t.standing(file.Standing)))
	}
}

func (t textWriter) uncovered() {
	if ids := t.atRisk(); len(ids) > 0 {
		t.heading("At risk:", "these goals stand on the elements above", color.FgMagenta)
		t.line("  " + words.List(ids, changesShown))
	}
	changes := t.untraced()
	if len(changes) == 0 {
		return
	}
	t.heading("No claim covers", "these changes", color.FgMagenta)
	var rows [][]string
	for _, change := range changes[:min(len(changes), changesShown)] {
		rows = append(rows, []string{change.ID, t.in(change.Untraced)})
	}
	t.table(rows, 1)
	t.more(len(changes) - len(rows))
}

func (t textWriter) products() {
	if len(t.Products) == 0 || t.Summary.Revise+t.Summary.Recheck == 0 {
		return
	}
	t.heading("Products", "", color.FgCyan)
	rows := [][]string{{"name", "revise", "recheck"}}
	for _, product := range t.Products {
		rows = append(rows, []string{product.Name, cmp.Or(words.List(product.Revise, 5), "-"), cmp.Or(words.List(product.Recheck, 8), "-")})
	}
	t.table(rows, -1)
}

func (t textWriter) signed() {
	for _, signoff := range t.signoffs() {
		t.heading("Signed off", "by "+signoff.By+", "+signoff.Date, color.FgGreen)
		t.line("  " + words.Excerpt(signoff.Note, 1000))
		if len(signoff.Outdated) > 0 {
			t.line("  "+outdatedAdvice(signoff), color.FgYellow)
		}
	}
}

func (t textWriter) problems() {
	if len(t.Problems) > 0 {
		t.out.WriteByte('\n')
	}
	for _, problem := range t.Problems {
		t.line(problem.Error(), map[model.Severity]color.Attribute{model.Error: color.FgRed, model.Warning: color.FgYellow}[problem.Severity])
	}
}

func (t textWriter) closing() {
	if t.Clean() {
		return
	}
	t.out.WriteByte('\n')
	if len(t.OtherFiles) == 0 {
		t.line("No other file changed.", color.Faint)
	} else {
		t.line(t.otherFiles()+": "+words.List(t.OtherFiles, 3), color.Faint)
	}
	if outcome := t.outcome(); outcome != "" {
		t.line(outcome)
	}
	if groups := t.groups(); len(groups) > 0 && t.options.Explain != nil {
		t.line("Next: " + words.Command(append([]string{"gsnia", "explain", groups[0].elements[0].ID}, t.options.Explain...)...))
	}
	if t.blocking() > 0 && t.signable(t.options) {
		t.line("Sign: " + t.options.signoffCommand())
	}
}
