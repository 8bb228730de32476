package sysml

import (
	"slices"
	"strings"
)

// A role says what a header does with a reference.
type role uint8

const (
	plain role = iota // an end of a link, or a name in an expression
	typed
	general // specialised, subsetted, performed, aliased: the node has its members too
	redefined
	importsName
	importsMembers
	importsAll // the members' members too
)

// A reference is a path such as Parts::car.engine.
type reference struct {
	slot
	// holder is the statement that it stands in.
	holder *node
	steps  []step
	role   role
	// lends is set if a nameless node takes this name.
	lends bool
	line  int
}

type step struct {
	name string
	// chained is set after a ".", which needs what stands before it. A "::" only qualifies.
	chained bool
}

func (r *reference) last() string { return r.steps[len(r.steps)-1].name }

func (r *reference) String() string {
	names := make([]string, len(r.steps))
	for i, s := range r.steps {
		names[i] = s.name
	}
	return strings.Join(names, ".")
}

func (c *cursor) reference(role role) *reference {
	r := &reference{steps: []step{{name: c.at(0).text}}, role: role, line: int(c.at(0).line)}
	for c.skip(1); c.at(0).is("::", ".") && c.at(1).kind == name; c.skip(2) {
		r.steps = append(r.steps, step{c.at(1).text, c.at(0).is(".")})
	}
	for ; role >= importsName && c.at(0).is("::") && c.at(1).is("*", "**"); c.skip(2) {
		if r.role = importsMembers; c.at(1).is("**") {
			r.role = importsAll
		}
	}
	return r
}

var (
	rolesAfter = map[string]role{":": typed, ":>": general, "::>": general, ":>>": redefined, "import": importsName, "expose": importsName}
	// endsFollow holds the kinds whose ends may follow with no keyword, as in: flow a to b.
	endsFollow = setOf("dependency flow interface message")
	linkVerbs  = setOf("allocate bind connect first from")
)

// A side is the list of a link's ends that the references now go to.
type side uint8

const (
	neither side = iota
	tail
	head
)

// readReferences reads the rest of a header. Every name in it counts as a reference.
func (h *header) readReferences(c cursor, role role) {
	lends, depth := role == general, 0
	ends := h.firstSide(c, role)
	for len(c) > 0 {
		t := c.at(0)
		if t.kind == name {
			r := c.reference(role)
			r.lends, h.references = lends, append(h.references, r)
			if depth == 0 && !c.at(0).is("::>") {
				h.addEnd(r, ends)
			}
			continue
		}
		c.skip(1)
		switch {
		case t.is("[", "{"), t.is("(") && ends == neither:
			depth, role = depth+1, plain
		case t.is("]", "}"), t.is(")") && depth > 0:
			depth--
		case t.kind == comment || t.is(",", "~", "all", "(", ")") || depth > 0:
		case t.is("::>") && ends != neither:
		case t.is("for") && h.has("alias"):
			role = general
		default:
			if t.is("accept") && c.at(0).kind != endOfFile {
				h.trigger = triggerOf(c)
			}
			role, lends, ends = rolesAfter[t.text], t.is(":>>", "::>"), h.sideAfter(t, ends)
		}
	}
	if h.verb == "" && len(h.to) == 0 {
		h.from = nil
	}
}

func (h *header) firstSide(c cursor, role role) side {
	if len(h.words) == 0 || h.name != "" || c.at(0).kind != name && !c.at(0).is("(", "[") {
		return neither
	}
	switch last := h.words[len(h.words)-1]; {
	case last == "then" && role == plain:
		h.verb = "then"
		return head
	case endsFollow[last] || last == "transition" || last == "satisfy":
		return tail
	}
	return neither
}

func (h *header) sideAfter(t token, now side) side {
	switch {
	case t.kind == keyword && linkVerbs[t.text]:
		if h.verb = t.text; t.is("from", "first") {
			h.verb = ""
		}
		return tail
	case t.is("to") && len(h.from) > 0 && now == tail, t.is("=") && h.verb == "bind" && now == tail, t.is("by") && h.has("satisfy"), t.is("about"):
		return head
	case t.is("then"), t.is("else") && h.opener == "else":
		h.verb = "then"
		return head
	}
	return neither
}

func (h *header) addEnd(r *reference, to side) {
	switch to {
	case tail:
		h.from = append(h.from, r)
	case head:
		h.to = append(h.to, r)
	}
}

// triggerOf returns what a transition accepts.
func triggerOf(c cursor) string {
	length := slices.IndexFunc(c, func(t token) bool { return t.is("if", "do", "then", "accept") })
	if length < 0 {
		length = len(c)
	}
	return spell(c[:length])
}
