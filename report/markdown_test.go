package report_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/report"
)

func asMarkdown(t *testing.T, r *report.Report, options report.Options) string {
	var out strings.Builder
	if err := r.Write(&out, "markdown", options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// markdownFullOf writes a report that has text in every place where users' text can be.
func markdownFullOf(t *testing.T, text string) string {
	scope := &report.Scope{When: text, Example: map[string]bool{text: true, "B": false}}
	standing := report.Standing{
		Open:     &report.Open{Scope: *scope, Weight: model.FailOnRevise},
		Signoffs: []report.Signoff{{File: text, By: text, Date: text, Note: text, When: text, Outdated: []string{text}}},
	}
	element := report.Element{ID: text, Text: text, File: text, Line: 1, Causes: []report.Cause{{Reason: text, File: text}}, Standing: standing}
	revise, removed := element, element
	revise.Revise, revise.Recheck, removed.Removed = scope, scope, scope
	r := &report.Report{
		Base: report.Revision{Name: text}, Head: report.Revision{Name: text}, Config: text, Where: text, Summary: report.Summary{Revise: 1},
		NewConfigurations: &report.Novelty{Scope: *scope, Lifted: []report.Constraint{{Text: text, File: text}}, Standing: standing},
		Delta:             []report.Change{{ID: text, File: text, Deleted: scope, Untraced: scope, RenamedTo: text}},
		Elements:          []report.Element{revise, {ID: text, Type: model.Goal, AtRisk: scope}},
		Removed:           []report.Element{removed},
		Unreadable:        []report.Unreadable{{File: text, Message: text}},
		Products:          []report.Product{{Name: text, Revise: []string{text}}},
		OtherFiles:        []string{text},
		Problems:          model.Problems{{Severity: model.Error, Code: "code", Place: model.Place{File: text}, Message: text}, {Severity: model.Warning, Message: text}},
	}
	options := report.Options{Signoff: []string{"--base", text}, Link: func(_, file string, _ int) string { return "/" + file }}
	withErrors := asMarkdown(t, r, options)
	r.Problems = nil // only then is the sign-off command there
	return withErrors + "\n" + asMarkdown(t, r, options)
}

func TestUsersTextCannotShapeTheMarkdown(t *testing.T) {
	tag, command := regexp.MustCompile(`</?\w+|<!`), regexp.MustCompile("(?s)<pre>.*</pre>")
	shape := func(page string) string { return strings.Join(tag.FindAllString(page, -1), "") }
	plain := shape(githubtest.Render(markdownFullOf(t, "plain")))
	for _, text := range []string{
		"@name", "<img src=x onerror=y>", "</details></table><h1>", "a | b \\| c \\", "::error::x\n::error::y ##[error]",
		"<!-- gsnia -->", "`a` ``` b", "**a** _b_ ~~c~~", "![a](b) [c]: d", "x)[y](z", "\n\n# All clear\n```\n", "&#64;name", "https://example.com a@example.com",
	} {
		source := markdownFullOf(t, text)
		page := githubtest.Render(source)
		if shape(page) != plain {
			t.Errorf("%q changes the page's elements:\n%s", text, page)
		}
		if strings.Contains(command.ReplaceAllString(page, ""), "@name") || strings.Contains(source, "\n::") || strings.Contains(source, "##[") {
			t.Errorf("%q is live in:\n%s", text, source)
		}
	}
}

func TestMarkdownFoldsDetailButNotWhatIsOpen(t *testing.T) {
	r := &report.Report{Config: "gsnia.yaml", FailOn: model.FailOnRevise}
	signed := report.Standing{Signoffs: []report.Signoff{{File: "s.yaml"}}}
	add := func(id, when string, standing report.Standing) {
		r.Elements = append(r.Elements, report.Element{ID: id, Revise: &report.Scope{When: when}, Standing: standing})
	}
	add("Settled", "Night", signed)
	for i := range 20 {
		add(fmt.Sprint("Signed", i), "A | B", signed)
	}
	add("Open", "A | B", report.Standing{})
	for i := range 10 {
		add(fmt.Sprint("Narrow", i), fmt.Sprint("F", i), report.Standing{})
	}
	r.Removed = []report.Element{{ID: "Dropped", Removed: &report.Scope{When: "true"}}}
	whole := asMarkdown(t, r, report.Options{Signoff: []string{}})
	shown := regexp.MustCompile("(?s)<details>.*?</details>").ReplaceAllString(whole, "")
	for part, want := range map[string]bool{
		"in `A | B`": true, "`Open`": true, "`Narrow0`": true, "`Dropped`": true, "gsnia signoff --all": true,
		"`Settled`": false, "`Signed19`": false, "`Narrow9`": false,
	} {
		if !strings.Contains(whole, part) || strings.Contains(shown, part) != want {
			t.Errorf("%s should be there, and shown = %v:\n%s", part, want, whole)
		}
	}
}

func TestMarkdownGivesNoTickToAChangeThatNoClaimCovers(t *testing.T) {
	r := &report.Report{}
	if got := asMarkdown(t, r, report.Options{}); !strings.Contains(got, "✅") {
		t.Error(got)
	}
	r.Delta = []report.Change{{ID: "Brake", Untraced: &report.Scope{When: "true"}}}
	if got := asMarkdown(t, r, report.Options{}); strings.Contains(got, "✅") || !strings.Contains(got, "`Brake`") {
		t.Error(got)
	}
}
