package diagram

import (
	"fmt"
	"math"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

const (
	padding = 9
	// A shape says no more than this, in columns. The report has the whole text elsewhere.
	longestText = 400
	longestID   = 120
	longestWhen = 48
	slant       = 14
	diamond     = 8
	// nextTag is the room for "sheet 123".
	nextTagW, nextTagH = 76, 18
)

// shapeOf gives an element the outline that GSN prescribes for its type, just large enough for its text.
func shapeOf(elements []Element, index, next int) *Shape {
	e := &elements[index]
	text := words.Excerpt(e.Text, longestText)
	area := lineHeight * textWidth(text, "text")
	width := max(124, math.Sqrt(2.2*area))
	if e.Type == model.Solution || e.Type == model.CounterSolution {
		// A circle is smallest around a square: of the text, its id and its badge.
		rest := float64(lineHeight + e.Badge.H)
		width = max(92, rest/2+math.Sqrt(rest*rest/4+1.3*area))
	}

	s := &Shape{Element: index, Next: next}
	var b block
	b.write(words.Excerpt(e.ID, longestID), "id", width*1.4)
	b.write(text, "text", width)
	if e.When != "" {
		b.write("when "+words.Excerpt(e.When, longestWhen), "when", width)
	}
	s.BadgeY = b.reserve(e.Badge)
	if next != 0 {
		s.NextY = b.reserve(Size{nextTagW, nextTagH})
	}

	s.Size = Size{max(b.W, 96) + 2*padding, b.H + 2*padding}
	switch e.Type {
	case model.Solution, model.CounterSolution:
		s.ellipse(b.enclose(1))
	case model.Assumption, model.Justification:
		s.ellipse(b.enclose(max(1.6, float64(b.W)/float64(b.H))))
	case model.Strategy:
		s.W, s.inset = s.W+2*slant, slant/2
		s.Outline = fmt.Sprintf("M%d 0H%dl%d %dH%dZ", slant-s.W/2, s.W/2, -slant, s.H, -s.W/2)
	case model.Context:
		s.W += 2 * padding
		s.rounded(min(s.H/2, 26))
	default:
		s.rounded(0)
	}
	s.centre(b)
	if letter := map[model.Type]string{model.Assumption: "A", model.Justification: "J"}[e.Type]; letter != "" {
		s.Lines = append(s.Lines, Line{letter, "letter", s.W/2 - 8, s.H})
	}
	if e.Undeveloped {
		s.tail = 2 * diamond
		s.Decorator = fmt.Sprintf("M0 %dl%[2]d %[2]dl-%[2]d %[2]dl-%[2]d -%[2]dZ", s.H, diamond)
	}
	return s
}

func (s *Shape) ellipse(size Size) {
	s.Size = size
	s.Outline = fmt.Sprintf("M0 0a%[1]d %[2]d 0 0 0 0 %[3]da%[1]d %[2]d 0 0 0 0 -%[3]dZ", s.W/2, s.H/2, s.H/2*2)
}

func (s *Shape) rounded(radius int) {
	s.Outline = fmt.Sprintf("M0 0H%[1]dq%[2]d 0 %[2]d %[2]dV%[3]dq0 %[2]d -%[2]d %[2]dH-%[1]dq-%[2]d 0 -%[2]d -%[2]dV%[2]dq0 -%[2]d %[2]d -%[2]dZ",
		s.W/2-radius, radius, s.H-radius)
}

func (s *Shape) centre(b block) {
	shift := (s.H - b.H) / 2
	s.Lines, s.BadgeY, s.NextY = b.lines, s.BadgeY+shift, s.NextY+shift
	for i := range s.Lines {
		s.Lines[i].Y += shift
	}
}

func (d *draft) foldedNote(folded []int) *Shape {
	ids := make([]string, len(folded))
	for i, element := range folded {
		ids[i] = words.Excerpt(d.elements[element].ID, longestID)
	}
	list := words.List(ids, 3)
	if slices.ContainsFunc(folded, func(element int) bool { return len(d.elements[element].Links) > 0 }) {
		list += ", with all below"
	}
	s := note("unaffected", list, 0)
	s.Folded = folded
	return s
}

func (d *draft) partNote(part *branch) *Shape {
	var ids []string
	var collect func(b *branch)
	collect = func(b *branch) {
		for _, child := range b.children {
			if child.part {
				collect(child)
			} else if child.folded == nil {
				ids = append(ids, words.Excerpt(d.elements[child.link.To].ID, longestID))
			}
		}
	}
	collect(part)
	return note("Continued", words.List(ids, 3), part.sheet)
}

func note(title, text string, next int) *Shape {
	const width = 110
	s := &Shape{Element: None, Next: next}
	var b block
	b.write(title, "id", 2*width)
	b.write(text, "text", width)
	if next != 0 {
		s.NextY = b.reserve(Size{nextTagW, nextTagH})
	}
	s.Size = Size{b.W + 2*padding, b.H + 2*padding}
	s.rounded(4)
	s.centre(b)
	return s
}
