package report

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/report/internal/circuit"
	"github.com/gsnia/gsnia/report/internal/page"
)

// A page holds many diffs, so each is shorter than explain's.
const longestPageDiff = 80

type htmlWriter struct {
	*Report
	options Options
	b       *builder
	page    page.Page
	circuit *circuit.Circuit

	// These give positions in the page's lists.
	elementAt, conditionAt map[string]int
	diffAt                 map[diffKey]int
}

// A system element and a case element may have the same id.
type diffKey struct {
	id       string
	inSystem bool
}

func writeHTML(out *bytes.Buffer, r *Report, options Options) error {
	h := &htmlWriter{
		Report: r, options: options, b: newBuilder(r.models, r.result), circuit: circuit.New(),
		elementAt: map[string]int{}, conditionAt: map[string]int{}, diffAt: map[diffKey]int{},
	}
	h.condition("true")  // page.Always
	h.condition("false") // page.Never
	h.headline()
	h.elements()
	h.findings()
	h.tables()
	h.featureModel()
	return page.Write(out, &h.page)
}

func (h *htmlWriter) headline() {
	p := &h.page
	p.Verdict, p.Subject, p.Outcome, p.Status = h.verdict(), h.subject(), h.outcome(), "clean"
	revise, recheck := h.Open()
	if h.Fails() {
		p.Status = "fails"
	} else if revise+recheck > 0 {
		p.Status = "open"
	}
	if h.signable(h.options) {
		p.Sign = h.options.signoffCommand()
	}
	p.Data.Explain = words.Command(h.options.Explain...)

	revision := func(name string, r Revision) page.Fact {
		if r.Name == r.Commit {
			r.Name = ""
		}
		return page.Fact{Name: name, Value: r.Name, Code: r.Commit}
	}
	p.Facts = []page.Fact{
		revision("Base", h.Base), revision("Head", h.Head),
		{Name: "Settings", Value: h.Config + " (fail-on: " + string(h.FailOn) + ", propagate: " + string(h.Propagate) + ")"},
		{Name: "Made by", Value: cmp.Or(h.Tool, "gsnia")},
	}
}

func (h *htmlWriter) findings() {
	for _, g := range h.groups() {
		group := page.Group{Title: g.title, Extent: h.measured(g.scope), When: h.condition(g.scope.When)}
		for _, e := range g.elements {
			row := page.Finding{Element: h.elementAt[e.ID], Place: placeText(e.File, e.Line), Standing: h.standing(e.Standing)}
			if cause := g.cause(e); cause != nil {
				row.Reason, row.Diff = cause.Reason, h.diffOf(*cause)
				if cause.When != g.scope.When && cause.When != "true" {
					row.Reason += ", in " + words.Excerpt(cause.When, longestCondition)
				}
				row.Reason += e.others()
				if len(cause.Path) > 2 {
					row.Path = strings.Join(cause.Path, " → ")
				}
			} else if e.Removed != nil {
				removal := h.removal(e)
				row.Reason, row.Diff = removal.Reason, removal.Diff
			}
			group.Findings = append(group.Findings, row)
		}
		h.page.Groups = append(h.page.Groups, group)
	}
}

// diffOf returns the number of the diff at the start of a cause's path.
func (h *htmlWriter) diffOf(cause Cause) int {
	key := diffKey{cause.ID, cause.inSystem()}
	if h.diffAt[key] == 0 {
		diff := page.Diff{Number: len(h.page.Diffs) + 1, ID: cause.ID, Place: placeText(cause.File, cause.Line)}
		edited := false
		for _, line := range h.diff(cause, longestPageDiff) {
			diff.Lines, edited = append(diff.Lines, line), edited || line[0] == '+' || line[0] == '-'
		}
		if !edited {
			diff.Lines = nil
		}
		h.diffAt[key], h.page.Diffs = diff.Number, append(h.page.Diffs, diff)
	}
	return h.diffAt[key]
}

// in leaves a condition whole: an assessor has no other format to turn to.
func (h *htmlWriter) in(scope *Scope) string {
	if scope.When == "true" {
		return h.everywhere()
	}
	return "in " + scope.When
}

func (h *htmlWriter) measured(scope *Scope) string {
	text := h.in(scope)
	if extent := h.extent(scope); extent != "" {
		text += " (" + extent + ")"
	}
	if len(scope.When) > longestCondition && len(scope.Example) > 0 {
		text += "; for example " + words.Choices(scope.Example)
	}
	return text
}

func (h *htmlWriter) standing(s Standing) string {
	switch {
	case len(s.Signoffs) == 0:
		return "open"
	case s.Open == nil:
		return "signed off"
	}
	return strings.TrimSpace(string(s.Open.Weight) + " open " + h.in(&s.Open.Scope))
}

// open returns the condition in which no sign-off covers a finding.
func (h *htmlWriter) open(s Standing) int {
	switch {
	case len(s.Signoffs) == 0:
		return page.Always
	case s.Open == nil:
		return page.Never
	}
	return h.condition(s.Open.When)
}

func placeText(file string, line int) string { return model.Place{File: file, Line: line}.String() }
