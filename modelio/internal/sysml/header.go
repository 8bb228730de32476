package sysml

import (
	"cmp"
	"slices"
	"strings"
)

// A header is what a statement says before its body.
type header struct {
	// words are the keywords before the name, and opener the first word if it is a keyword.
	words  []string
	opener string
	// name and shortName are what references find the node by.
	name, shortName string
	// borrowed is set if the name is that of what the node redefines or refers to.
	borrowed   bool
	references []*reference
	// verb, from and to make up a link, such as: connect a to b.
	verb     string
	from, to []*reference
	trigger  string
}

func (h *header) has(word string) bool { return slices.Contains(h.words, word) }

func (h *header) hasAny(set map[string]bool) bool {
	return set[h.opener] || slices.ContainsFunc(h.words, func(word string) bool { return set[word] })
}

func (h *header) isLink() bool { return len(h.from)+len(h.to) > 0 }

func (h *header) kind() string {
	words := slices.DeleteFunc(slices.Clone(h.words), func(word string) bool { return !kinds[word] && !referring[word] && word != "comment" })
	return cmp.Or(strings.Join(words, " "), h.verb, "ref")
}

// A cursor walks through the tokens of a header.
type cursor []token

func (c cursor) at(i int) token {
	if i < len(c) {
		return c[i]
	}
	return token{}
}

func (c *cursor) skip(count int) { *c = (*c)[min(count, len(*c)):] }

func (c *cursor) skipPast(closer string) {
	for len(*c) > 0 && !c.at(0).is(closer) {
		c.skip(1)
	}
	c.skip(1)
}

func readHeader(tokens []token, isExpression bool) (h header) {
	c := cursor(tokens)
	role := plain
	if !isExpression {
		role = h.readName(h.readPrefix(&c), &c)
	}
	h.readReferences(c, role)
	if h.name == "" && !isExpression {
		h.borrowName()
	}
	return h
}

// readPrefix reads the keywords before a name, and returns the last.
func (h *header) readPrefix(c *cursor) (last string) {
	if c.at(0).kind == keyword {
		h.opener = c.at(0).text
	}
	for {
		switch t := c.at(0); {
		case t.kind == keyword && (prefixes[t.text] || t.is("comment", "doc", "rep")), t.kind == name && c.at(1).is("def"):
			h.words, last = append(h.words, t.text), t.text
			c.skip(1)
		case t.is("@") && last == "":
			h.words, last = append(h.words, "metadata"), "metadata"
			c.skip(1)
		case t.is("#") && c.at(1).kind == name:
			c.skip(1)
			h.references, last = append(h.references, c.reference(plain)), "#"
		case t.is("[") && last == "end":
			c.skipPast("]")
		case t.kind == name && last == "end" && c.at(1).is("[") && c.declaresAfterBrackets():
			c.skipPast("]") // in "end owner [1] part car", the end is car
		default:
			return last
		}
	}
}

func (c cursor) declaresAfterBrackets() bool {
	c.skipPast("]")
	return c.at(0).kind == keyword && (kinds[c.at(0).text] || c.at(0).is("ref"))
}

// readName takes the name, if one is declared, and returns the role of a reference that stands in its place.
func (h *header) readName(last string, c *cursor) role {
	if c.at(0).is("<") && c.at(1).kind == name && c.at(2).is(">") {
		h.shortName, h.name = c.at(1).text, c.at(1).text
		c.skip(3)
	}
	next := c.at(1)
	switch {
	case c.at(0).kind != name:
		return plain
	case last == "then" && !next.is(":", ":>", ":>>", "["):
		return plain
	case referring[last] && !next.is(":"), last == "metadata" && !next.is(":"):
		return general
	case next.is(".", "::") || next.is("to", ",") && endsFollow[last] || next.is("then") && last == "transition":
		return plain
	case next.kind == symbol && !next.is(":", ":>", ":>>", "::>", "=>", "=", ":=", "[") && last == "":
		return plain
	}
	h.name = c.at(0).text
	c.skip(1)
	return plain
}

// borrowName names a nameless node after what it redefines or refers to.
func (h *header) borrowName() {
	if h.has("metadata") {
		return
	}
	for _, wanted := range []role{redefined, general} {
		if i := slices.IndexFunc(h.references, func(r *reference) bool { return r.role == wanted && r.lends }); i >= 0 {
			h.name, h.borrowed = h.references[i].last(), true
			return
		}
	}
}

// typeName is the name of last resort. References do not find a node by it.
func (h *header) typeName() string {
	if i := slices.IndexFunc(h.references, func(r *reference) bool { return r.role == typed }); i >= 0 {
		return h.references[i].last()
	}
	return ""
}
