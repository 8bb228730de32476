package xmi

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// Ids repeat their owners' names and content repeats ids, so a small file could grow without end.
const (
	maxOutput = 512 << 20
	itemCost  = 100 // about the bytes that a line or a link takes beside its text
)

// A Builder makes elements of objects. An element depends on all that it refers
// to, and an owner and its members on each other, except as the fields say.
type Builder struct {
	// Ordered names the roles and references whose order has a meaning.
	Ordered Set
	// Inert names the references that are content alone.
	Inert Set
	// Mutual names, as "Type.reference" or "reference", those whose target depends on their holder too.
	Mutual Set
	// Namespaces names the types that are independent of their members, and may span files.
	Namespaces Set
	// Conditional compares content configuration by configuration.
	Conditional bool

	spent int
}

// Afford counts output of a size against the limit, and reports whether to go on.
func (b *Builder) Afford(size int) bool {
	b.spent += itemCost + size
	return b.spent <= maxOutput
}

// Check adds a fault if the limit has cut any output short.
func (b *Builder) Check(out *draft.File) {
	if b.spent > maxOutput {
		out.Faults.Errorf(model.Place{File: out.Path, Line: 1}, "limit", "the model's ids and content come to more than %d MiB; split it, or shorten its names", maxOutput>>20)
	}
}

// Identify makes an object an element, with a name in a scope that may be "".
func (b *Builder) Identify(o *Object, scope, name string) {
	if !b.Afford(4*itemCost + len(scope) + len(name)) {
		return
	}
	if o.ID = name; scope != "" {
		o.ID = scope + "." + name
	}
}

// LinkName returns the name of a link-like thing. It ends in a bracket, so that
// the name of an end is never the last segment of the link's id as well.
func LinkName(ends []string, label string) string {
	return strings.Join(ends, "->") + "(" + label + ")"
}

// Elements returns an element for each id at or below the roots, in the files' order.
func (b *Builder) Elements(roots ...*Object) []*draft.Element {
	groups := b.Group(roots...)
	elements := make([]*draft.Element, len(groups))
	w := walker{Builder: b}
	for i, twins := range groups {
		elements[i], w.lines = twins[0].element, w.lines[:0]
		var whens []*presence.Formula
		for _, o := range twins {
			whens = append(whens, o.Presence())
			if len(twins) == 1 {
				w.describe(o, "", nil)
			} else {
				w.describe(o, ordinal("", o.rank), o.Presence())
			}
			b.linkToOwner(o)
		}
		if !slices.Contains(whens, nil) {
			elements[i].When = presence.Any(whens...)
		}
		elements[i].Content = Text(w.lines)
		if b.Conditional {
			for _, line := range w.lines {
				elements[i].Pieces = append(elements[i].Pieces, model.Piece{Key: line.Key + ": " + line.Text, When: line.When})
			}
		}
	}
	return elements
}

// Group returns the objects of each id. It must come before Lines and Depend.
func (b *Builder) Group(roots ...*Object) (groups [][]*Object) {
	type key struct{ id, file string }
	index := map[key]int{}
	for _, root := range roots {
		for o := range root.All() {
			if o.ID == "" {
				if o.Parent != nil {
					o.element = o.Parent.element
				}
				continue
			}
			k := key{o.ID, o.Place.File}
			if b.Namespaces[o.Type] {
				k.file = ""
			}
			if i, seen := index[k]; seen {
				o.element, groups[i] = groups[i][0].element, append(groups[i], o)
				continue
			}
			o.element = &draft.Element{Element: model.Element{ID: o.ID, Kind: o.Kind(), Place: o.Place}}
			index[k], groups = len(groups), append(groups, []*Object{o})
		}
	}
	b.rankAll(roots, groups)
	return groups
}

func (b *Builder) linkToOwner(o *Object) {
	owner := o.Parent.Holder()
	if owner == nil {
		return
	}
	o.element.Owner = owner.ID
	if !b.Namespaces[owner.Type] {
		b.Depend(o, owner, nil)
		b.Depend(owner, o, nil)
	}
}

// Depend makes the element that holds one object depend on the one that holds another.
func (b *Builder) Depend(from, to *Object, when *presence.Formula) {
	if from.element != nil && to.element != nil && from.element != to.element && b.Afford(len(to.element.ID)) {
		from.element.DependsOn = append(from.element.DependsOn, model.Link{To: to.element.ID, When: when, Place: from.Place})
	}
}

// Kind returns the object's type in words: "InitialState" is "initial state".
func (o *Object) Kind() string {
	name := o.Type
	if name == "" {
		name = o.Role
	}
	isUpper := func(i int) bool { return 'A' <= name[i] && name[i] <= 'Z' }
	var kind strings.Builder
	for i := range len(name) {
		if i > 0 && isUpper(i) && (!isUpper(i-1) || i+1 < len(name) && !isUpper(i+1)) {
			kind.WriteByte(' ')
		}
		kind.WriteByte(name[i])
	}
	return strings.ToLower(kind.String())
}
