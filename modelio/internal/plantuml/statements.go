package plantuml

import "strings"

// A statement is a line, with the lines of free text that it opens.
type statement struct {
	line
	word, argument string // the text, cut after its first word
	body           []line
	// isMember is set on the lines between the braces of a class, which are never keywords.
	isMember bool
}

func (st statement) lines() []line { return append([]line{st.line}, st.body...) }

// maxParsed is the length past which a line is content, whatever it looks like.
const maxParsed = 4096

var (
	layout = pattern(`(?i)^(?:(?:skinparam\w*|skin|hide|show|scale|sprite|autonumber|page) [\pL\pN"$<@_*]|` +
		`(?:autonumber|allow_?mixing|left to right direction|top to bottom direction|\|\|\d*\|+|ignore newpage|newpage)$)`)
	floatingNote = pattern(`(?i)^note "(.*)" as ([\pL\pN_.]+)`)
	noteStart    = pattern(`(?i)^(?:[/&] ?)?(?:floating )?[hr]?note(?: <<.*?>>)?(?: #\S+)? (?:left|right|top|bottom|over|across|on|of|as)\b`)
	captionStart = pattern(`(?i)^(?:(?:left|right|center) )?(title|header|footer|legend)(?: (?:top|bottom))?(?: (?:left|right|center))?$`)
	refStart     = pattern(`(?i)^ref ?(?:#\w+ )?over `)
)

// statements drops what is only layout, and attaches notes and the like to their first line.
func (s *sheet) statements(lines []line) []statement {
	statements := make([]statement, 0, len(lines))
	inClass, labelEnd := false, ""
	for i := 0; i < len(lines); i++ {
		st := statement{line: lines[i]}
		st.verbatim = st.verbatim || len(st.text) > maxParsed || labelEnd != ""
		if strings.Contains(st.text, labelEnd) {
			labelEnd = ""
		}
		if inClass = inClass && st.text != "}"; inClass || st.verbatim {
			st.isMember = inClass
			statements = append(statements, st)
			continue
		}
		if i+1 < len(lines) && lines[i+1].text == "{" {
			st.text += " {"
			i++
		}
		st.word, st.argument = cutWord(st.text)
		isLayout := isLayout(st.text)
		labelEnd = openLabel(st)
		if closer := closerOf(st, isLayout); closer != "" {
			length := bodyLength(lines[i+1:], closer)
			if length < 0 {
				refuseUnclosed(s.out, st.line, closer)
				return nil
			}
			st.body, i = lines[i+1:i+1+length], i+1+length
			if len(closer) == 1 && lines[i].text != closer {
				st.body = st.body[:length+1] // the bracket shares its line with text
			}
		}
		if inClass = strings.HasSuffix(st.text, "{") && hasMembers(st.word); !isLayout {
			statements = append(statements, st)
		}
	}
	return statements
}

func isLayout(text string) bool {
	if !layout().MatchString(text) {
		return strings.EqualFold(text, "<style>")
	}
	// A class may be called Page, and a participant Scale.
	_, isArrow := parseArrow(text)
	_, isMessage := parseMessage(text)
	return !isArrow && !isMessage
}

// openLabel returns the mark that ends a label which goes on past this line. Its words are no keywords.
func openLabel(st statement) string {
	if strings.Contains(st.text, ` as "`) && strings.Count(st.text, `"`) == 1 && keywords[st.word] != 0 {
		return `"`
	}
	if text := withoutActivityColours(st.text); strings.HasPrefix(text, ":") && !strings.Contains(text, ";") {
		_, isActor := parseDeclaration(st)
		if _, isArrow := parseArrow(text); !isActor && !isArrow {
			return ";"
		}
	}
	return ""
}

// closerOf returns the line that ends a statement's free text, or "" if it has none.
func closerOf(st statement, isLayout bool) string {
	isNote := noteStart().MatchString(st.text)
	switch {
	case strings.EqualFold(st.text, "<style>"):
		return "</style>"
	case isNote || refStart().MatchString(st.text):
		if _, _, inline := cutLabel(st.text); inline {
			return ""
		} else if strings.HasSuffix(st.text, "{") {
			return "}"
		} else if isNote {
			return "end note"
		}
		return "end ref"
	case strings.HasSuffix(st.text, "{") && (isLayout || st.word == "json" || st.word == "map"):
		return "}"
	case strings.HasSuffix(st.text, "[") && keywords[st.word] != 0:
		return "]"
	}
	if m := captionStart().FindStringSubmatch(st.text); m != nil {
		return "end " + strings.ToLower(m[1])
	}
	return ""
}

// bodyLength counts the lines before a closer, or gives -1.
func bodyLength(lines []line, closer string) int {
	depth, joined := 1, strings.ReplaceAll(closer, " ", "")
	for i, l := range lines {
		text := strings.ToLower(strings.Replace(l.text, "end ", "end", 1))
		switch closer {
		case "}":
			if depth += strings.Count(text, "{") - strings.Count(text, "}"); depth <= 0 {
				return i
			}
		case "]":
			if strings.HasSuffix(text, "]") && strings.Count(text, "]") > strings.Count(text, "[") {
				return i
			}
		default:
			if text == joined || closer == "end note" && (text == "endhnote" || text == "endrnote") || closer == "end ref" && text == "end" {
				return i
			}
		}
	}
	return -1
}
