// Package xmldoc reads XML as a tree with lines. It expands no entity beyond
// XML's own five, and so never opens a file or a URL.
package xmldoc

import "iter"

// A Name is the name of an element or an attribute.
type Name struct {
	// Space is the namespace's URI, or the prefix if nothing declares it.
	Space string
	Local string
}

// An Attr is an attribute other than a namespace declaration.
type Attr struct {
	Name
	Value string
}

// An Element is a tag with all that it holds, except comments and processing instructions.
type Element struct {
	Name
	Attrs    []Attr
	Children []*Element
	// Text is the element's own character data, without white space around it.
	Text string
	// Line is where the start tag begins.
	Line int
}

// Lookup returns the attribute of that name that has no prefix.
func (e *Element) Lookup(name string) (value string, found bool) {
	for _, attr := range e.Attrs {
		if attr.Name == (Name{Local: name}) {
			return attr.Value, true
		}
	}
	return "", false
}

// Attr is like Lookup, and takes a missing attribute for an empty one.
func (e *Element) Attr(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// All yields the children with a local name.
func (e *Element) All(name string) iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for _, child := range e.Children {
			if child.Local == name && !yield(child) {
				return
			}
		}
	}
}

// Child returns the first child with a local name, or nil.
func (e *Element) Child(name string) *Element {
	for child := range e.All(name) {
		return child
	}
	return nil
}
