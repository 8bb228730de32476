package plantuml

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/words"
)

// lifelines keeps the order of a sequence diagram's steps, by participant.
type lifelines struct {
	title  string
	lists  map[string]*list
	frames []*frame
	// borders counts the lines so far that open, divide or close a frame in every product.
	borders int
	last    trail[taken]
}

// A frame is an open alt, loop, group or the like.
type frame struct {
	headers []line
	members []*list
	has     map[*list]bool
}

// taken is a step that is behind us.
type taken struct {
	ids     []string
	borders int
}

// step adds a statement to the lifelines of some things, or else to the file's.
func (r *sequence) step(st statement, text string, things ...*thing) {
	if st.when != nil && r.last.isCrowded() {
		// A step that all products share keeps the order exact, and the candidates few.
		r.step(statement{line: line{place: st.place}}, "(a long run of conditions)")
	}
	var ids []string
	var lists []*list
	for _, t := range things {
		if own := r.mention(t.id, t.keyword, st.line); !slices.Contains(ids, t.id) {
			ids, lists = append(ids, t.id), append(lists, r.lifeline(own, st.line))
		}
	}
	if len(things) == 0 {
		ids, lists = []string{"the diagram"}, []*list{r.restList(st.line)}
	}
	for _, l := range lists {
		r.enterFrames(l)
		r.noteJumps(l, st.line, ids)
		r.addText(l, st, text)
	}
	r.last.advance(taken{ids, r.borders}, st.when)
}

func (r *sequence) lifeline(p *part, l line) *list {
	if r.lists[p.id] == nil {
		r.lists[p.id] = p.newList()
		r.lists[p.id].heading = labelled("sequence", r.title)
		r.spend(len(r.title), l.place)
	}
	return r.lists[p.id]
}

// noteJumps records whose step came before, if it was on other lifelines. Without
// this, two messages that share no participant could change places unseen.
func (r *sequence) noteJumps(to *list, l line, ids []string) {
	for before, when := range r.last.before(l.when) {
		if slices.ContainsFunc(before.ids, func(id string) bool { return slices.Contains(ids, id) }) {
			continue
		}
		text := "(after a step of " + strings.Join(before.ids, ", ")
		if crossed := r.borders - before.borders; crossed > 0 {
			text += ", past " + words.Count(crossed, "frame line")
		}
		if to.jumps == nil {
			to.jumps = map[int][]entry{}
		}
		if next := len(to.entries); r.spend(len(text), l.place) {
			to.jumps[next] = append(to.jumps[next], entry{text + ")", when})
		}
	}
}

func (r *sequence) enterFrames(l *list) {
	for _, f := range r.frames {
		if !f.has[l] {
			f.has[l], f.members = true, append(f.members, l)
			for _, header := range f.headers {
				r.addEntry(l, header, header.text)
			}
		}
	}
}

var frameLine = pattern(`(?i)^(& ?)?(alt|opt|loop|par2?|break|critical|group|else|also|end)(?:#\w+)?(?: #\w+)?(?: (.*))?$`)

func (r *sequence) addFrame(st statement) bool {
	m := frameLine().FindStringSubmatch(st.text)
	if m == nil {
		return false
	}
	word, header, n := strings.ToLower(m[2]), st.line, len(r.frames)
	header.text = phrase(m[1], word, prose(m[3]))
	divides := word == "else" || word == "also"
	switch {
	case n == 0 && (divides || word == "end"):
		return false
	case word == "end":
		header.text = word
		r.closeFrame(header)
	case divides || n > 0 && st.replaces(r.frames[n-1].headers[0]):
		f := r.frames[n-1]
		f.headers = append(f.headers, header)
		for _, member := range f.members {
			r.addEntry(member, header, header.text)
		}
	case n >= maxDepth:
		refuseDepth(r.out, st.place, "frames")
	default:
		r.frames = append(r.frames, &frame{headers: []line{header}, has: map[*list]bool{}})
	}
	if st.branch == nil {
		r.borders++
	}
	return true
}

func (r *sequence) closeFrame(end line) {
	f := r.frames[len(r.frames)-1]
	if len(f.members) == 0 {
		r.step(statement{line: f.headers[0]}, "(nothing)")
	}
	for _, member := range f.members {
		r.addEntry(member, end, end.text)
	}
	r.frames = r.frames[:len(r.frames)-1]
}
