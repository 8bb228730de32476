// Package markdown writes GitHub's Markdown in which users' text stays text.
package markdown

import (
	"html"
	"regexp"
	"strings"

	"github.com/gsnia/gsnia/internal/words"
)

const zeroWidthSpace = "\u200b"

// Character references work in Markdown and in HTML alike, which backslashes do not.
var escaper = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", "|", "&#124;", "`", "&#96;", `\`, "&#92;",
	"*", "&#42;", "_", "&#95;", "~", "&#126;", "[", "&#91;", "]", "&#93;", "$", "&#36;",
)

// GitHub finds mentions, references, addresses and emoji after it has resolved character references.
var autolink = regexp.MustCompile(`@|#\d|://|(?i:www\.|gh-\d)|:[a-z0-9_+-]+:`)

// Text escapes text for the middle of a line or a table cell.
func Text(text string) string {
	return escaper.Replace(autolink.ReplaceAllStringFunc(words.Inert(text), func(match string) string {
		return match[:1] + zeroWidthSpace + match[1:]
	}))
}

// Code is Text in a fixed-width font.
func Code(text string) string { return "<code>" + Text(text) + "</code>" }

// Link makes a label, which is Markdown already, lead to an address. Without one it returns the label.
func Link(label, address string) string {
	if address == "" {
		return label
	}
	return `<a href="` + strings.ReplaceAll(html.EscapeString(address), "|", "%7C") + `">` + label + "</a>"
}

// Block fences lines so that nothing in them can end the block.
func Block(language, lines string) string {
	fence := "```"
	for strings.Contains(lines, fence) {
		fence += "`"
	}
	return fence + language + "\n" + lines + "\n" + fence
}
