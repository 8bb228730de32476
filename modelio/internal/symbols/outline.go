// Package symbols finds the functions, types, variables and macros of a source
// file, and which of them each one names.
//
// The languages' readers only list declarations. What a reader cannot put a name
// to is shared: it joins the preamble, on which every symbol depends.
package symbols

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// The kinds of symbol.
const (
	function = "function"
	datatype = "type"
	variable = "variable"
	macro    = "macro"
	module   = "module"
)

// mostNesting bounds the types, modules and namespaces around a declaration.
const mostNesting = 100

// A declaration is a run of lines, and what it declares.
type declaration struct {
	// names are qualified with ".". The first holds the lines, and the others depend on it.
	names       []name
	kind        string
	first, last int
	when        *presence.Formula
	// owner is the type or module of which it is a member.
	owner string
	// context holds other lines that decide what it means, and scope says what encloses it.
	context []int
	scope   string
	// shared is set if it may bear on symbols that do not name it, and implicit if it runs around
	// its owner's other members, or without an owner around all symbols.
	shared, implicit bool
	// apart is set if its owner's other members do not depend on its lines.
	apart bool
	// pastes holds the fixed start and end of each name that a macro puts together.
	pastes [][2]string
	// notes say where it stands.
	notes []string
	// signature holds the words of a Python function that are read when it is defined.
	signature []string
	// unbound is set if it only announces a name, as Python's "global" does.
	unbound bool
}

type name struct {
	text string
	line int
}

// An outline is what a language's reader finds.
type outline struct {
	lines        []source.Line
	tokens       []source.Token
	declarations []declaration
	// ordered is set if a declaration's meaning depends on which shared ones come before it.
	ordered bool

	words   [][]string // by line
	written [][]string // by line: the words that it may change
	hasCode []bool     // by line
	// mutable holds the names of the variables that code can change, and macroWrites the words that each macro may.
	mutable     map[string]bool
	macroWrites map[string][]string
	// closer holds the index of the partner of each opening bracket.
	closer []int32
}

func newOutline(lines []source.Line, tokens []source.Token) *outline {
	o := &outline{lines: lines, tokens: tokens, words: make([][]string, len(lines)), hasCode: make([]bool, len(lines))}
	o.written, o.mutable = make([][]string, len(lines)), map[string]bool{}
	o.note(tokens)
	return o
}

func (o *outline) note(tokens []source.Token) {
	for _, token := range tokens {
		if token.IsWord() {
			o.words[token.Line] = append(o.words[token.Line], token.Text)
		}
		for line := token.Line; line <= token.Last; line++ {
			o.hasCode[line] = true
		}
	}
}

// noteQuotedNames counts the words of format strings, and strings that are a name: both can refer to a symbol.
func (o *outline) noteQuotedNames() {
	for _, token := range o.tokens {
		start := strings.IndexAny(token.Text, `"'`)
		if start < 0 {
			continue
		}
		text := token.Text[start:]
		if !strings.Contains(text, "{") && strings.ContainsAny(text, " \n") {
			continue
		}
		for ; text != ""; text = text[min(1, len(text)):] {
			if length := source.WordLength(text); length > 0 {
				o.words[token.Line], text = append(o.words[token.Line], text[:length]), text[length:]
			}
		}
	}
}

// text returns a token's text, or "" past either end.
func (o *outline) text(i int) string {
	if i < 0 || i >= len(o.tokens) {
		return ""
	}
	return o.tokens[i].Text
}

func (o *outline) is(i int, texts ...string) bool { return slices.Contains(texts, o.text(i)) }

func (o *outline) isWord(i int) bool { return o.text(i) != "" && o.tokens[i].IsWord() }

// next returns the index after a token, or after the whole group that it opens.
func (o *outline) next(i int) int { return max(i, int(o.closer[i])) + 1 }

// find returns the first of some texts from i on, outside brackets, or else end.
func (o *outline) find(i, end int, texts ...string) int {
	for i < end && !o.is(i, texts...) {
		i = o.next(i)
	}
	return min(i, end)
}

func (o *outline) pairBrackets() *source.Doubt {
	o.closer = make([]int32, len(o.tokens))
	var open []int
	for i, token := range o.tokens {
		switch token.Text {
		case "(", "[", "{":
			open = append(open, i)
		case ")", "]", "}":
			if len(open) == 0 || !slices.Contains([]string{"()", "[]", "{}"}, o.text(open[len(open)-1])+token.Text) {
				return source.Doubtf(token.Line, "this %q closes nothing", token.Text)
			}
			o.closer[open[len(open)-1]], open = int32(i), open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return source.Doubtf(o.tokens[open[len(open)-1]].Line, "this %q is never closed", o.text(open[len(open)-1]))
	}
	return nil
}

// over returns a declaration of the tokens from start up to end.
func (o *outline) over(start, end int) declaration {
	first, last := o.tokens[start].Line, o.tokens[end-1].Last
	ownsLines := (start == 0 || o.tokens[start-1].Last < first) && (end == len(o.tokens) || o.tokens[end].Line > last)
	return declaration{first: first, last: last, apart: ownsLines}
}

// add shares a declaration whose name is missing, as that of a bare "#define" is.
func (o *outline) add(d declaration) {
	if slices.ContainsFunc(d.names, func(n name) bool { return n.text == "" }) {
		d.names, d.shared = nil, true
	}
	o.declarations = append(o.declarations, d)
}

func (o *outline) noteMutable(names []name) {
	for _, name := range names {
		o.mutable[name.text] = true
	}
}

func (o *outline) nameAt(scope string, i int) name {
	return name{qualify(scope, o.text(i)), o.tokens[i].Line}
}

func qualify(scope, name string) string {
	if scope == "" || name == "" {
		return scope + name
	}
	return scope + "." + name
}

func lastSegment(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// scopeOf returns all but the last segment of a name.
func scopeOf(name string) string { return name[:max(strings.LastIndexByte(name, '.'), 0)] }

// mostDeclarations leaves room for the register header of a large microcontroller.
const mostDeclarations = 50_000

func (o *outline) checkCount() *source.Doubt {
	if len(o.declarations) > mostDeclarations {
		return source.Doubtf(0, "it has more than %d declarations", mostDeclarations)
	}
	return nil
}

// longestScope keeps a long name from being repeated without bound in those of its members.
const longestScope = 1000

func checkScope(line, depth int, scope string) *source.Doubt {
	if depth > mostNesting || len(scope) > longestScope {
		return source.Doubtf(line, "this is nested more than %d deep, or its name is longer than %d bytes", mostNesting, longestScope)
	}
	return nil
}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
