package diagram

import (
	"math"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// These must agree with the style sheet.
const (
	fontSize   = 12
	lineHeight = 15
)

// A block is centred lines, and room kept between them, from the top down.
type block struct {
	Size
	lines  []Line
	strips []strip
}

type strip struct{ top, bottom, width int }

func (b *block) add(size Size) {
	b.strips = append(b.strips, strip{b.H, b.H + size.H, size.W})
	b.Size = Size{max(b.W, size.W), b.H + size.H}
}

// reserve keeps room, and returns where it starts.
func (b *block) reserve(size Size) (top int) {
	const gap = 4
	if size.H > 0 {
		b.H += gap
		b.add(size)
	}
	return b.H - size.H
}

func (b *block) write(text, role string, width float64) {
	const ascent = 12
	for _, line := range wrap(text, role, width) {
		b.lines = append(b.lines, Line{Text: line, Role: role, Y: b.H + ascent})
		b.add(Size{int(math.Ceil(textWidth(line, role))), lineHeight})
	}
}

// enclose returns the size of the least ellipse around the block that is so many times as wide as high.
func (b *block) enclose(aspect float64) Size {
	const clearance = 5
	radius, middle := 28.0, float64(b.H)/2
	for _, s := range b.strips {
		farthest := max(middle-float64(s.top), float64(s.bottom)-middle)
		radius = max(radius, math.Hypot(float64(s.width)/2/aspect, farthest))
	}
	return Size{2 * int(radius*aspect+clearance), 2 * int(radius+clearance)}
}

// wrap breaks text at spaces, and within a word that is far too long for a line.
func wrap(text, role string, width float64) (lines []string) {
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && textWidth(line+" "+word, role) <= width {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		if line = word; textWidth(word, role) <= 1.5*width {
			continue
		}
		line = ""
		for _, r := range word {
			if textWidth(line+string(r), role) > width && !unicode.IsMark(r) {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}

// Width estimates how wide text is in a shape's ordinary font.
func Width(text string) int { return int(math.Ceil(textWidth(text, "text"))) }

// textWidth errs on the wide side, since the reader's fonts are unknown: it suits DejaVu Sans, the widest usual one.
func textWidth(text, role string) float64 {
	ems := 0.0
	for _, r := range text {
		ems += advance(r)
	}
	if role == "id" {
		ems *= 1.16 // bold
	}
	return ems * fontSize
}

func advance(r rune) float64 {
	switch {
	case strings.ContainsRune(" iljIJ.,:;'|/", r):
		return 0.32
	case strings.ContainsRune("ftr!()[]-", r):
		return 0.41
	case strings.ContainsRune("mMW@%…", r):
		return 1
	case strings.ContainsRune("w&=<>+#~^", r):
		return 0.84
	case r >= 'A' && r <= 'Z':
		return 0.76
	case r <= unicode.MaxASCII:
		return 0.63
	case unicode.IsMark(r):
		return 0
	case runewidth.RuneWidth(r) > 1:
		return 1.25
	case unicode.IsLower(r):
		return 0.75
	}
	return 1
}
