package doorstop

import (
	"strings"

	"github.com/gsnia/gsnia/internal/yamldoc"
)

// readMarkdown gives an item the content that it would have in YAML.
func (it *item) readMarkdown() {
	front, body, closed := splitFrontMatter(it.in.Text)
	if !closed {
		it.out.Faults.Errorf(it.Place, "syntax", `the front matter does not end; close it with a line "---"`)
		return
	}
	document := yamldoc.Parse(it.in.Path, front)
	it.readAttributes(document.Root())
	it.out.Faults = append(it.out.Faults, document.Faults...)

	first, rest, _ := strings.Cut(strings.TrimSpace(body), "\n")
	if strings.HasPrefix(first, "# ") || strings.HasPrefix(first, "#\t") {
		it.header, body = it.header+"\n"+strings.TrimSpace(first[1:]), rest
	}
	it.text += "\n" + body
}

func isFence(line string) bool {
	return strings.HasPrefix(line, "---") && strings.TrimSpace(strings.TrimLeft(line, "-")) == ""
}

func opensFrontMatter(text string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return isFence(first)
}

// splitFrontMatter keeps each line of the front matter on its line of the file.
func splitFrontMatter(text string) (front, body string, closed bool) {
	if !opensFrontMatter(text) {
		return "", text, true
	}
	before, rest, _ := strings.Cut(text, "---")
	_, rest, _ = strings.Cut(rest, "\n")
	end := 0
	for line := range strings.Lines(rest) {
		if isFence(line) {
			return strings.Repeat("\n", strings.Count(before, "\n")+1) + rest[:end], rest[end+len(line):], true
		}
		end += len(line)
	}
	return "", "", false
}
