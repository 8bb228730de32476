package plantuml

import "strings"

var (
	namedNote  = pattern(`(?i)^note as ([\pL\pN_.]+)`)
	noteTarget = pattern(`(?i)^note (?:(?:left|right|top|bottom) ?)?(?:((?:on|of) link)|of (` + namePattern + `))?`)
)

// A looseNote has a name, by which lines attach it to things.
type looseNote struct {
	statement
	heading  string
	attached bool
}

func parseLooseNote(st statement) (name, heading string) {
	if st.word != "note" {
		return "", ""
	}
	if m := floatingNote().FindStringSubmatch(st.text); m != nil {
		return m[2], phrase(labelled("note", prose(m[1])), undecorated(st.text[len(m[0]):]))
	}
	if m := namedNote().FindStringSubmatch(st.text); m != nil {
		return m[1], phrase("note", undecorated(st.text[len(m[0]):]))
	}
	return "", ""
}

func (r *structure) declareNote(st statement) bool {
	name, heading := parseLooseNote(st)
	if name != "" && r.notes[name] == nil {
		r.notes[name] = &looseNote{statement: st, heading: heading}
	}
	return name != ""
}

// addNote makes a note content of what it is about.
func (r *structure) addNote(p placed) bool {
	if name, _ := parseLooseNote(p.statement); name != "" {
		return true
	}
	if p.word != "note" || !noteStart().MatchString(p.text) {
		return false
	}
	m := noteTarget().FindStringSubmatch(p.text)
	details, label, _ := cutLabel(p.text[len(m[0]):])
	heading := phrase("note", undecorated(strings.TrimSuffix(details, "{")))
	var holders []*part
	switch {
	case m[1] != "":
		heading, holders = heading+" on "+r.lastArrow.text, r.lastArrow.holders
	case m[2] != "":
		target := r.resolve(p, m[2], true)
		heading, holders = heading+" on "+target.label, target.parts
	case r.lastThing != nil:
		heading, holders = heading+" on "+r.label(r.lastThing), []*part{r.parts[r.lastThing.id]}
	}
	for _, holder := range holders {
		r.addNoteText(holder, p.statement, labelled(heading, label))
	}
	return len(holders) > 0
}

// attachNote reports whether an arrow only ties a note to a thing.
func (r *structure) attachNote(p placed, a arrow) bool {
	if r.notes[bare(a.from.name)] == nil {
		a = a.reversed()
	}
	note := r.notes[bare(a.from.name)]
	if note == nil {
		return false
	}
	if r.notes[bare(a.to.name)] != nil {
		r.addUnknown(p)
		return true
	}
	target := r.resolve(p, a.to.name, true)
	for _, holder := range target.parts {
		r.addFact(holder, p.line, labelled("has "+note.heading, a.label)+firstLine(note.body))
		r.addNoteText(holder, note.statement, note.heading+" on "+target.label)
		note.attached = true
	}
	return true
}

func firstLine(body []line) string {
	if len(body) == 0 {
		return ""
	}
	return " : " + prose(body[0].text)
}

// keepLooseNotes gives the file the notes that are tied to nothing.
func (r *structure) keepLooseNotes(all []placed) {
	for _, p := range all {
		if name, heading := parseLooseNote(p.statement); name != "" && (!r.notes[name].attached || r.notes[name].place != p.place) {
			r.addText(r.restList(p.line), p.statement, heading)
		}
	}
}
