package factor

import (
	"slices"
	"strings"
)

// phrase is a formula on its way to text. The zero phrase is false.
type phrase struct {
	*term
	plain bool // false negates the term
}

// term is a variable, a conjunction, or an equivalence of two parts. A
// disjunction is a negated conjunction, and a nil term is true.
type term struct {
	level       int
	parts       []phrase
	equivalence bool
	mentions    int
	// marks counts the characters spent on negation when the term is written
	// out as it is, and when its negation is pushed into its parts.
	marks, negatedMarks int
}

// mostMentions keeps sums from overflowing where shared terms repeat exponentially.
const mostMentions = 1 << 24

var always = phrase{plain: true}

func variable(level int, value bool) phrase {
	return phrase{&term{level: level, mentions: 1, negatedMarks: 1}, value}
}

func (p phrase) not() phrase { return phrase{p.term, !p.plain} }

func (p phrase) size() int {
	if p.term == nil {
		return 0
	}
	return p.mentions
}

func all(parts ...phrase) phrase {
	flat := make([]phrase, 0, len(parts))
	for _, p := range parts {
		switch {
		case p == always:
		case p.term == nil:
			return p
		case p.plain && p.parts != nil && !p.equivalence:
			flat = append(flat, p.parts...)
		default:
			flat = append(flat, p)
		}
	}
	switch len(flat) {
	case 0:
		return always
	case 1:
		return flat[0]
	}
	// Names come before parentheses, which is easier to read.
	slices.SortStableFunc(flat, func(a, b phrase) int { return min(len(a.parts), 1) - min(len(b.parts), 1) })
	t := &term{level: flat[0].level, parts: flat}
	for _, p := range flat {
		t.mentions = min(t.mentions+p.mentions, mostMentions)
		t.marks = min(t.marks+p.fewestMarks(), mostMentions)
		t.negatedMarks = min(t.negatedMarks+p.not().fewestMarks(), mostMentions)
	}
	return phrase{t, true}
}

func either(a, b phrase) phrase { return all(a.not(), b.not()).not() }

func equivalent(a, b phrase) phrase {
	t := &term{parts: []phrase{a, b}, equivalence: true, mentions: min(a.size()+b.size(), mostMentions)}
	t.marks, t.negatedMarks = b.fewestMarks(), b.not().fewestMarks()
	return phrase{t, true}
}

func (p phrase) openMarks() int {
	if p.plain {
		return p.marks
	}
	return p.negatedMarks
}

// wrapMarks is the price of "!(…)". Two negated names stay as they are, and three get wrapped.
const wrapMarks = 2

func (p phrase) wrapped() bool { return p.not().openMarks()+wrapMarks < p.openMarks() }

func (p phrase) fewestMarks() int { return min(p.openMarks(), p.not().openMarks()+wrapMarks) }

type writer struct {
	strings.Builder
	name   func(level int) string
	levels []int
}

func (w *writer) write(p phrase, nested bool) {
	switch {
	case p == always:
		w.WriteString("true")
	case p.term == nil:
		w.WriteString("false")
	case p.parts == nil:
		if !p.plain {
			w.WriteByte('!')
		}
		w.WriteString(w.name(p.level))
		w.levels = append(w.levels, p.level)
	case p.wrapped():
		w.WriteByte('!')
		w.write(p.not(), true)
	case nested:
		w.WriteByte('(')
		w.writeParts(p)
		w.WriteByte(')')
	default:
		w.writeParts(p)
	}
}

func (w *writer) writeParts(p phrase) {
	operator := " | "
	if p.equivalence {
		operator = " <=> "
	} else if p.plain {
		operator = " & "
	}
	for i, part := range p.parts {
		if i > 0 {
			w.WriteString(operator)
		}
		if !p.plain && (i > 0 || !p.equivalence) {
			part = part.not()
		}
		w.write(part, true)
	}
}
