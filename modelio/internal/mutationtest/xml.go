package mutationtest

import (
	"iter"
	"regexp"
	"slices"
	"strings"
)

var (
	attribute = regexp.MustCompile(` [\w:]+="[^"]*"`)
	emptyTag  = regexp.MustCompile(`^\s*<\w[^<]*/>$`)
	// markup is all of a line but its texts, and the values that mean something.
	markup = regexp.MustCompile(`<\?.*| (xmlns:\w+|xmi:id|xmi:version|xsi:schemaLocation|reasonerName)="[^"]*"|</?[\w:]+|[\w:]+="(\w+:)?|&#?\w+;`)
)

// XMLEdits yields the edits that any XML with one tag a line allows.
// Values that inert matches are left alone.
func XMLEdits(lines []string, inert *regexp.Regexp) iter.Seq[Edit] {
	skip := regexp.MustCompile(inert.String() + "|" + markup.String())
	return func(yield func(Edit) bool) {
		for i, line := range lines {
			var found []Edit
			if text := strings.TrimSpace(line); i > 0 && strings.HasPrefix(text, "<") && !strings.HasPrefix(text, "</") {
				found = append(found, Edit{Name: "a comment and white space", With: []string{`<!-- <x name="y"/> -->`, "", "\t" + strings.TrimLeft(line, " ")}})
			}
			if attributes := attribute.FindAllString(line, -1); i > 0 && len(attributes) > 1 {
				written := strings.Join(attributes, "")
				slices.Reverse(attributes)
				found = append(found, Edit{Name: "reordering attributes", With: []string{strings.Replace(line, written, strings.Join(attributes, "\n"), 1)}})
			}
			if emptyTag.MatchString(line) && !inert.MatchString(line) {
				found = append(found, Edit{Name: "deleting the line", Meaningful: true})
			}
			if edited, ok := Misspell(line, skip, i); ok {
				found = append(found, Edit{Name: "misspelling", Meaningful: true, With: []string{edited}})
			}
			for _, edit := range found {
				if edit.Line, edit.Count = i, 1; !yield(edit) {
					return
				}
			}
		}
	}
}
