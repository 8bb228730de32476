package parts

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	goldtext "github.com/yuin/goldmark/text"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

const (
	section = "section"
	// The parser's time grows with the lines times their nesting.
	mostMarkdownLines = 100_000
	// mostSectionBytes bounds all sections together, each with the definitions that it uses.
	mostSectionBytes = 32 << 20
)

var (
	frontMatter = regexp.MustCompile(`^---\n[\w"'-]+:(?s:.*?)\n(---|\.\.\.)\n`)
	deepNesting = regexp.MustCompile(`(?m)^(?:[ \t]*(?:>|(?:[-+*]|\d+[.)])[ \t])){30}[^\n]*[^-*\s]|^[ \t]{200,}(?:[-+*]|\d+[.)])[ \t]`)
)

// findSections returns the sections of a Markdown text. Each runs to the next heading
// of its level or above, so it holds its subsections. Those of one title are one part.
func findSections(text string) (map[string]*source.Part, *source.Doubt) {
	if at := deepNesting.FindStringIndex(text); at != nil {
		return nil, source.Doubtf(strings.Count(text[:at[0]], "\n"), "this line is nested more than 30 deep")
	}
	lines, sections := source.Split(text), map[string]*source.Part{}
	if len(lines) > mostMarkdownLines {
		return nil, source.Doubtf(0, "the file has more than %d lines", mostMarkdownLines)
	}
	headings := findHeadings(text)
	for i, h := range headings {
		last := len(lines) - 1
		if next := slices.IndexFunc(headings[i+1:], func(next heading) bool { return next.level <= h.level }); next >= 0 {
			last = headings[i+1+next].line - 1
		}
		for last > h.line && lines[last].Blank() {
			last--
		}
		if sections[h.title] == nil {
			sections[h.title] = &source.Part{Name: h.title, Kind: section, Line: h.line}
		}
		sections[h.title].Lines = append(sections[h.title].Lines, source.Span(h.line, last)...)
	}
	defined, read := findDefinitions(lines), 0
	if len(defined) == 0 {
		return sections, nil
	}
	for _, part := range sections {
		if read += defined.addTo(part, lines); read > mostSectionBytes {
			return nil, source.Doubtf(0, "its sections hold more than %d MiB with their footnotes and links", mostSectionBytes>>20)
		}
	}
	return sections, nil
}

type heading struct {
	title       string
	level, line int
}

// findHeadings leaves out those in lists and quotations, and those without a title: neither ends a section.
func findHeadings(text string) (headings []heading) {
	skipped := len(frontMatter.FindString(text))
	body, line, counted := []byte(text[skipped:]), 0, 0
	document := parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...)).Parse(goldtext.NewReader(body))
	for node := document.FirstChild(); node != nil; node = node.NextSibling() {
		h, ok := node.(*ast.Heading)
		if !ok || h.Lines().Len() == 0 {
			continue
		}
		start := skipped + h.Lines().At(0).Start
		line, counted = line+strings.Count(text[counted:start], "\n"), start
		if title := strings.Join(strings.Fields(string(h.Lines().Value(body))), " "); title != "" {
			headings = append(headings, heading{title, h.Level, line})
		}
	}
	return headings
}

// anchor returns a title as the fragment of a link writes it: "hazard-3-fire" for "Hazard 3: *Fire*".
func anchor(title string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r):
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}
