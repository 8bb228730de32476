package plantuml

import (
	"slices"
	"strings"
)

// A sequence reads a sequence diagram. Each participant's content is its lifeline.
type sequence struct {
	*sheet
	*names
	lifelines

	box string
	// lastMessage holds the ends of what a note without a target is about, and calls those of what "return" answers.
	lastMessage []*thing
	calls       [][]*thing
}

var (
	noteOnLifelines = pattern(`(?i)^([/&] ?)?([hr]?note|ref) ?((?:<<.*?>> )?)(?:#\S+ )?(?:left|right|top|bottom|over)(?: of)?(?: |$)`)
	lifelineName    = pattern(`^(` + lifelinePattern + `)(?: ?, ?)?`)
)

func readSequence(s *sheet, statements []statement) {
	r := &sequence{sheet: s, names: newNames(), lifelines: lifelines{lists: map[string]*list{}}}
	for _, st := range statements {
		if d, ok := parseParticipant(st); ok {
			r.declare(nil, d)
		} else if st.word == "title" && r.title == "" {
			r.title = prose(st.argument)
		}
	}
	for i := 0; i < len(statements) && len(s.out.Faults) == 0; i++ {
		r.read(statements[i])
	}
	if n := len(r.frames); n > 0 && !s.hasMacros {
		opener := r.frames[n-1].headers[0]
		s.out.Problems.Warnf(opener.place, "syntax", `%q is never closed, so it lasts to the end of the diagram; add "end"`, excerpt(opener.text))
	}
	for len(r.frames) > 0 {
		r.closeFrame(line{text: "(never closed)", place: r.frames[0].headers[0].place})
	}
}

func parseParticipant(st statement) (declaration, bool) {
	if st.word == "create" && st.argument != "" {
		st.text = st.argument
		if st.word, st.argument = cutWord(st.text); keywords[st.word] != participant || st.argument == "" {
			st.word, st.argument, st.text = "participant", st.text, "participant "+st.text
		}
	}
	if keywords[st.word] != participant {
		return declaration{}, false
	}
	return parseDeclaration(st)
}

func (r *sequence) read(st statement) {
	if st.verbatim || st.isMember {
		r.step(st, st.text)
	} else if d, ok := parseParticipant(st); ok {
		r.addParticipant(st, d)
	} else if msg, ok := parseMessage(st.text); ok {
		r.addMessage(st, msg)
	} else if !r.addNote(st) && !r.addKeyword(st) && !r.addFrame(st) {
		r.step(st, prose(st.text))
	}
}

func (r *sequence) addParticipant(st statement, d declaration) {
	t := r.declare(nil, d)
	own := r.mention(t.id, d.keyword, st.line)
	text := phrase(labelled(d.text(r.twin(t)), d.description), r.box)
	if st.word == "create" {
		r.step(statement{line: st.line}, phrase("create", r.label(t), "as", text), t)
	} else {
		r.addFact(own, st.line, text)
	}
	if len(st.body) > 0 {
		r.addNoteText(own, st, r.label(t))
	}
}

func (r *sequence) addMessage(st statement, msg message) {
	if msg.hidden {
		return
	}
	var ends []*thing
	labels := [2]string{"[", "]"}
	for i, d := range []declaration{msg.from, msg.to} {
		switch {
		case d.alias != "":
			ends = append(ends, r.declare(nil, d))
		case d.name != "":
			ends = append(ends, r.use(nil, d.name, d.keyword))
		default:
			continue
		}
		labels[i] = r.label(ends[len(ends)-1])
	}
	r.step(st, labelled(phrase(msg.prefix, labels[0], msg.arrow, labels[1], msg.suffix), msg.label), ends...)
	if len(ends) == 2 {
		sender, receiver := r.mention(ends[0].id, ends[0].keyword, st.line), r.mention(ends[1].id, ends[1].keyword, st.line)
		if sender.dependOn(receiver, st.line); msg.mutual {
			receiver.dependOn(sender, st.line)
		}
	}
	r.lastMessage = ends
	if strings.Contains(msg.suffix, "--") {
		r.endCall()
	}
	if strings.Contains(msg.suffix, "++") {
		r.calls = append(r.calls, ends)
	}
}

func (r *sequence) endCall() []*thing {
	n := len(r.calls)
	if n == 0 {
		return r.lastMessage
	}
	ends := r.calls[n-1]
	r.calls = r.calls[:n-1]
	return ends
}

func (r *sequence) addNote(st statement) bool {
	head, label, _ := cutLabel(st.text)
	m := noteOnLifelines().FindStringSubmatch(head)
	if m == nil {
		return false
	}
	about, labels, rest := r.named(head[len(m[0]):])
	if len(about) == 0 {
		about = r.lastMessage
	}
	keyword := strings.TrimLeft(strings.ToLower(m[2]), "h")
	r.step(st, labelled(phrase(strings.Replace(keyword, "rnote", "note", 1), m[3], labels, rest), label), about...)
	return true
}

// named reads a list of participants, and returns what follows it too.
func (r *sequence) named(text string) (things []*thing, labels, rest string) {
	var all []string
	for m := lifelineName().FindStringSubmatch(text); m != nil; m = lifelineName().FindStringSubmatch(text) {
		t := r.use(nil, bare(m[1]), "participant")
		things, all, text = append(things, t), append(all, r.label(t)), text[len(m[0]):]
	}
	return things, strings.Join(all, ", "), undecorated(text)
}

func (r *sequence) addKeyword(st statement) bool {
	switch st.word {
	case "activate", "deactivate", "destroy":
		things, labels, rest := r.named(st.argument)
		r.step(st, phrase(st.word, labels, rest), things...)
		if st.word == "activate" {
			r.calls = append(r.calls, slices.Concat(r.lastMessage, things))
		} else {
			r.endCall()
		}
	case "return":
		r.lastMessage = r.endCall()
		r.step(st, phrase("return", prose(st.argument)), r.lastMessage...)
	case "box":
		if name := undecorated(st.argument); name != "" {
			r.box = "in box " + name
		}
	case "title", "caption", "header", "footer", "legend":
		r.addText(r.restList(st.line), st, prose(st.text)) // where it stands means nothing
	default:
		if !strings.EqualFold(strings.ReplaceAll(st.text, " ", ""), "endbox") {
			return false
		}
		r.box = ""
	}
	return true
}
