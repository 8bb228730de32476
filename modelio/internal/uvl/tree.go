package uvl

import (
	"slices"
	"strconv"

	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

var groupWords = []string{"mandatory", "optional", "or", "alternative"}

func (p *parser) atGroup() bool {
	return p.is(symbol, "[") || p.next.kind == word && slices.Contains(groupWords, p.next.text)
}

func (p *parser) root() {
	at, name := p.place(), p.featureName()
	switch {
	case p.mount == nil:
		p.describe(p.Root(name, at))
	case p.mount.Name == name:
		p.describe(p.mount)
	default:
		p.importer.fail("unknown-feature", "%q is not the root of %s, which alone can stand in this tree; write %q", p.mount.Name, p.path, name)
	}
}

// featureName reads the start of a feature's line.
func (p *parser) featureName() string {
	if p.atGroup() {
		p.fail("syntax", "a feature should be here, but %s starts a group; indent a group one step below its feature", p.next)
	}
	first, name := p.next, p.reference()
	if first.kind == word && (p.next.kind == word || p.next.kind == quoted) && !p.is(word, "cardinality") {
		switch name {
		case "Boolean":
			name = p.reference()
		case "Integer", "Real", "String":
			p.notBoolean("the typed feature " + p.next.String() + " (" + name + ")")
		}
	}
	if p.is(word, "cardinality") {
		p.notBoolean("the feature cardinality of " + strconv.Quote(name))
	}
	return p.qualified(name)
}

// describe reads all that follows a feature's name: its attributes and its groups.
func (p *parser) describe(f *featuretree.Feature) {
	if p.is(symbol, "{") && p.attributes() {
		p.Abstract(f)
	}
	p.mountImport(f)
	p.block(func() { p.group(f) })
}

func (p *parser) group(parent *featuretree.Feature) {
	g, start := &featuretree.Group{Parent: parent, Most: featuretree.Unbounded, Place: p.place()}, p.next
	switch {
	case p.take(word, "mandatory"), p.take(word, "optional"):
	case p.take(word, "or"):
		g.Least = 1
	case p.take(word, "alternative"):
		g.Least, g.Most = 1, 1
	case p.take(symbol, "["):
		g.Least, g.Most = p.cardinality()
	default:
		p.fail("syntax", "%s is directly under the feature %q; put it under mandatory, optional, or, alternative or [n..m], or correct its indentation", start, parent.Name)
	}
	p.block(func() {
		at := p.place()
		child := p.Child(parent, p.featureName(), at)
		if g.Members = append(g.Members, child); start.text == "mandatory" {
			p.Mandatory(parent, child)
		}
		p.describe(child)
	})
	if len(g.Members) == 0 {
		p.Fail(g.Place, "syntax", "this group of %q has no feature; indent its features one step below it, or remove it", parent.Name)
	}
	p.Group(g)
}

// cardinality reads the rest of [n], [n..m] or [n..*].
func (p *parser) cardinality() (least, most int) {
	const advice = "write a group's cardinality as [2], [1..3] or [1..*]"
	bound := func() int {
		n, err := strconv.ParseUint(p.next.text, 10, 31)
		if err != nil {
			p.fail("syntax", "%s is no number of features; %s", p.next, advice)
		}
		p.advance()
		return int(n)
	}
	least = bound()
	switch {
	case !p.take(symbol, ".."):
		most = least
	case p.take(symbol, "*"):
		most = featuretree.Unbounded
	default:
		most = bound()
	}
	if least > most {
		p.fail("invalid-value", "a group cannot have at least %d and at most %d features; swap the bounds", least, most)
	}
	if !p.take(symbol, "]") {
		p.fail("syntax", "%s is out of place; %s", p.next, advice)
	}
	return least, most
}

// attributes reads a pair of braces. Of all within them, only constraints and "abstract" mean something here.
func (p *parser) attributes() (abstract bool) {
	p.list("}", func() {
		switch {
		case p.take(word, "constraint"):
			p.constraint()
		case p.take(word, "constraints"):
			if !p.is(symbol, "[") {
				p.fail("syntax", `expected "[" after "constraints", but found %s; write them as [A => B, C]`, p.next)
			}
			p.list("]", p.constraint)
		default:
			if p.reference() == "abstract" {
				abstract = !p.is(word, "false")
			}
			p.value()
		}
	})
	return abstract
}

// value passes over an attribute's value, which may be missing.
func (p *parser) value() {
	switch {
	case p.is(symbol, "{"):
		p.attributes()
	case p.is(symbol, "["):
		p.list("]", p.value)
	case p.next.kind == quoted || p.next.kind == text:
		p.advance()
	default:
		p.take(symbol, "-")
		for more := true; more; more = p.take(symbol, ".") {
			if p.next.kind == word {
				p.advance()
			}
		}
	}
}

// list reads from an opening bracket to the closing one, with commas between items.
func (p *parser) list(closing string, item func()) {
	opening := p.next
	for p.advance(); !p.take(symbol, closing) && !p.Failed(); {
		if item(); !p.take(symbol, ",") && !p.is(symbol, closing) {
			p.fail("syntax", `expected "," or the %q that closes the %s of line %d, but found %s`, closing, opening, opening.line, p.next)
		}
	}
}
