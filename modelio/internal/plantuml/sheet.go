package plantuml

import (
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// An entry is one line of an element's content.
type entry struct {
	text string
	when *presence.Formula
}

// A list is content whose order counts: a lifeline, a note, the values of an enum.
type list struct {
	// heading tells the list from the element's others: it names a lifeline's diagram, or a note.
	heading string
	entries []entry
	// jumps holds, by the index of an entry, remarks on what came before it on other lifelines.
	jumps map[int][]entry
}

// A part is what one file says about one element.
type part struct {
	id, kind string
	place    model.Place
	// defined is false of what is only mentioned, or only has a lifeline.
	defined  bool
	isMember bool
	whens    []*presence.Formula
	facts    []entry
	lists    []*list
	links    []model.Link
}

func (p *part) when() *presence.Formula {
	if slices.Contains(p.whens, nil) {
		return nil
	}
	return presence.Any(p.whens...)
}

// A sheet holds all that one file says.
type sheet struct {
	out   *draft.File
	parts map[string]*part
	order []*part
	noted int

	// fileID is the id of the element for the file itself.
	fileID   string
	included map[string]bool
	fragment bool

	// rest and hasMacros are about the diagram that is being read.
	rest      *list
	hasMacros bool
}

// spend counts text towards the limit, and reports whether reading may go on.
func (s *sheet) spend(size int, at model.Place) bool {
	const overhead = 48
	if s.noted += size + overhead; s.noted > maxNoted {
		refuse(s.out, at, "limit", "the elements of this file would hold more than %d MiB; split it", maxNoted>>20)
	}
	return len(s.out.Faults) == 0
}

// mention makes an element present wherever a line is.
func (s *sheet) mention(id, kind string, l line) *part {
	p := s.parts[id]
	if p == nil {
		p = &part{id: id, kind: kind, place: l.place}
		s.parts[id], s.order = p, append(s.order, p)
	}
	if n := len(p.whens); n == 0 || p.whens[n-1] != nil && p.whens[n-1] != l.when {
		p.whens = append(p.whens, l.when)
	}
	s.spend(len(id), l.place)
	return p
}

func (s *sheet) addFact(p *part, l line, text string) {
	if s.spend(len(text)+len(l.guard), l.place) {
		p.facts = append(p.facts, l.saying(text))
	}
}

func (p *part) newList() *list {
	p.lists = append(p.lists, &list{})
	return p.lists[len(p.lists)-1]
}

// addNoteText gives an element a statement's free text as a list of its own.
func (s *sheet) addNoteText(p *part, st statement, heading string) {
	if len(st.body) == 0 {
		s.addFact(p, st.line, heading)
	} else if s.spend(len(heading), st.place) {
		note := p.newList()
		note.heading = heading
		s.addBody(note, st)
	}
}

func (s *sheet) addEntry(to *list, l line, text string) {
	if s.spend(len(text)+len(l.guard), l.place) {
		to.entries = append(to.entries, l.saying(text))
	}
}

// addText adds a heading and the free text below it.
func (s *sheet) addText(to *list, st statement, heading string) {
	s.addEntry(to, st.line, heading)
	s.addBody(to, st)
}

func (s *sheet) addBody(to *list, st statement) {
	for _, l := range st.body {
		s.addEntry(to, l, "  "+prose(l.text))
	}
}

func (p *part) dependOn(other *part, l line) {
	if p != other {
		p.links = append(p.links, model.Link{To: other.id, When: l.when, Place: l.place})
	}
}

// restList returns where the diagram's content goes that belongs to no element.
// File.Rest will not do: it has no conditions, and reaches the elements of one file only.
func (s *sheet) restList(l line) *list {
	file := s.mention(s.fileID, "model file", l)
	if s.rest == nil {
		file.place, file.defined = model.Place{File: s.out.Path, Line: 1}, true
		s.rest = file.newList()
	}
	return s.rest
}

func (s *sheet) addRest(lines ...line) {
	for _, l := range lines {
		s.addEntry(s.restList(l), l, l.text)
	}
}

func (s *sheet) linkToFile() {
	file := s.parts[s.fileID]
	if file == nil {
		return
	}
	for _, p := range s.order {
		if !p.isMember { // a member reaches it through its class
			p.dependOn(file, line{place: p.place, when: p.when()})
		}
	}
}
