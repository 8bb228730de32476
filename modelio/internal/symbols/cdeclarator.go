package symbols

import (
	"slices"
	"strings"
)

var (
	cTypes = wordSet(`void char short int long float double signed unsigned bool _Bool _Complex wchar_t char8_t char16_t char32_t
		auto __int128 __signed__ concept`)
	cQualifiers = wordSet(`const volatile static extern inline register restrict constexpr consteval constinit virtual explicit friend
		mutable thread_local _Thread_local _Noreturn _Atomic typename template export noexcept try catch requires struct class union enum
		__inline __inline__ __restrict __restrict__ __extension__ __thread __const __volatile__ namespace`)
	// cAttributes are followed by parentheses that hold no parameters.
	cAttributes = wordSet(`__attribute__ __attribute __declspec alignas _Alignas asm __asm __asm__ noexcept throw explicit requires catch
		static_assert _Static_assert`)
	cTypeOperators = wordSet(`decltype typeof __typeof __typeof__ _Atomic _BitInt`)
)

// longestArguments bounds the search for the end of a template's arguments.
const longestArguments = 400

// A cDeclarator collects the words that may be the name in a declaration. With
// the macros of other files unknown, several may be: each of those gets to be one.
type cDeclarator struct {
	candidates []cCandidate
	// typed is set once a keyword has given the type, and closed once no name can follow.
	typed, closed, hasParameters bool
}

type cCandidate struct {
	name
	// parameters is the index of the parenthesis that follows it, or 0.
	parameters int
	// sure is set of a name in parentheses, and first of a word that stands where the type belongs.
	sure, first bool
}

func (c cCandidate) looksLikeMacro() bool {
	return !c.sure && !strings.Contains(c.text, ".") && looksLikeMacro(c.text)
}

func looksLikeMacro(word string) bool {
	return strings.HasPrefix(word, "__") || strings.ToUpper(word) == word
}

func (r *cReader) isName(i int) bool {
	text := r.text(i)
	return r.isWord(i) && !cTypes[text] && !cQualifiers[text] && !cAttributes[text] && !cTypeOperators[text]
}

func (r *cReader) declaratorStep(d *cDeclarator, i, end int) int {
	switch text := r.text(i); {
	case (cAttributes[text] || cTypeOperators[text]) && r.is(i+1, "("):
		d.typed = d.typed || cTypeOperators[text]
		return r.next(i + 1)
	case text == "template":
		return r.afterArguments(i+1, end)
	case cTypes[text]:
		d.typed = true
	case text == "->", text == "requires" && d.hasParameters:
		d.closed = true
	case text == "*" || text == "&" || text == "&&":
		if !d.hasParameters || len(d.candidates) == 1 && d.candidates[0].first { // all so far was the type
			*d = cDeclarator{typed: true}
		}
	case text == "(":
		r.parenthesis(d, i)
	case r.isName(i) || text == "~" && r.isName(i+1):
		text, next := r.qualifiedName(i, end)
		if !d.closed {
			d.candidates = append(d.candidates, cCandidate{name: name{text, r.tokens[i].Line}, first: !d.typed && len(d.candidates) == 0})
		}
		return next
	}
	return r.next(i)
}

// parenthesis reads a list of parameters, or the parentheses around a name.
func (r *cReader) parenthesis(d *cDeclarator, open int) {
	if d.closed {
		return
	}
	var last *cCandidate
	if len(d.candidates) > 0 {
		last = &d.candidates[len(d.candidates)-1]
	}
	if inner := r.wrappedName(open, last); inner > 0 {
		c := cCandidate{name: r.nameAt("", inner), sure: true}
		if r.is(inner+1, "(", ",") || !r.is(inner-1, "*", "&", "const") && r.is(r.next(open), "(") {
			c.parameters = open
		}
		d.candidates, d.hasParameters = append(d.candidates, c), true
		return
	}
	d.hasParameters = true
	if last != nil && last.parameters == 0 && !last.sure {
		last.parameters = open
	}
}

// wrappedName finds the name in "(*name)(…)", "(name)(…)", "MACRO(name(…))" and "MACRO(name, (…))"; or else returns 0.
func (r *cReader) wrappedName(open int, last *cCandidate) int {
	if last != nil && last.sure {
		return 0
	}
	end := min(r.next(open)-1, open+longestArguments)
	if r.is(end-2, "*") && r.isName(end-1) && r.is(end+1, "(") && r.find(open+1, end, ",") == end {
		return end - 1
	}
	if r.is(open+1, "*", "&", "^") || r.is(end+1, "(", "[") && !r.is(end+2, "[") {
		found := 0
		for i := open + 1; i < end && (found == 0 || !r.is(i, "(", "[", ",")); i++ {
			if r.isName(i) {
				found = i
			}
		}
		return found
	}
	if last != nil && !last.first && last.looksLikeMacro() && r.isName(open+1) &&
		(r.is(open+2, "(") && !r.is(open+3, "*") && r.next(open+2) == end || r.is(open+2, ",") && r.is(open+3, "(")) {
		return open + 1
	}
	return 0
}

