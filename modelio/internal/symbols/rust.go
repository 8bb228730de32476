package symbols

import (
	"strings"
	"unicode/utf8"

	"github.com/gsnia/gsnia/modelio/internal/source"
)

// Rust returns the symbols of a Rust file, by name.
func Rust(text string) (map[string]*source.Part, *source.Doubt) {
	o, doubt := lex(text, measureRust)
	if doubt == nil {
		doubt = rustReader{o}.block(0, len(o.tokens), rustScope{})
	}
	if doubt != nil {
		return nil, doubt
	}
	o.noteWrites(0, len(o.tokens), dialect{lends: rustReader{o}.lends, unpacks: true})
	return o.link()
}

func measureRust(text string) (length int, isToken bool) {
	word := source.WordLength(text)
	switch prefix := text[:word]; {
	case strings.HasPrefix(text, "//"):
		return source.LineLength(text), false
	case strings.HasPrefix(text, "/*"):
		return nestedCommentLength(text), false
	case text[0] == '"':
		return quoted(text, 0, `"`, true)
	case text[0] == '\'':
		if _, size := utf8.DecodeRuneInString(text[1:]); strings.HasPrefix(text[1:], `\`) || strings.HasPrefix(text[1+size:], "'") {
			return quoted(text, 0, "'", false)
		}
		return 1 + source.WordLength(text[1:]), true // a lifetime
	case prefix == "r" || prefix == "br" || prefix == "cr":
		body := strings.TrimLeft(text[word:], "#")
		if start := len(text) - len(body); strings.HasPrefix(body, `"`) {
			closing := `"` + text[word:start]
			if end := strings.Index(body[1:], closing); end >= 0 {
				return start + 1 + end + len(closing), true
			}
			return -1, true
		} else if start == word+1 {
			return start, false // r#type is the name "type"
		}
	}
	return max(word, source.SignLength(text)), true
}

func nestedCommentLength(text string) int {
	for i, depth := 0, 0; i < len(text)-1; i++ {
		switch text[i : i+2] {
		case "/*":
			depth, i = depth+1, i+1
		case "*/":
			if depth, i = depth-1, i+1; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

type rustReader struct{ *outline }

// lends reports whether the name at i is borrowed mutably, or locked.
func (r rustReader) lends(i int) bool {
	return r.is(i-1, "mut") && r.is(i-2, "&", "raw") || r.is(i-3, "addr_of_mut") ||
		r.is(i+1, ".") && r.is(i+2, "lock", "try_lock", "borrow", "with")
}

type rustScope struct {
	owner string
	depth int
	// header holds the lines that open the enclosing impl or extern block, of which a file may have many.
	header []int
	// ofTrait is set in the implementation of a trait, whose methods run without being named.
	ofTrait bool
}

var (
	rustModifiers = wordSet("pub async unsafe safe default auto extern")
	rustKinds     = map[string]string{
		"fn": function, "struct": datatype, "enum": datatype, "union": datatype, "type": datatype, "trait": datatype,
		"const": variable, "static": variable, "mod": module, "macro_rules": macro, "macro": macro,
	}
)

func (r rustReader) block(i, end int, scope rustScope) (doubt *source.Doubt) {
	if i < end {
		doubt = checkScope(r.tokens[i].Line, scope.depth, scope.owner)
	}
	for scope.depth++; i < end && doubt == nil; {
		if i, doubt = r.item(i, end, scope); doubt == nil {
			doubt = r.checkCount()
		}
	}
	return doubt
}

// keyword skips an item's attributes and modifiers.
func (r rustReader) keyword(i, end int) int {
	for i < end {
		switch text := r.text(i); {
		case text == "#" && r.is(i+1, "["), text == "pub" && r.is(i+1, "("):
			i = r.next(i + 1)
		case rustModifiers[text], strings.HasPrefix(text, `"`), text == "const" && r.is(i+1, "fn", "unsafe", "async", "extern", "trait", "impl"):
			i++
		default:
			return i
		}
	}
	return end
}

// itemEnd returns the index of the brace or semicolon that ends an item's head.
func (r rustReader) itemEnd(keyword, end int) int {
	if r.is(keyword, "#") && r.is(keyword+1, "!") && r.is(keyword+2, "[") {
		return r.next(keyword+2) - 1
	}
	if r.is(keyword, "const", "static", "type", "use") {
		return r.find(keyword, end, ";")
	}
	i := r.find(keyword, end, "{", ";")
	for r.is(i, "{") && r.is(r.next(i), ">", ",") { // Buffer<{ N + 1 }>
		i = r.find(r.next(i), end, "{", ";")
	}
	return i
}

func (r rustReader) item(start, end int, scope rustScope) (next int, doubt *source.Doubt) {
	keyword := r.keyword(start, end)
	body := r.itemEnd(keyword, end)
	if body >= end {
		return end, source.Doubtf(r.tokens[start].Line, "this item never ends")
	}
	next = r.next(body)
	if keyword == body && r.is(body, "{") && keyword > start { // extern "C" {…} is no scope
		scope.header = source.Span(r.tokens[start].Line, r.tokens[body].Line)
		return next, r.block(body+1, next-1, scope)
	}
	d := r.over(start, next)
	d.kind, d.owner, d.context, d.implicit = rustKinds[r.text(keyword)], scope.owner, scope.header, scope.ofTrait
	named := keyword + 1
	if r.is(named, "mut", "!") {
		named++
	}
	inner := rustScope{depth: scope.depth}
	switch {
	case r.is(keyword, "impl") && r.is(body, "{"):
		var subject int
		subject, inner.ofTrait = r.implemented(keyword, body)
		d.kind, d.names, d.shared = datatype, []name{r.nameAt(scope.owner, subject)}, r.isBlanket(keyword, subject)
		inner.header = source.Span(d.first, r.tokens[body].Line)
	case d.kind != "" && r.isWord(named) && !r.is(named, "_"):
		d.names = []name{r.nameAt(scope.owner, named)}
		d.shared = d.kind == module && r.is(body, ";") && keyword > start && r.is(start, "#") // #[macro_use] mod m;
	default:
		d.shared = true
	}
	if d.shared && scope.owner != "" { // it stays among its owner's fields
		d.shared, d.apart, d.implicit = false, false, true
	}
	if r.is(keyword, "static") {
		r.noteMutable(d.names)
	}
	r.add(d)
	if r.is(keyword, "impl", "trait", "mod") && r.is(body, "{") && len(d.names) > 0 {
		inner.owner = d.names[0].text
		doubt = r.block(body+1, next-1, inner)
	}
	return next, doubt
}

// implemented finds the name of the type in "impl<…> Trait for path::Type<…> where …". It returns keyword if there is none.
func (r rustReader) implemented(keyword, body int) (subject int, ofTrait bool) {
	subject = keyword
	for i, depth := keyword+1, 0; i < body && !r.is(i, "where"); i = r.next(i) {
		switch {
		case r.is(i, "<"):
			depth++
		case r.is(i, ">"):
			depth--
		case depth == 0 && r.is(i, "for"):
			subject, ofTrait = keyword, true
		case depth == 0 && r.isWord(i) && !r.is(i, "mut", "const", "dyn"):
			subject = i
		}
	}
	return subject, ofTrait
}

// isBlanket reports whether an impl is for types that code need not name: tuples, arrays, or a type parameter.
func (r rustReader) isBlanket(keyword, subject int) bool {
	return subject == keyword || r.find(keyword, subject, r.text(subject)) < subject && r.is(keyword+1, "<")
}
