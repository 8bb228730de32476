package sysml

import (
	"slices"
	"strings"
	"unicode"
)

// spell writes a header in one way, however it was typed.
func spell(tokens []token) string {
	var b strings.Builder
	isCode := slices.ContainsFunc(tokens, func(t token) bool { return t.is("language") })
	for i, t := range tokens {
		if i > 0 && !tokens[i-1].is("::", ".", "..", ".?", "->", "(", "[", "#", "@", "~") &&
			!t.is("::", ".", "..", ".?", "->", ")", "[", "]", ",", ";") && (!t.is("(") || tokens[i-1].kind != name) {
			b.WriteByte(' ')
		}
		switch {
		case t.kind == name:
			b.WriteString(quoted(t.text))
		case t.kind == comment && isCode:
			b.WriteString("/*\n" + code(t.text) + "\n*/")
		case t.kind == comment:
			b.WriteString("/* " + sentences(t.text) + " */")
		default:
			b.WriteString(t.text)
		}
	}
	return b.String()
}

var escape = strings.NewReplacer(`\`, `\\`, `'`, `\'`)

func quoted(name string) string {
	if name != "" && !reserved[name] && synonyms[name] == "" && !unicode.IsDigit(rune(name[0])) && strings.TrimFunc(name, isWordRune) == "" {
		return name
	}
	return "'" + escape.Replace(name) + "'"
}

// sentences writes prose one sentence a line, so that wrapping it anew is no edit.
func sentences(text string) string {
	var b strings.Builder
	gap := ""
	for line := range strings.Lines(text) {
		for word := range strings.FieldsSeq(strings.TrimPrefix(strings.TrimSpace(line), "*")) {
			b.WriteString(gap)
			b.WriteString(word)
			if gap = " "; strings.HasSuffix(word, ".") {
				gap = "\n"
			}
		}
	}
	return b.String()
}

// code keeps the lines of another language, and their indentation past the margin.
func code(text string) string {
	var lines []string
	margin := len(text)
	for line := range strings.Lines(text) {
		if after, starred := strings.CutPrefix(strings.TrimLeft(line, " \t"), "*"); starred {
			line = after
		}
		if line = strings.TrimRightFunc(line, unicode.IsSpace); line != "" {
			lines, margin = append(lines, line), min(margin, len(line)-len(strings.TrimLeft(line, " \t")))
		}
	}
	for i := range lines {
		lines[i] = lines[i][margin:]
	}
	return strings.Join(lines, "\n")
}
