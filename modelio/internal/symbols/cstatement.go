package symbols

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// A cStatement is a declaration or a definition, as far as it has been read.
type cStatement struct {
	scope cScope
	// tags are the records that it defines, and names all else.
	tags, names []name
	declarator  cDeclarator

	isFunction, hasBody, isTypedef, overrides, shared bool
	// initialising is set after "=", and constructing after the colon of a constructor.
	initialising, constructing bool
}

// statement reads one declaration, and returns the index after it.
func (r *cReader) statement(start, end int, scope cScope) int {
	s := &cStatement{scope: scope}
	i := start
	for done := false; i < end && !done && r.doubt == nil; {
		i, done = r.step(s, i, end)
	}
	i = min(i, end)
	r.endDeclarator(s)
	if !r.branch(start).Within(r.branch(i-1)) && r.doubt == nil && !scope.inRecord {
		r.doubt = source.Doubtf(r.tokens[start].Line, "this declaration ends in another branch of an #if")
	}
	if names := slices.Concat(s.tags, s.names); len(names) > 0 {
		r.declare(s, names, r.over(start, i))
		if !s.isFunction && !s.isTypedef && !scope.inRecord {
			r.noteVariables(s.names, start, i)
		}
	} else {
		r.invocation(start, i, scope)
	}
	// A macro on a line of its own may be an attribute of what follows, or a declaration that needs no semicolon.
	if looksLikeMacro(r.text(start)) && r.is(start+1, "(") && r.isName(start+2) {
		if after := r.next(start + 1); after < i && r.isWord(after) && r.tokens[after].Line > r.tokens[after-1].Line {
			r.invocation(start, after, scope)
		}
	}
	return i
}

func (r *cReader) declare(s *cStatement, names []name, d declaration) {
	d.names, d.kind, d.owner = names, variable, s.scope.owner
	own := lastSegment(names[0].text)
	switch {
	case len(s.tags) > 0 || s.isTypedef:
		d.kind, d.apart = datatype, false
	case s.isFunction:
		d.kind = function
	}
	if s.scope.inRecord && len(s.tags) == 0 && (d.kind != function || d.owner == "" || !s.hasBody && looksLikeMacro(own)) {
		return // a field
	}
	if outer := scopeOf(names[0].text); outer != s.scope.path && !s.scope.inRecord {
		d.owner = outer // void Alarm::raise()
	}
	unnamed := strings.HasPrefix(own, "operator") && source.WordLength(own) < len(own)
	d.implicit = unnamed || s.overrides || strings.TrimPrefix(own, "~") == lastSegment(d.owner)
	d.shared = !s.scope.inRecord && (s.shared || unnamed && d.owner == "")
	r.place(d, s.scope)
}

// step reads the token at i, with all that belongs to it.
func (r *cReader) step(s *cStatement, i, end int) (next int, done bool) {
	switch text := r.text(i); {
	case text == ";":
		return i + 1, true
	case text == "{":
		return r.braces(s, i, end)
	case s.constructing:
	case text == ",":
		r.endDeclarator(s)
		s.declarator, s.initialising = cDeclarator{typed: true}, false
	case s.initialising:
	case text == "=":
		s.initialising = true
	case text == ":":
		s.constructing = s.declarator.hasParameters
		s.initialising = !s.constructing // the width of a bit field
	case text == "typedef":
		s.isTypedef = true
	case text == "using" && r.isWord(i+1) && r.is(i+2, "="):
		s.isTypedef, s.declarator.typed = true, true
	case text == "using", text == "friend" && r.is(i+1, "class", "struct"),
		r.is(i, "import", "module") && r.is(i-1, "", ";", "export") && r.is(i+2, ";", ".", ":"):
		s.shared = true
		return r.find(i, end, ";"), false
	case text == "override" || text == "final":
		s.overrides = true
	case r.is(i, "public", "protected", "private") && r.is(i+1, ":") && s.scope.inRecord:
		return i + 2, true // what came before was a macro
	case r.is(i, "struct", "class", "union", "enum") && !s.declarator.closed:
		if s.declarator.hasParameters { // of a macro, which may have declared anything
			s.shared = s.shared || !r.is(i-1, "typedef") && r.tokens[i-1].Last < r.tokens[i].Line-1
			s.declarator = cDeclarator{}
		}
		return r.record(s, i, end), false
	default:
		return r.declaratorStep(&s.declarator, i, end), false
	}
	return r.next(i), false
}

// braces reads a function's body, or an initialiser.
func (r *cReader) braces(s *cStatement, i, end int) (next int, done bool) {
	next = r.next(i)
	if s.initialising || s.isTypedef || s.constructing && !r.is(i-1, ")", "}", ".") {
		return next, false
	}
	s.hasBody = s.declarator.hasParameters
	if !s.hasBody && r.is(next, ";", ",") {
		return next, false // int x{1};
	}
	if !s.hasBody {
		s.shared = true // a macro hides what this is
	}
	goesOn := r.is(next, "catch", "{", ",") || r.isName(next) && r.is(next+1, ";", ",", "=", "[")
	if goesOn && next < end && !r.is(next, "catch", "{") { // PACKED(struct) {…} header;
		r.endDeclarator(s)
		s.declarator = cDeclarator{typed: true}
	}
	return next, !goesOn
}

// record reads "struct" and its like, with the definition if one follows.
func (r *cReader) record(s *cStatement, keyword, end int) int {
	s.declarator.typed = true
	first := keyword + 1
	if r.is(first, "class", "struct") {
		first++
	}
	var tag name
	afterTag, i := 0, first
	for inHead := true; inHead && i < end; {
		switch {
		case r.is(i+1, "(") && (i == first && looksLikeMacro(r.text(i)) || cAttributes[r.text(i)]):
			i = r.next(i + 1)
		case r.is(i, "[") && r.is(i+1, "["), r.is(i, "final"):
			i = r.next(i)
		case r.isName(i):
			line := r.tokens[i].Line
			tag.text, i = r.qualifiedName(i, end)
			tag, afterTag = name{qualify(s.scope.path, tag.text), line}, cmp.Or(afterTag, i)
		default:
			inHead = false
		}
	}
	if r.is(i, ":") {
		i = r.find(i, end, "{", ";")
	}
	if tag.text != "" && (r.is(i, "{") || r.is(i, ";") && i == afterTag) {
		s.tags = append(s.tags, tag)
	}
	if !r.is(i, "{") {
		return cmp.Or(afterTag, i)
	}
	if r.is(keyword, "enum") {
		r.enumerators(s, i, tag, first > keyword+1)
	} else {
		inner := s.scope
		inner.inRecord, inner.owner, inner.path = true, tag.text, cmp.Or(tag.text, inner.path)
		r.block(i+1, r.next(i)-1, inner)
	}
	return r.next(i)
}

func (r *cReader) enumerators(s *cStatement, brace int, tag name, scoped bool) {
	scope, end := s.scope.path, r.next(brace)-1
	if scoped {
		scope = tag.text
	}
	for i := brace + 1; i < end; i = r.next(i) {
		// The last enumerator of one branch needs no comma before the first of the next.
		if !r.isName(i) || !r.is(i-1, "{", ",") && r.branch(i) == r.branch(i-1) {
			continue
		}
		s.tags = append(s.tags, r.nameAt(scope, i))
		s.shared = s.shared || r.is(i+1, "(") && !s.scope.inRecord // a macro lists them
	}
}
