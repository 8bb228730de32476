// Package uvl reads feature models in the Boolean level of the Universal Variability Language.
package uvl

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

// Readers holds the reader of UVL.
var Readers = []*draft.Reader{{Name: "UVL (.uvl)", Roles: []draft.Role{draft.Features}, Extensions: []string{".uvl"}, Read: read}}

// A composition is a model with all that it imports.
type composition struct {
	in    *draft.Input
	out   *draft.File
	tree  *featuretree.Builder
	depth int
	// What imports have added so far.
	files, bytes int
}

// A parser reads one file of a composition.
type parser struct {
	scanner
	*composition
	importer *parser
	prefix   string               // of the names in an imported file
	mount    *featuretree.Feature // what an imported file's root stands for
	imports  map[string]*imported // by alias
}

func read(in *draft.Input, out *draft.File) {
	c := &composition{in: in, out: out, tree: featuretree.New(out)}
	c.parser(in.Path, in.Text).file()
	c.tree.Finish()
}

func (c *composition) parser(path, text string) *parser {
	return &parser{scanner: scanner{Builder: c.tree, path: path, rest: text, line: 1}, composition: c, imports: map[string]*imported{}}
}

func (p *parser) file() {
	hasTree := false
	p.advance()
	for margin := p.indent; p.next.kind != endOfFile; {
		switch {
		case p.indent != margin:
			p.misindented()
		case p.take(word, "namespace"):
			p.reference()
			p.endLine()
		case p.take(word, "include"):
			p.block(p.level)
		case p.take(word, "imports"):
			p.block(p.importLine)
		case p.take(word, "features"):
			p.block(func() {
				if hasTree {
					p.fail("syntax", "%s would be a second root; indent it under a group of the first", p.next)
				}
				hasTree = true
				p.root()
			})
		case p.take(word, "constraints"):
			p.block(func() {
				p.constraint()
				p.endLine()
			})
		default:
			p.fail("syntax", "%s is at the margin, where only namespace, include, imports, features and constraints may be; indent it", p.next)
		}
	}
	if !hasTree {
		p.Fail(model.Place{File: p.path, Line: 1}, "syntax", `there is no feature tree; add a line "features", with the root indented below it`)
	}
}

// block ends a line, and has item read each line that is indented below it.
func (p *parser) block(item func()) {
	outer := p.indent
	p.endLine()
	for inner := p.indent; p.indent > outer && !p.Failed(); {
		if p.indent != inner {
			p.misindented()
			return
		}
		p.nested(item)
	}
}

func (p *parser) nested(part func()) {
	// A level of the tree takes two: its feature and its group.
	if p.depth++; p.depth > 2*featuretree.MaxNesting {
		p.fail("limit", "the model is nested more than %d deep; flatten it", featuretree.MaxNesting)
	} else {
		part()
	}
	p.depth--
}

func (p *parser) misindented() {
	p.fail("syntax", "the indentation of %s fits no line above it; line it up with its siblings, and do not mix tabs and spaces", p.next)
}

func (p *parser) endLine() {
	if !p.take(endOfLine, "") {
		p.fail("syntax", "expected the end of the line, but found %s; a name with spaces or signs goes in double quotes", p.next)
	}
}

// reference reads a name, whose parts are joined by dots.
func (p *parser) reference() string {
	var parts []string
	for more := true; more; more = p.take(symbol, ".") {
		if p.next.kind != word && p.next.kind != quoted {
			p.fail("syntax", "expected a name, but found %s; a name with spaces or signs goes in double quotes", p.next)
			break
		}
		p.Grow(len(parts), p.place())
		parts = append(parts, p.next.text)
		p.advance()
	}
	return strings.Join(parts, ".")
}

// level reads a language level, under its present name or its first.
func (p *parser) level() {
	if !slices.Contains([]string{"Boolean", "SAT-level"}, p.next.text) {
		p.notBoolean("the language level " + p.next.String())
	}
	p.advance()
	if p.take(symbol, ".") && !p.take(symbol, "*") && !p.take(word, "group-cardinality") {
		p.notBoolean("the language level " + p.next.String())
	}
	p.endLine()
}

func (p *parser) notBoolean(what string) {
	p.fail("unsupported", "%s is beyond UVL's Boolean level, and gsnia's features are only on or off; remove it, or convert the model to that level", what)
}
