package uvl

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

var (
	arithmeticSigns = []string{"==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/"}
	functions       = []string{"sum", "avg", "len", "floor", "ceil"}
)

func (p *parser) constraint() {
	at := p.place()
	p.Rule(p.equivalence(0), "", at)
	if p.next.kind == word || p.next.kind == quoted {
		p.fail("syntax", `there is no operator before %s; UVL's are ! & | => <=>, and a name with spaces goes in double quotes`, p.next)
	}
}

// equivalence and the functions below it are told how deep the formula is above them.
func (p *parser) equivalence(depth int) *presence.Formula {
	return p.leftToRight(depth, "<=>", presence.Equivalent, p.implication)
}

func (p *parser) implication(depth int) *presence.Formula {
	return p.leftToRight(depth, "=>", presence.Implies, p.disjunction)
}

func (p *parser) disjunction(depth int) *presence.Formula {
	return p.chain(depth, "|", presence.Any, p.conjunction)
}

func (p *parser) conjunction(depth int) *presence.Formula {
	return p.chain(depth, "&", presence.All, p.operand)
}

// leftToRight reads A => B => C as (A => B) => C, as UVL's grammar does.
func (p *parser) leftToRight(depth int, sign string, join func(a, b *presence.Formula) *presence.Formula, part func(int) *presence.Formula) *presence.Formula {
	f := part(depth)
	for p.take(symbol, sign) {
		depth++
		f = join(f, part(depth))
	}
	return f
}

func (p *parser) chain(depth int, sign string, join func(...*presence.Formula) *presence.Formula, part func(int) *presence.Formula) *presence.Formula {
	first := part(depth)
	if !p.is(symbol, sign) {
		return first
	}
	parts := []*presence.Formula{first}
	for p.take(symbol, sign) {
		parts = append(parts, part(depth))
	}
	return join(parts...)
}

func (p *parser) operand(depth int) (f *presence.Formula) {
	p.Grow(1, p.place())
	p.refuseArithmetic()
	switch first, at := p.next, p.place(); {
	case depth > featuretree.MaxNesting:
		p.fail("limit", "the constraint is nested more than %d deep; flatten it", featuretree.MaxNesting)
	case p.take(symbol, "!"):
		f = presence.Not(p.operand(depth + 1))
	case p.take(symbol, "("):
		if f = p.equivalence(depth + 1); !p.take(symbol, ")") {
			p.fail("syntax", `expected an operator, or the ")" that closes the "(" of line %d, but found %s`, at.Line, p.next)
		}
	case p.take(word, "true"), p.take(word, "false"):
		f = presence.Constant(first.text == "true")
	default:
		name := p.reference()
		if p.is(symbol, "(") && slices.Contains(functions, name) {
			p.notBoolean("the arithmetic function " + first.String())
		}
		if p.isOfMissingImport(name) && !p.Declared(p.qualified(name)) {
			p.Loose(p.qualified(name), at)
		}
		f = p.Use(p.qualified(name), at)
	}
	p.refuseArithmetic()
	return f
}

func (p *parser) refuseArithmetic() {
	switch {
	case p.next.kind == text:
		p.notBoolean("the string " + p.next.String())
	case p.next.kind == symbol && slices.Contains(arithmeticSigns, p.next.text):
		p.notBoolean("arithmetic such as " + p.next.String())
	}
}
