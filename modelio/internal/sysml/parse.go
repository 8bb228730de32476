package sysml

import (
	"slices"

	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A node is one statement.
type node struct {
	header
	slot
	text     string // the header, spelt in one way
	line     int
	parent   *node
	children []*node

	// id is that of the element that the node is, or else is content of. It is "" for the file.
	id        string
	isElement bool
	members   map[string][]*node
	// sources are the references through which the node has members that it does not own.
	sources []*reference
}

type parser struct {
	*scanner
	token  token
	tokens []token // reused for each header
}

func parse(text string, out *draft.File) *node {
	p := &parser{scanner: newScanner(text, out)}
	p.advance()
	root := &node{}
	if p.body(root, 0); p.token.kind != endOfFile {
		refuse(out, int(p.token.line), "syntax", `this "}" closes nothing; remove it, or add its "{"`)
	}
	return root
}

func (p *parser) advance() { p.token = p.next() }

func (p *parser) body(owner *node, depth int) {
	if depth > maxDepth {
		refuse(p.out, owner.line, "limit", "blocks are nested more than %d deep here; flatten them", maxDepth)
	}
	for len(p.out.Faults) == 0 && p.token.kind != endOfFile && !p.token.is("}") {
		if p.token.is(";") {
			p.advance()
			continue
		}
		n := &node{parent: owner, line: int(p.token.line)}
		owner.children = append(owner.children, n)
		tokens := p.header()
		n.text = spell(tokens)
		// What ends with its block is an expression, the result of a calculation or a constraint.
		n.header = readHeader(tokens, p.token.is("}") && (len(tokens) == 0 || !kinds[tokens[0].text]))
		switch {
		case isAnnotation(tokens):
		case p.token.is("{"):
			p.advance()
			if p.body(n, depth+1); !p.token.is("}") {
				refuse(p.out, n.line, "syntax", `the block of %q is never closed; add "}"`, words.Excerpt(n.text, 80))
			}
			p.advance()
		case p.token.kind == endOfFile && depth == 0:
			refuse(p.out, n.line, "syntax", `%q is never ended; add ";"`, words.Excerpt(n.text, 80))
		}
	}
}

// header reads up to the ";" or the body that ends a statement.
func (p *parser) header() []token {
	p.tokens = p.tokens[:0]
	braces := 0 // of expressions, as in: parts->select {in p; p.ok}
	for p.token.kind != endOfFile && !isAnnotation(p.tokens) {
		switch {
		case p.token.is("{") && (braces > 0 || awaitsOperand(p.tokens) || awaitsEffect(p.tokens)):
			braces++
		case p.token.is("}") && braces > 0:
			braces--
		case braces == 0 && p.token.is(";", "{", "}"):
			return p.tokens
		case p.token.is("by") && len(p.tokens) > 0 && p.tokens[len(p.tokens)-1].is("defined"):
			p.tokens, p.token = p.tokens[:len(p.tokens)-1], token{":", p.token.line, symbol}
		}
		p.tokens = append(p.tokens, p.token)
		p.advance()
	}
	if braces > 0 {
		refuse(p.out, int(p.tokens[0].line), "syntax", `a block in this expression is never closed; add "}"`)
	}
	return p.tokens
}

// isAnnotation reports whether the tokens are a whole comment, doc or textual representation.
func isAnnotation(tokens []token) bool {
	n := len(tokens)
	if n == 0 || tokens[n-1].kind != comment {
		return false
	}
	first := tokens[0]
	if first.is("public", "private", "protected") {
		first = tokens[1]
	}
	return first.kind == comment || first.is("doc", "comment", "rep", "language", "locale")
}

func awaitsOperand(tokens []token) bool {
	n := len(tokens)
	if n == 0 {
		return false
	}
	return tokens[n-1].is("=", ":=", "default", "(", ",", ".", ".?", "?", "??", "and", "or", "xor", "implies") ||
		n > 1 && (tokens[n-2].is("->") || n > 3 && tokens[n-2].is("::") && tokens[n-4].is("->"))
}

// awaitsEffect reports whether a transition goes on after the block, as in: accept Go do action {...} then b;
func awaitsEffect(tokens []token) bool {
	if len(tokens) < 2 || !tokens[0].is("transition", "accept", "if") && !tokens[1].is("transition") {
		return false
	}
	for _, t := range slices.Backward(tokens) {
		if t.is("do", "then", "}") {
			return t.is("do")
		}
	}
	return false
}
