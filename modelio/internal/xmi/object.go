// Package xmi reads XMI, as EMF and the UML tools write it, into a graph of
// objects, and turns that graph into system elements. Positions and XMI ids
// leave no mark on the result. What the objects mean is its callers' business.
package xmi

import (
	"iter"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// An Object is an instance of a metamodel's class.
type Object struct {
	// Role is the feature of Parent that holds the object: its tag.
	Role string
	// Space is the URI of the tag's namespace.
	Space string
	// Type is the class's name without a prefix, or "" where the file leaves it to the role.
	Type  string
	Place model.Place
	// When is the object's own condition. Only product lines have any.
	When     *presence.Formula
	Parent   *Object
	Children []*Object
	Values   []Value
	Refs     []Ref
	// ID is set on the objects that are elements. The others are content.
	ID string

	element *draft.Element // of the object, or else of its nearest owner that has one
	rank    int            // from 0, among the objects that would have the same label
	label   string
	sortKey string
}

// A Value is the text of an attribute.
type Value struct {
	Name, Text string
	When       *presence.Formula
}

// A Ref is a reference to one object.
type Ref struct {
	Name string
	// To is nil if the object was not found.
	To *Object
	// Text is the reference as written: a position, an id, or FILE#either.
	Text  string
	Place model.Place
	When  *presence.Formula
}

// Value returns the first value of a name on one line, or "". The object may be nil.
func (o *Object) Value(name string) string {
	if o != nil {
		for _, value := range o.Values {
			if value.Name == name {
				return strings.Join(strings.Fields(value.Text), " ")
			}
		}
	}
	return ""
}

// Named returns the references of a name. The object may be nil.
func (o *Object) Named(name string) (refs []Ref) {
	if o != nil {
		for _, ref := range o.Refs {
			if ref.Name == name {
				refs = append(refs, ref)
			}
		}
	}
	return refs
}

// Target returns where the first reference of a name leads, or nil. The object may be nil.
func (o *Object) Target(name string) *Object {
	if o != nil {
		for _, ref := range o.Refs {
			if ref.Name == name {
				return ref.To
			}
		}
	}
	return nil
}

// Holder returns the object or its nearest owner that has an id, or nil. The object may be nil.
func (o *Object) Holder() *Object {
	for o != nil && o.ID == "" {
		o = o.Parent
	}
	return o
}

// Adopt makes child the last of the object's children. Its old parent must let go of it.
func (o *Object) Adopt(child *Object) {
	child.Parent, o.Children = o, append(o.Children, child)
}

// All yields the object and all below it, each before its children.
func (o *Object) All() iter.Seq[*Object] {
	return func(yield func(*Object) bool) {
		for stack := []*Object{o}; len(stack) > 0; {
			next := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; !yield(next) {
				return
			}
			for i := range next.Children {
				stack = append(stack, next.Children[len(next.Children)-1-i])
			}
		}
	}
}

// Presence returns the object's condition together with those of its owners.
func (o *Object) Presence() (when *presence.Formula) {
	for ; o != nil; o = o.Parent {
		when = Both(o.When, when)
	}
	return when
}

// Both is a conjunction that keeps nil for true, and does not repeat itself.
func Both(a, b *presence.Formula) *presence.Formula {
	switch {
	case a == nil || a == b:
		return b
	case b == nil:
		return a
	}
	return presence.All(a, b)
}

// A Set holds names of features or types.
type Set map[string]bool

// SetOf returns the set of the words in a text.
func SetOf(words string) Set {
	set := Set{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
