// Package source is what the readers of source files have in common: lines that
// only some products hold, the parts that they form, and where two versions differ.
package source

import (
	"fmt"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
)

// A Line is one line of a file, and the products that hold it.
type Line struct {
	Text string
	When *presence.Formula
	// Or is what other products hold in its place, as "#else" for an "#elif" that is true in them.
	Or *Line
}

// Split returns the lines of a text that every product holds.
func Split(text string) []Line {
	lines := make([]Line, 0, strings.Count(text, "\n")+1)
	for line := range strings.SplitSeq(text, "\n") {
		lines = append(lines, Line{Text: line})
	}
	return lines
}

// Join returns lines as they are written, whatever their conditions.
func Join(lines []Line) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(line.Text)
		text.WriteByte('\n')
	}
	return text.String()
}

// Held returns the products that hold the line in any of its forms.
func (l Line) Held() *presence.Formula {
	if l.Or == nil {
		return l.When
	}
	return presence.Any(l.When, l.Or.Held())
}

// Blank reports whether the line holds only white space.
func (l Line) Blank() bool { return strings.TrimSpace(l.Text) == "" }

// A Part is a piece of a file that a trace can name. Here, as in a Token and a Doubt, lines count from 0.
type Part struct {
	Name, Kind string
	Line       int
	When       *presence.Formula
	// Lines and Notes are its content. Notes say what its lines do not, such as where it stands.
	Lines []int
	Notes []Line
	// Data is content too, but is not shown.
	Data string
	Uses []Use
}

// A Use is a part that another depends on, in some products.
type Use struct {
	Name string
	When *presence.Formula
}

// Span returns the numbers from first to last.
func Span(first, last int) []int {
	numbers := make([]int, 0, max(last-first+1, 0))
	for n := first; n <= last; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

// A Doubt is the reason why a file cannot be divided with certainty.
type Doubt struct {
	Line   int
	Reason string
}

// Doubtf returns a Doubt about a line.
func Doubtf(line int, format string, args ...any) *Doubt {
	return &Doubt{line, fmt.Sprintf(format, args...)}
}
