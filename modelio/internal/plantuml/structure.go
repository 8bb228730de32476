package plantuml

import (
	"strconv"
	"strings"
)

// A structure reads a diagram in which the order of the lines means nothing.
type structure struct {
	*sheet
	*names
	kind diagramKind

	// texts holds each thing's content whose order counts.
	texts map[*thing]*list
	notes map[string]*looseNote
	// lastThing and lastArrow are what a note without a target is about.
	lastThing *thing
	lastArrow drawn
}

// A scope is an open pair of braces.
type scope struct {
	opener line
	// owner is the nearest thing that the braces belong to.
	owner *thing
	// unknown is the opener's text, if it is not understood.
	unknown string
	// section is the heading above a class's member, or the concurrent region of a state.
	section string
	regions int
}

// A placed statement knows its braces.
type placed struct {
	statement
	scope       scope
	declaration declaration
	declared    *thing
}

func readStructure(s *sheet, statements []statement, kind diagramKind) {
	r := &structure{sheet: s, names: newNames(), kind: kind, texts: map[*thing]*list{}, notes: map[string]*looseNote{}}
	// Declarations come first, so that it is no edit to move one below its use.
	all := r.place(joinSignatures(statements))
	for i := 0; i < len(all) && len(s.out.Faults) == 0; i++ {
		r.read(all[i])
	}
	r.keepLooseNotes(all)
}

func (r *structure) place(statements []statement) []placed {
	all := make([]placed, 0, len(statements))
	scopes := []scope{{}}
	for _, st := range statements {
		top := &scopes[len(scopes)-1]
		if !st.verbatim && strings.HasSuffix(st.text, "{") && st.replaces(top.opener) {
			scopes, st.isMember = scopes[:len(scopes)-1], false
			top = &scopes[len(scopes)-1]
			st.word, st.argument = cutWord(st.text)
		}
		p := placed{statement: st, scope: *top}
		inner := scope{opener: st.line, owner: top.owner, unknown: top.unknown}
		d, declares := parseDeclaration(st)
		switch {
		case st.verbatim:
		case st.text == "}" && len(scopes) > 1:
			if scopes = scopes[:len(scopes)-1]; top.unknown != top.opener.text {
				continue
			}
		case top.owner != nil && top.divide(st):
			continue
		case st.isMember || r.declareNote(st):
		case declares:
			p.declaration, p.declared = d, r.declare(top.owner, d)
			r.spend(len(p.declared.id), st.place)
			if inner.owner = p.declared; d.opens {
				scopes = append(scopes, inner)
			}
		case st.word == "together" && st.argument == "{":
			inner.section = top.section
			scopes = append(scopes, inner)
			continue
		case strings.HasSuffix(st.text, "{") && st.body == nil:
			inner.unknown = st.text
			scopes = append(scopes, inner)
		}
		if len(scopes) > maxDepth {
			refuseDepth(r.out, st.place, "blocks")
		}
		if len(r.out.Faults) > 0 {
			return nil
		}
		all = append(all, p)
	}
	if len(scopes) > 1 {
		r.reportUnclosed(scopes[len(scopes)-1])
	}
	return all
}

func (r *structure) reportUnclosed(s scope) {
	switch word, _ := cutWord(s.opener.text); {
	case hasMembers(word):
		refuseUnclosed(r.out, s.opener, "}")
	case !r.hasMacros: // PlantUML draws it, but all that follows has the wrong id
		r.out.Problems.Errorf(s.opener.place, "syntax", `%q is never closed; add "}"`, excerpt(s.opener.text))
	}
}

// divide follows a line that starts a compartment of a class or a region of a state.
func (s *scope) divide(st statement) bool {
	if st.isMember {
		heading, divides := compartment(st.text)
		if divides {
			s.section = heading
		}
		return divides && heading == ""
	}
	if len(st.text) < 2 || strings.Trim(st.text, "-") != "" && strings.Trim(st.text, "|") != "" {
		return false
	}
	s.regions++
	s.section = "region " + strconv.Itoa(s.regions+1)
	return true
}

func (r *structure) read(p placed) {
	switch {
	case p.isMember && p.scope.owner != nil && !p.verbatim:
		r.addMember(p.scope.owner, p.line, p.scope.section)
	case p.verbatim:
		r.addUnknown(p)
	case p.declared != nil:
		r.addDeclaration(p)
	case r.addNote(p):
	default:
		if a, ok := parseArrow(p.text); ok {
			r.addArrow(p, a)
		} else if !r.addDescription(p) {
			r.addUnknown(p)
		}
	}
}

// partOf makes a thing present at a line, and a part of the block that holds it.
func (r *structure) partOf(t *thing, p placed) *part {
	own := r.mention(t.id, t.keyword, p.line)
	if t.parent != p.scope.owner {
		return own
	}
	if p.scope.unknown != "" {
		r.addFact(own, p.line, "inside "+p.scope.unknown)
	}
	if t.parent == nil {
		return own
	}
	if p.scope.section != "" {
		r.addFact(own, p.line, "in "+p.scope.section)
	}
	if keywords[t.parent.keyword] != namespace {
		parent := r.mention(t.parent.id, t.parent.keyword, p.line)
		parent.dependOn(own, p.line)
		if r.kind == stateDiagram { // what leaves a state also leaves its substates
			own.dependOn(parent, p.line)
		}
	}
	return own
}

func (r *structure) addDeclaration(p placed) {
	t, d := p.declared, p.declaration
	own := r.partOf(t, p)
	if !own.defined {
		own.kind, own.place, own.defined = d.keyword, p.place, true
	}
	for _, a := range d.takeAncestors() {
		r.draw(p, a, r.endOf(t, p), r.resolve(p, a.to.name, false))
	}
	r.addFact(own, p.line, d.text(r.twin(t)))
	if d.description != "" {
		r.describe(t, p.line, d.description)
	}
	for _, l := range p.body {
		r.describe(t, l, prose(l.text))
	}
	r.lastThing = t
}

// describe adds a line to a thing's content whose order counts.
func (r *structure) describe(t *thing, l line, text string) {
	own := r.mention(t.id, t.keyword, l)
	if r.texts[t] == nil {
		r.texts[t] = own.newList()
	}
	r.addEntry(r.texts[t], l, phrase(text, r.twin(t)))
}

// addUnknown gives a line to the nearest element that others can depend on.
func (r *structure) addUnknown(p placed) {
	owner := p.scope.owner
	for _, l := range p.lines() {
		switch {
		case owner == nil:
			r.addRest(l)
		case keywords[owner.keyword] == namespace || strings.HasPrefix(p.text, "!"):
			l.text += "  [in " + owner.id + "]"
			r.addRest(l)
		default:
			r.describe(owner, l, phrase(l.text, p.scope.section))
		}
	}
}
