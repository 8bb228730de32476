package plantuml

import (
	"fmt"
	"strings"
)

var (
	macroHeader = pattern(`^(?:unquoted\s+|final\s+)*(procedure|function|definelong)\s`)
	macroEnd    = pattern(`^end\s*(procedure|function|definelong)`)
	definition  = pattern(`^\s*(?:(?:unquoted\s+|final\s+)*(?:procedure|function|definelong|define|undef)\s+([\pL\pN_$]+)|(?:local\s+|global\s+)?([\pL\pN_$]+)\s*\??=)`)
)

// macroKind returns the keyword of a directive that starts a macro of several lines.
func macroKind(directive string) string {
	if m := macroHeader().FindStringSubmatch(directive); m != nil && !strings.Contains(directive, "!return") && !strings.Contains(directive, ") return ") {
		return m[1]
	}
	return ""
}

func endsMacro(directive string) bool { return macroEnd().MatchString(directive) }

func definedName(directive string) string {
	if m := definition().FindStringSubmatch(directive); m != nil {
		return m[1] + m[2]
	}
	return ""
}

// noteDefinedNames looks ahead, because an include guard is tested before it is defined.
func (p *preprocessor) noteDefinedNames(lines []line) {
	for _, l := range lines {
		if directive, ok := strings.CutPrefix(strings.TrimSpace(l.text), "!"); ok {
			if name := definedName(directive); name != "" {
				p.definitions[name] += 0
			}
		}
	}
}

func (p *preprocessor) define(l line, directive string) {
	p.emit(l)
	if name := definedName(directive); name != "" {
		p.definitions[name]++
		p.current.hasMacros = true
	}
	if macroKind(directive) != "" {
		p.macro = &l
	}
}

// redefinitions says which definition of each macro a text sees, unless that is
// simply the first. Moving the text past a definition is then an edit.
func (p *preprocessor) redefinitions(text string) string {
	if len(p.definitions) == 0 {
		return ""
	}
	var notes strings.Builder
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return !isWordRune(r) }) {
		if count, defined := p.definitions[name]; defined && count != 1 {
			fmt.Fprintf(&notes, "  [%s defined %d times]", name, count)
		}
	}
	p.textSize += notes.Len()
	return notes.String()
}
