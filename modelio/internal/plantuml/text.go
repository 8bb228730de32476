package plantuml

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/gsnia/gsnia/internal/words"
)

// pattern compiles at the first use. Together these take milliseconds, which every command would pay at its start.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

func excerpt(text string) string { return words.Excerpt(strings.TrimSpace(text), 80) }

func isWordRune(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// cutWord splits a text after its first word, which it returns in lower case.
func cutWord(text string) (word, rest string) {
	rest = strings.TrimLeftFunc(text, isWordRune)
	return strings.ToLower(text[:len(text)-len(rest)]), strings.TrimSpace(rest)
}

// collapse leaves one space wherever there is white space between words.
func collapse(text string) string {
	text = strings.TrimSpace(text)
	if !strings.Contains(text, "  ") && !strings.ContainsAny(text, "\t\u00a0") {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

var (
	paintTag    = pattern(`(?i)<(?:color|back|size|font)[: ][^<>]*>|</(?:color|back|size|font)>`)
	emphasisTag = pattern(`(?i)</?[biu]>|\*\*|""|<[$&][^<>]*>`)
	stereotype  = pattern(`<<.*?>>`)
	spot        = pattern(`^\(.(?:, ?#?\w+)?\)`)
	// decoration matches a colour or a position, and first those things in which a "#" is not one.
	decoration     = pattern(`"[^"]*"|<<.*?>>|\[\[.*?\]\]|#(?:#\[\w+\])?[\w#;.|/\\-]*(?::\w[\w#;.|/\\-]*)*|\border -?\d+`)
	activityColour = pattern(`^#\w+(:)|(-)\[#\w+\]`)
	lineBreaks     = strings.NewReplacer(`\\`, `\\`, `\n`, " ", `\l`, " ", `\r`, " ")
)

// prose returns a label or a note without its colours, sizes and line breaks.
func prose(text string) string {
	if strings.Contains(text, "<") {
		text = paintTag().ReplaceAllString(text, "")
	}
	if strings.Contains(text, `\`) {
		text = lineBreaks.Replace(text)
	}
	return collapse(text)
}

// plain is prose without emphasis and icons.
func plain(text string) string {
	if strings.ContainsAny(text, `<*"`) {
		text = emphasisTag().ReplaceAllString(text, "")
	}
	return prose(text)
}

// idOf turns the name that a diagram shows into an id, and returns apart the
// stereotypes and type arguments that were in it.
func idOf(name string) (id, extras string) {
	if name = plain(name); strings.Contains(name, "<<") {
		extras = strings.Join(stereotype().FindAllString(name, -1), " ")
		name = collapse(stereotype().ReplaceAllString(name, ""))
	}
	name = strings.TrimLeft(strings.ReplaceAll(name, "::", "."), ":. ")
	if open := strings.IndexByte(name, '<'); open > 0 && isWordRune(rune(name[open-1])) && strings.HasSuffix(name, ">") {
		name, extras = name[:open], phrase(signature(name[open:]), extras)
	}
	return name, extras
}

// undecorated returns what follows a name, without colours and positions.
func undecorated(text string) string {
	if text == "" {
		return ""
	}
	return collapse(decoration().ReplaceAllStringFunc(text, func(match string) string {
		switch match[0] {
		case '#', 'o':
			return ""
		case '<':
			if name := strings.TrimSpace(spot().ReplaceAllString(strings.Trim(match, "<> "), "")); name != "" {
				return " <<" + name + ">> "
			}
			return ""
		}
		return match
	}))
}

func withoutActivityColours(text string) string {
	if !strings.Contains(text, "#") {
		return text
	}
	return activityColour().ReplaceAllString(text, "$1$2")
}

// signature spaces a member in one way, however it was typed.
func signature(text string) string {
	var b strings.Builder
	var last rune
	quoted, spaced := false, false
	for _, r := range prose(text) {
		if r == ' ' && !quoted {
			spaced = true
			continue
		}
		afterColon := last == ':' && r != ':' && !strings.HasSuffix(b.String(), "::")
		closes := strings.ContainsRune(")]}>*&", last)
		if !quoted && last != 0 && (last == ',' || afterColon || isWordRune(r) && (closes || spaced && isWordRune(last))) {
			b.WriteByte(' ')
		}
		b.WriteRune(r)
		last, spaced, quoted = r, false, quoted != (r == '"')
	}
	return b.String()
}

// cutLabel splits a text at the colon that starts a label: not one in quotes, in "::" or in a colour.
func cutLabel(text string) (head, label string, found bool) {
	quoted, painted := false, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '#' || c == ' ':
			painted = c == '#'
		case strings.HasPrefix(text[i:], "::"):
			i++
		case strings.HasPrefix(text[i:], "://"):
		case c == ':' && (!painted || !endsInStyleKey(text[:i])):
			return strings.TrimSpace(text[:i]), prose(text[i+1:]), true
		}
	}
	return strings.TrimSpace(text), "", false
}

func endsInStyleKey(text string) bool {
	switch text[strings.LastIndexAny(text, "#;")+1:] {
	case "line", "text", "back", "header", "line.dashed", "line.dotted", "line.bold":
		return true
	}
	return false
}

// phrase joins the pieces that are not empty.
func phrase(pieces ...string) string { return collapse(strings.Join(pieces, " ")) }

func labelled(text, label string) string {
	if label == "" {
		return text
	}
	return text + " : " + label
}
