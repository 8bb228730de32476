package report

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/fatih/color"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/internal/words"
)

const longestDiff = 200

// Explain writes, as text, every cause of one case element's annotation and the
// diff of each. For a reusable element it writes what was looked at.
func (r *Report) Explain(w io.Writer, id string, options Options) error {
	b := newBuilder(r.models, r.result)
	entries := slices.DeleteFunc(slices.Concat(r.Elements, r.Removed), func(e Element) bool { return e.ID != id })
	if len(entries) == 0 {
		return fmt.Errorf("the safety case has no element %q; %s", id, suggest.Hint(id, maps.Keys(b.headNodes), "explain takes the id of a goal, a solution or another element of the case"))
	}
	t := textWriter{r, options, &bytes.Buffer{}}
	t.line(fmt.Sprintf("%s  %s", id, words.Excerpt(entries[0].Text, 1000)), color.Bold)
	t.line(fmt.Sprintf("%s at %s; %s", entries[0].Type, model.Place{File: entries[0].File, Line: entries[0].Line}, r.subject()), color.Faint)
	t.annotations(entries)
	for i, cause := range b.causes(r.result.ExplainAll(id)[id].Causes) {
		t.cause(b, i+1, cause)
	}
	if entries[len(entries)-1].Removed != nil {
		t.heading("Removed", "by this edit to the safety case", color.FgRed)
		t.diffLines(r.diff(Cause{ID: id}, longestDiff))
	}
	if e := entries[0]; e.weight() == "" && e.Reuse != nil {
		t.lookedAt(b, id)
	}
	if errors := r.Problems.Count(model.Error); errors > 0 {
		t.heading("Incomplete:", "the models have "+words.Count(errors, "error")+`, which can hide a cause; "gsnia validate" lists them`, color.FgRed)
	}
	t.unreadable()
	_, err := t.out.WriteTo(w)
	return err
}

func (t textWriter) annotations(entries []Element) {
	t.out.WriteByte('\n')
	var rows [][]string
	add := func(name string, scope *Scope) {
		if scope != nil {
			rows = append(rows, []string{name, t.measured(scope)})
		}
	}
	for _, e := range entries {
		add("revise", e.Revise)
		add("removed", e.Removed)
		add("recheck", e.Recheck)
		add("reuse", e.Reuse)
		add("at risk", e.AtRisk)
		for _, signoff := range e.Signoffs {
			rows = append(rows, []string{"signed off", t.in(&Scope{When: signoff.When}) + " by " + signoff.By + ", " + signoff.Date + ": " + signoff.Note})
		}
		if e.Open != nil {
			add("open", &e.Open.Scope)
		}
	}
	if rows == nil {
		rows = [][]string{{"absent", "in every valid configuration"}}
	}
	t.table(rows, -1)
}

func (t textWriter) cause(b *builder, number int, cause Cause) {
	t.heading(fmt.Sprintf("Cause %d:", number), fmt.Sprintf("%s %s %s", cause.ID, cause.Change, t.in(&Scope{When: cause.When})), color.FgCyan)
	t.line("  at "+model.Place{File: cause.File, Line: cause.Line}.String(), color.Faint)
	for i := len(cause.Path) - 1; i > 0; i-- {
		t.line(fmt.Sprintf("  %s %s %s", cause.Path[i], b.step(cause.Path[i-1], cause.Path[i]), cause.Path[i-1]))
	}
	t.diffLines(t.diff(cause, longestDiff))
}

func (t textWriter) diffLines(lines []string) {
	if !slices.ContainsFunc(lines, func(line string) bool { return line[0] == '+' || line[0] == '-' }) {
		t.line("  Its own text is the same, but something that it links to came or went.")
		return
	}
	t.out.WriteByte('\n')
	for _, line := range lines {
		hue := map[byte]color.Attribute{'+': color.FgGreen, '-': color.FgRed}[line[0]]
		t.line("    "+strings.ReplaceAll(line, "\t", "    "), hue)
	}
}
