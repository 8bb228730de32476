package parts

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

const label = `\[((?:\\.|[^\[\]\\])+)\]`

var (
	reference  = regexp.MustCompile(label)
	definition = regexp.MustCompile(`^(?:[ \t>]|(?:[-+*]|\d+[.)])[ \t])*` + label + `:`)
)

// definitions holds the lines that define each footnote and link label.
type definitions map[string][]int

func normalLabel(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }

// findDefinitions lets each run to the next or to the end of its paragraph. A footnote goes on while it is indented.
func findDefinitions(lines []source.Line) definitions {
	found, current := definitions{}, ""
	for i, line := range lines {
		indented := strings.HasPrefix(line.Text, "  ") || strings.HasPrefix(line.Text, "\t")
		inFootnote := strings.HasPrefix(current, "^") && indented
		switch match := definition.FindStringSubmatch(line.Text); {
		case line.Blank():
			continue
		case match != nil:
			current = normalLabel(match[1])
		case current != "" && !inFootnote && (lines[i-1].Blank() || strings.HasPrefix(line.Text, "#")):
			current = ""
		}
		if current != "" {
			found[current] = append(found[current], i)
		}
	}
	return found
}

// addTo gives a section the lines of the definitions that it uses, and of those that they use. It returns the bytes read.
func (d definitions) addTo(part *source.Part, lines []source.Line) (read int) {
	own, used := slices.Sorted(slices.Values(part.Lines)), map[string]bool{}
	for next := 0; next < len(part.Lines); {
		var text strings.Builder
		for ; next < len(part.Lines); next++ {
			text.WriteString(lines[part.Lines[next]].Text + "\n")
		}
		read += text.Len()
		for _, match := range reference.FindAllStringSubmatch(text.String(), -1) {
			name := normalLabel(match[1])
			if used[name] {
				continue
			}
			used[name] = true
			for _, line := range d[name] {
				if _, isOwn := slices.BinarySearch(own, line); !isOwn {
					part.Lines = append(part.Lines, line)
				}
			}
		}
	}
	return read
}