// qualifiedName reads "Alarm<T>::~Alarm" as "Alarm.~Alarm".
func (r *cReader) qualifiedName(i, end int) (text string, next int) {
	for i < end && len(text) < longestScope {
		segment := r.text(i)
		switch i++; segment {
		case "~":
			segment, i = "~"+r.text(i), i+1
		case "operator":
			start := i
			for i < end && i-start < 16 && !r.is(i, ";", "{") && (i == start || !r.is(i, "(")) {
				i = r.next(i)
			}
			segment += " "
			for j := start; j < min(i, start+32); j++ {
				segment += r.text(j)
			}
			if !r.isWord(start) {
				segment = strings.Replace(segment, " ", "", 1)
			}
			return qualify(text, strings.ReplaceAll(segment, ".", "")), i
		}
		text, i = qualify(text, segment), r.afterArguments(i, end)
		if !r.is(i, "::") || !r.isWord(i+1) && !r.is(i+1, "~") {
			break
		}
		i++
	}
	return text, i
}

// afterArguments skips "<…>", if that is at start.
func (r *cReader) afterArguments(start, end int) int {
	depth := 0
	for i := start; r.is(start, "<") && i < min(end, start+longestArguments) && !r.is(i, ";"); i = r.next(i) {
		if !r.spend(1, r.tokens[i].Line) {
			break
		}
		if r.is(i, "<") {
			depth++
		} else if r.is(i, ">") {
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return start
}

// endDeclarator settles which candidates are names.
func (r *cReader) endDeclarator(s *cStatement) {
	for _, c := range r.chosen(s) {
		s.names = append(s.names, name{qualify(s.scope.path, c.text), c.line})
		s.isFunction = s.isFunction || c.parameters > 0 && !r.holdsValues(c.parameters)
	}
	s.declarator.candidates = nil
}

// holdsValues tells the arguments of an attribute or a constructor from parameters.
func (r *cReader) holdsValues(open int) bool {
	return !r.isWord(open+1) && !r.is(open+1, ")", ".", "::", "[", "*")
}

func (r *cReader) chosen(s *cStatement) []cCandidate {
	all := s.declarator.candidates
	if len(all) == 0 {
		return nil
	}
	keep := func(wanted func(cCandidate) bool) []cCandidate {
		return slices.DeleteFunc(slices.Clone(all), func(c cCandidate) bool { return !wanted(c) })
	}
	isCall := func(c cCandidate) bool { return c.parameters > 0 && !r.holdsValues(c.parameters) }
	// Only a constructor, a conversion or an old-style function has no type before its name.
	untyped := s.hasBody || s.scope.inRecord || strings.Contains(all[0].text, ".")
	if found := keep(func(c cCandidate) bool { return c.sure || isCall(c) && !c.looksLikeMacro() && (!c.first || untyped) }); len(found) > 0 {
		return found
	}
	found := keep(func(c cCandidate) bool { return !c.first })
	if len(found) == 0 && s.hasBody {
		return r.macroBody(all[0])
	}
	if call := slices.IndexFunc(found, isCall); call >= 0 && s.hasBody {
		return found[call : call+1]
	}
	// Unless the type may be a macro too, a plain word is the name and the macros are attributes.
	plain := keep(func(c cCandidate) bool { return !c.first && !c.looksLikeMacro() })
	if len(plain) > 0 && (!all[0].first || !all[0].looksLikeMacro()) {
		return plain
	}
	if len(plain) > 0 {
		return found[slices.Index(found, plain[0]):]
	}
	if call := slices.IndexFunc(found, isCall); call >= 0 {
		return found[call : call+1]
	}
	return found
}

// macroBody names "ISR(timer) {…}" after its argument, and "TEST(Suite, Case) {…}" after both.
func (r *cReader) macroBody(c cCandidate) []cCandidate {
	open := c.parameters
	if open == 0 || !r.isName(open+1) || !r.is(open+2, ",", ")") {
		return nil
	}
	if c.text = r.text(open + 1); r.is(open+2, ",") && r.isName(open+3) && r.is(open+4, ")") {
		c.text = qualify(c.text, r.text(open+3))
	}
	return []cCandidate{c}
}
