package presence

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

const (
	maxText    = 4 << 20
	maxNesting = 10_000
)

// Parse reads a condition. From tightest to loosest, its operators are
// "( )", "!", "&", "|", "=>" and "<=>"; a chain of "=>" groups to the right.
// It also accepts "~", "&&", "||", and "not", "and", "or", "true" and "false"
// in any letter case. A name that holds a space or an operator, or that is one
// of those words, goes in double quotes; a quote within it is doubled.
//
// A condition may be 4 MiB long, and nested 10,000 deep.
func Parse(text string) (*Formula, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("the condition %s is longer than %d MiB; split it up", excerpt(text), maxText>>20)
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New(`the condition is empty; name a feature, or write "true"`)
	}
	p := parser{rest: text}
	p.advance()
	f := p.equivalence()
	p.expect(tokenEnd)
	if p.fault != "" {
		return nil, fmt.Errorf("the condition %s %s", excerpt(text), p.fault)
	}
	return f, nil
}

// parser descends recursively. After its first fault it sees only the end of the text.
type parser struct {
	rest           string
	previous, next token
	depth          int
	fault          string
}

func (p *parser) advance() {
	p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
	p.previous, p.next = p.next, scan(p.rest)
	p.rest = p.rest[len(p.next.text):]
	if p.next.kind == tokenMistake {
		p.fail("cannot hold %s; %s", excerpt(p.next.text), p.next.advice)
	}
}

func (p *parser) take(kind tokenKind) bool {
	if p.next.kind != kind {
		return false
	}
	p.advance()
	return true
}

func (p *parser) fail(format string, args ...any) {
	if p.fault == "" {
		p.fault = fmt.Sprintf(format, args...)
	}
	p.rest, p.next = "", token{}
}

// expect takes the token that must follow a whole formula.
func (p *parser) expect(kind tokenKind) {
	switch {
	case p.take(kind):
	case p.next.kind == tokenEnd:
		p.fail(`has a "(" that is never closed; add a ")"`)
	case p.next.kind == tokenClose:
		p.fail(`has a ")" that closes nothing; remove it, or add a "("`)
	default:
		p.fail(`has no operator between %s and %s; join them with "&" or "|", or put a name with spaces in double quotes`,
			excerpt(p.previous.text), excerpt(p.next.text))
	}
}

func (p *parser) nested(part func() *Formula) *Formula {
	if p.depth == maxNesting {
		p.fail("is nested more than %d deep; flatten it", maxNesting)
		return nil
	}
	p.depth++
	f := part()
	p.depth--
	return f
}

func (p *parser) equivalence() *Formula {
	f := p.implication()
	if p.take(tokenEquivalent) {
		return Equivalent(f, p.nested(p.equivalence))
	}
	return f
}

func (p *parser) implication() *Formula {
	f := p.chain(tokenOr, Any, p.conjunction)
	if p.take(tokenImplies) {
		return Implies(f, p.nested(p.implication))
	}
	return f
}

func (p *parser) conjunction() *Formula { return p.chain(tokenAnd, All, p.operand) }

func (p *parser) chain(separator tokenKind, join func(...*Formula) *Formula, part func() *Formula) *Formula {
	first := part()
	if p.next.kind != separator {
		return first
	}
	parts := []*Formula{first}
	for p.take(separator) {
		parts = append(parts, part())
	}
	return join(parts...)
}

func (p *parser) operand() *Formula {
	switch {
	case p.take(tokenName):
		return Feature(p.previous.name())
	case p.take(tokenTrue):
		return trueFormula
	case p.take(tokenFalse):
		return falseFormula
	case p.take(tokenNot):
		return Not(p.nested(p.operand))
	case p.take(tokenOpen):
		f := p.nested(p.equivalence)
		p.expect(tokenClose)
		return f
	case p.next.kind == tokenEnd:
		p.fail("ends after %s; add a feature's name", excerpt(p.previous.text))
	default:
		p.fail("has %s where a feature's name should be; add the name", excerpt(p.next.text))
	}
	return nil
}

// excerpt quotes text for a message, cut to a readable length.
func excerpt(text string) string {
	const longest = 80
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}
