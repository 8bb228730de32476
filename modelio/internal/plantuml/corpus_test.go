package plantuml_test

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
)

func TestRealDiagramsChangeExactlyWhenTheirMeaningDoes(t *testing.T) {
	mutationtest.Run(t, testenv.Corpus(t, "plantuml"), mutationtest.Format{Extension: ".puml", Edits: edits, Stride: 97})
}

// These patterns are the test's own idea of the language.
var (
	inert = regexp.MustCompile(`^('|@|skinparam |hide |show |scale |autonumber|!theme|!pragma|together|allowmixing|(left to right|top to bottom) direction)` +
		`|hidden\]|^[-.=_|{} ]*$|^\|\|\d+\|\|$`)
	paint       = regexp.MustCompile(`</?[biu]>|</?(color|size|font|back)[^>]*>|\\n|#[\w;:.]+| as \w+|\[#[^\]]*\]|[-.](up|down|left|right|[udlr])[-.\[]|order \d+|^end \w+$|\(\w,`)
	isSequence  = regexp.MustCompile(`(?m)^\s*(participant|activate) `)
	message     = regexp.MustCompile(`^\w+ *(-+>|<-+) *\w+ *:`)
	relation    = regexp.MustCompile(`^("[^"]+"|[\w:]+) (<\|--|<\|\.\.|\*--|o--|\.\.>|\*-->) `)
	member      = regexp.MustCompile(`^[-+#]\w+(\(.*\).*| ?: .*)$`)
	declaration = regexp.MustCompile(`^(participant|class|state|interface|component) ("[^"]+" as )?\w+$`)
)

func edits(lines []string) iter.Seq[mutationtest.Edit] {
	return func(yield func(mutationtest.Edit) bool) {
		ordered := isSequence.MatchString(strings.Join(lines, "\n"))
		inDiagram, inStyle, inSheet, inNote := false, false, false, false
		for i, raw := range lines {
			text := strings.TrimSpace(raw)
			inDiagram = strings.HasPrefix(text, "@start") || inDiagram && !strings.HasPrefix(text, "@end")
			inStyle = strings.HasPrefix(text, "skinparam") && strings.HasSuffix(text, "{") || inStyle && text != "}"
			inSheet = text == "<style>" || inSheet && text != "</style>"
			inNote = strings.HasPrefix(text, "note") && !strings.ContainsAny(text, `:"`) || inNote && !strings.HasPrefix(text, "end")
			found := []mutationtest.Edit{
				{Name: "a comment", With: []string{"' A -> B", raw}},
				{Name: "white space", With: []string{"", "\t" + raw + "  "}},
			}
			if inDiagram && !inStyle && !inSheet && !inert.MatchString(text) {
				found = append(found, meaningfulEdits(lines, i, ordered)...)
				if !inNote {
					found = append(found, rearrangements(text, strings.TrimSpace(lines[i+1]), ordered)...)
				}
			}
			for _, edit := range found {
				if edit.Line, edit.Count = i, max(edit.Count, 1); text != "" && !yield(edit) {
					return
				}
			}
		}
	}
}

func meaningfulEdits(lines []string, i int, ordered bool) (found []mutationtest.Edit) {
	text := strings.TrimSpace(lines[i])
	same := func(other string) bool { return strings.TrimSpace(other) == text }
	// To draw an arrow twice says no more than to draw it once.
	if repeated := slices.ContainsFunc(lines[:i], same) || slices.ContainsFunc(lines[i+1:], same); ordered || !repeated || !relation.MatchString(text) {
		found = append(found, mutationtest.Edit{Name: "deleting the line", Meaningful: true})
	}
	if edited, ok := mutationtest.Misspell(text, paint, i); ok {
		found = append(found, mutationtest.Edit{Name: "misspelling", Meaningful: true, With: []string{edited}})
	}
	return found
}

func rearrangements(text, next string, ordered bool) (found []mutationtest.Edit) {
	for _, kind := range []*regexp.Regexp{message, relation, member, declaration} {
		if kind.MatchString(text) && kind.MatchString(next) && text != next && (ordered || kind != message) {
			found = append(found, mutationtest.Edit{Name: "swapping", Meaningful: kind == message, Count: 2, With: []string{next, text}})
		}
	}
	switch {
	case ordered && message.MatchString(text):
		found = append(found, mutationtest.Edit{Name: "a colour", With: []string{strings.Replace(text, "-", "-[#teal]", 1)}})
	case relation.MatchString(text):
		found = append(found,
			mutationtest.Edit{Name: "a direction", With: []string{strings.NewReplacer("-- ", "-up-- ", "..> ", ".left.> ").Replace(text)}},
			mutationtest.Edit{Name: "a style", With: []string{"skinparam shadowing false", text}})
	case declaration.MatchString(text):
		found = append(found, mutationtest.Edit{Name: "a colour", With: []string{text + " #pink"}})
	}
	return found
}
