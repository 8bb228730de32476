package plantuml

import (
	"cmp"
	"slices"
	"strings"
)

// An anchor is where an arrow ends.
type anchor struct {
	label string
	parts []*part // none for a final state, and two for the pair that an association class hangs on
}

// A drawn arrow is its content, and the elements that hold it.
type drawn struct {
	text    string
	holders []*part
}

func (r *structure) addArrow(p placed, a arrow) {
	if a.hidden || r.attachNote(p, a) {
		return
	}
	pointsLeft := a.reversed().leads() && !a.leads()
	r.draw(p, a, r.resolve(p, a.from.name, !pointsLeft), r.resolve(p, a.to.name, pointsLeft))
}

func (r *structure) draw(p placed, a arrow, from, to anchor) {
	a.from.name, a.to.name = from.label, to.label
	forward, backward := a.leads(), a.reversed().leads()
	mutual := forward == backward
	if mutual && a.reversed().String() < a.String() || !mutual && backward {
		a, from, to = a.reversed(), to, from
	}
	r.lastArrow = drawn{a.String(), from.parts}
	// How a state is entered is as much a part of it as how it is left.
	if mutual || r.kind == stateDiagram || len(from.parts) == 0 {
		r.lastArrow.holders = slices.Concat(from.parts, to.parts)
	}
	for _, holder := range r.lastArrow.holders {
		r.addFact(holder, p.line, r.lastArrow.text)
	}
	for _, tail := range from.parts {
		for _, head := range to.parts {
			if tail.dependOn(head, p.line); mutual {
				head.dependOn(tail, p.line)
			}
		}
	}
}

func (r *structure) endOf(t *thing, p placed) anchor {
	return anchor{r.label(t), []*part{r.partOf(t, p)}}
}

func (r *structure) resolve(p placed, name string, isTail bool) anchor {
	owner := p.scope.owner
	if r.kind == stateDiagram {
		if pseudo, ok := r.pseudostate(p, name, isTail); ok {
			return pseudo
		}
		return r.endOf(r.use(owner, bare(name), "state"), p)
	}
	if first, second, ok := strings.Cut(bare(name), ","); ok && name[0] == '(' {
		a, b := r.find(owner, bare(strings.TrimSpace(first))), r.find(owner, bare(strings.TrimSpace(second)))
		if a != nil && b != nil {
			return anchor{"(" + r.label(a) + ", " + r.label(b) + ")", []*part{r.partOf(a, p), r.partOf(b, p)}}
		}
	}
	if class, member := r.findMember(owner, bare(name)); class != nil {
		return anchor{r.label(class) + "::" + member, []*part{r.partOf(class, p)}}
	}
	return r.endOf(r.use(owner, bare(name), cmp.Or(shorthand(name), "class")), p)
}

// findMember splits a name such as Brake::apply, if it starts with a class.
func (r *structure) findMember(scope *thing, name string) (class *thing, member string) {
	if i := strings.LastIndex(name, "::"); i > 0 && r.find(scope, name) == nil {
		if class = r.find(scope, name[:i]); class != nil && keywords[class.keyword] != namespace {
			return class, name[i+2:]
		}
	}
	return nil, ""
}

func (r *structure) pseudostate(p placed, name string, isTail bool) (anchor, bool) {
	owner := p.scope.owner
	state, history, isHistory := strings.Cut(name, "[H")
	switch {
	case name == "[*]" && isTail:
		initial := r.endOf(r.declare(owner, declaration{keyword: "initial state", name: "initial", alias: name}), p)
		initial.label = phrase(initial.label, p.scope.section)
		return initial, true
	case name == "[*]" && owner != nil:
		return anchor{label: "[*] of " + r.label(owner)}, true
	case name == "[*]":
		return anchor{label: name}, true
	case !isHistory || state == "" && owner == nil || !strings.HasSuffix(name, "]"):
		return anchor{}, false
	case state != "":
		owner = r.use(owner, state, "state")
	}
	return anchor{r.label(owner) + "[H" + history, []*part{r.partOf(owner, p)}}, true
}
