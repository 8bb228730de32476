// Package markdown writes GitHub's Markdown in which users' text stays text.
// It escapes only what needs it, so the source reads well in an email too.
package markdown

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gsnia/gsnia/internal/words"
)

const zeroWidthSpace = "\u200b"

var (
	// GitHub finds mentions, references, addresses and emoji in the rendered text, where
	// no escape is left. Two digits between colons are a time, and no emoji.
	autolink = regexp.MustCompile(`^(?:@|#\d|://|(?i:www\.|gh-\d)|:(?:\d*[a-z_+-][a-z\d_+-]*|\d{3,}):)`)
	entity   = regexp.MustCompile(`^&[#\w]+;`)
	// A code span cannot escape anything, so it holds nothing that would be live outside one.
	unfitForSpan = regexp.MustCompile("[`\\\\@]|<[^= ]|^ | $|^$")
)

// Text escapes text for the middle of a line, or for a table cell.
func Text(text string) string {
	text = words.Inert(text)
	formula := strings.Count(text, "$") > 1
	var out strings.Builder
	var before rune
	for i, r := range text {
		after, _ := utf8.DecodeRuneInString(text[i+utf8.RuneLen(r):])
		switch {
		case r == '\\': // a doubled one would take the escape from a table's bar
			out.WriteString("&#92;")
		case r == '<' && after != ' ' && after != '=':
			out.WriteString("&lt;")
		case r == '&' && entity.MatchString(text[i:]):
			out.WriteString("&amp;")
		case r == '$' && formula:
			out.WriteString("<span>$</span>")
		case isMarkup(before, r, after):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune("@#:wWgG", r) && autolink.MatchString(text[i:]):
			out.WriteString(string(r) + zeroWidthSpace)
		default:
			out.WriteRune(r)
		}
		before = r
	}
	return out.String()
}

func isMarkup(before, r, after rune) bool {
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch r {
	case '`', '[', ']':
		return true
	case '*', '~':
		return before != ' ' || after != ' '
	case '_':
		return !inWord(before) || !inWord(after)
	}
	return false
}

// Code is Text in a fixed-width font.
func Code(text string) string {
	if text = words.Inert(text); unfitForSpan.MatchString(text) {
		return "<code>" + Text(text) + "</code>"
	}
	return "`" + text + "`"
}

var addressEscaper = strings.NewReplacer(
	"(", "%28", ")", "%29", "<", "%3C", ">", "%3E", "|", "%7C", `\`, "%5C", "`", "%60", " ", "%20", "@", "%40", "&", "&amp;",
)

// Link makes a label, which is Markdown already, lead to an address. Without one it returns the label.
func Link(label, address string) string {
	if address == "" {
		return label
	}
	return "[" + label + "](" + addressEscaper.Replace(words.Inert(address)) + ")"
}

// Block fences lines so that nothing in them can end the block.
func Block(language, lines string) string {
	longest, run := 2, 0
	for _, r := range lines {
		if run++; r != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	fence := strings.Repeat("`", longest+1)
	return fence + language + "\n" + lines + "\n" + fence
}
