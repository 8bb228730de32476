package symbols

import (
	"regexp"
	"slices"
	"strings"
)

var (
	assignment = regexp.MustCompile(`^(=($|[^=>])|[-+*/%&|^@]{1,2}=|<<=|>>=|\+\+|--)`)
	// mutator matches the methods that, going by their name, change what they are called on.
	mutator = regexp.MustCompile(`^((?i:set|store|swap|exchange|compare|fetch|add|sub|inc|dec|push|pop|put|insert|emplace|append|extend|` +
		`assign|update|replace|remove|erase|delete|discard|clear|reset|resize|fill|sort|reverse|write|take|init)($|[A-Z_])|` +
		`(setdefault|popitem|popleft|appendleft|\w+_mut|get_or_init)$)`)
	// overwriters are the standard functions that change their first argument.
	overwriters = wordSet("memcpy memmove memset strcpy strncpy strcat strncat sprintf snprintf copy clear delete setattr")
)

// longestTargets bounds the search for the "=" after the first of several targets.
const longestTargets = 64

// A dialect says what counts as a write in one language, besides what does in all.
type dialect struct {
	// lends reports whether the variable at a token is handed to code that may change it.
	lends func(i int) bool
	// binds reports whether assigning to the bare name at a token reaches the file's variable. Nil means always.
	binds func(i int) bool
	// unpacks is set where "a, b = …" assigns to both.
	unpacks bool
}

// noteWrites finds the names that the tokens from start up to end may change.
func (o *outline) noteWrites(start, end int, d dialect) {
	var open []int
	for i := start; i < end; i++ {
		switch {
		case o.is(i, "(", "[", "{"):
			open = append(open, i)
		case o.is(i, ")", "]", "}"):
			open = open[:max(len(open)-1, 0)]
		case o.isWord(i) && !o.is(i-1, ".", "->"):
			inCall := len(open) > 0 && o.is(open[len(open)-1], "(") && o.endsOperand(open[len(open)-1]-1, open[len(open)-1])
			if o.isWritten(i, inCall, d) {
				o.written[o.tokens[i].Line] = append(o.written[o.tokens[i].Line], o.text(i))
			}
		}
	}
}

func (o *outline) isWritten(i int, inCall bool, d dialect) bool {
	before, after, mutated := o.operand(i)
	if mutated || d.lends(i) || o.is(before, "(") && overwriters[o.text(before-1)] && o.is(after, ",", ")") {
		return true
	}
	if after == i+1 && d.binds != nil && !d.binds(i) {
		return false
	}
	if d.unpacks && inCall && o.is(before, "(", ",") {
		return false // f(a, key=1)
	}
	for d.unpacks && o.is(after, ",") && after < i+longestTargets {
		for after++; o.isWord(after) || o.is(after, ".", "[", "*"); {
			after = o.next(after)
		}
		if o.is(after, ")") && o.is(after+1, "=") {
			after++
		}
	}
	prefix := o.text(before-1) + o.text(before)
	return assignment.MatchString(o.sign(after)+o.sign(after+1)+o.sign(after+2)) || o.is(after, "<-") || o.is(after, ":") && o.is(after+1, "=") ||
		prefix == "++" || prefix == "--" || o.is(before, "del")
}

// sign returns the start of a token, which is all of an operator.
func (o *outline) sign(i int) string { return o.text(i)[:min(len(o.text(i)), 3)] }

// operand returns the tokens on either side of the expression that selects from the name at i,
// as "(*name).a[1]" does, and whether that calls a mutator.
func (o *outline) operand(i int) (before, after int, mutated bool) {
	before, after = i-1, i+1
	for {
		switch {
		case o.is(after, ".", "->") && o.text(after+1) != "":
			mutated = mutated || o.is(after+2, "(") && mutator.MatchString(o.text(after+1))
			after += 2
		case o.is(after, "[", "(", "?"):
			after = o.next(after)
		case o.is(before, "*"):
			before--
		case o.is(before, "(") && o.is(after, ")") && !o.endsOperand(before-1, before):
			before, after = before-1, after+1
		default:
			return before, after, mutated
		}
	}
}

// endsOperand reports whether the token at i ends a value, so that the one after it is no prefix.
func (o *outline) endsOperand(i, after int) bool {
	text := o.text(i)
	return text != "" && (o.tokens[i].Last == o.tokens[after].Line || o.is(after, "&")) && !o.is(i, "return", "else", "case") &&
		(o.isWord(i) || strings.ContainsAny(text[:1], `)]"'0123456789`))
}

// isAddressed reports whether a unary "&" stands before the name at i.
func (o *outline) isAddressed(i int) bool {
	for start := i; i > start-8 && o.is(i-1, "(", "::"); i-- {
		if o.is(i-1, "::") && o.isWord(i-2) {
			i--
		}
	}
	afterCast := o.is(i-2, ")") && (o.is(i-3, "*") || o.is(i-4, "(") && !o.endsOperand(i-5, i-4))
	return o.is(i-1, "&") && (afterCast || !o.endsOperand(i-2, i-1))
}

// linkWriters lets each variable depend on s, if s may change it.
func (l *linker) linkWriters(s *symbol) {
	if len(s.members) > 0 {
		return // its members and fields hold the same lines
	}
	for _, line := range s.Lines {
		written := l.writtenOn(line)
		if l.steps += 1 + len(l.words[line]) + len(written); l.steps > mostSteps {
			return
		}
		for _, word := range written {
			l.steps += len(l.called[word])
			for _, name := range l.called[word] {
				if l.mutable[name] {
					l.symbols[name].uses.add(s.Name, l.lines[line].Held())
				}
			}
		}
	}
}

// writtenOn includes what the macros on a line write. One that writes to no variable of the file may write to its arguments.
func (l *linker) writtenOn(line int) []string {
	written := l.written[line]
	for _, word := range l.words[line] {
		hidden := l.macroWrites[word]
		if slices.ContainsFunc(hidden, func(name string) bool { return l.called[name] == nil }) {
			hidden = slices.Concat(hidden, l.words[line])
		}
		if l.steps += len(hidden); l.steps > mostSteps {
			return nil
		}
		written = append(written, hidden...)
	}
	return written
}
