package cpp

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

// A truth is the products in which a test surely holds, and those in which it may.
type truth struct{ must, may *presence.Formula }

var unknown = truth{presence.Constant(false), presence.Constant(true)}

func known(when *presence.Formula) truth { return truth{when, when} }

func (t truth) not() truth {
	if t.must == t.may {
		return known(presence.Not(t.must))
	}
	return truth{presence.Not(t.may), presence.Not(t.must)}
}

func (t truth) undecided() *presence.Formula {
	if t.must == t.may {
		return presence.Constant(false)
	}
	return presence.All(t.may, presence.Not(t.must))
}

type evaluator struct {
	file      *File
	featureOf func(macro string) string
	macros    map[string]truth
}

func newEvaluator(f *File, featureOf func(string) string) *evaluator {
	e := &evaluator{f, featureOf, map[string]truth{}}
	for _, d := range f.Directives {
		if (d.Name == "define" || d.Name == "undef") && len(d.Operands) > 0 {
			e.macros[d.Operands[0].Text] = unknown // the file has its own say
		}
	}
	return e
}

func (e *evaluator) of(d *Directive) truth {
	switch d.Name {
	case "else":
		return known(presence.Constant(true))
	case "ifdef", "elifdef":
		return e.macro(d.Operands)
	case "ifndef", "elifndef":
		return e.macro(d.Operands).not()
	}
	return e.expression(d.Operands, 0)
}

func (e *evaluator) macro(tokens []source.Token) truth {
	if len(tokens) != 1 || !tokens[0].IsWord() {
		return unknown
	}
	name := tokens[0].Text
	if _, seen := e.macros[name]; !seen {
		e.macros[name] = unknown
		if feature := e.featureOf(name); feature != "" {
			e.macros[name] = known(presence.Feature(feature))
			e.file.Features = append(e.file.Features, feature)
		} else {
			e.file.Strangers = append(e.file.Strangers, tokens[0])
		}
	}
	return e.macros[name]
}

// deepest bounds the nesting within a test. What lies deeper is unknown.
const deepest = 64

// expression splits a test at its loosest operator. Whatever is not Boolean is unknown.
func (e *evaluator) expression(tokens []source.Token, depth int) truth {
	if len(tokens) == 0 || depth > deepest || len(split(tokens, "?", ",")) != 1 {
		return unknown
	}
	if operands := split(tokens, "||", "or"); len(operands) > 1 {
		return e.join(presence.Any, operands, depth)
	}
	if operands := split(tokens, "&&", "and"); len(operands) > 1 {
		return e.join(presence.All, operands, depth)
	}
	negated := false
	for len(tokens) > 1 && (tokens[0].Text == "!" || tokens[0].Text == "not") {
		tokens, negated = tokens[1:], !negated
	}
	if negated {
		return e.primary(tokens, depth).not()
	}
	return e.primary(tokens, depth)
}

func (e *evaluator) primary(tokens []source.Token, depth int) truth {
	if inner, ok := unwrap(tokens); ok {
		return e.expression(inner, depth+1)
	}
	if name := tokens[0].Text; name == "defined" || name == "IS_ENABLED" {
		tokens, _ = unwrap(tokens[1:])
	}
	return e.macro(tokens)
}

func (e *evaluator) join(junction func(...*presence.Formula) *presence.Formula, operands [][]source.Token, depth int) truth {
	must, may := make([]*presence.Formula, len(operands)), make([]*presence.Formula, len(operands))
	for i, operand := range operands {
		t := e.expression(operand, depth+1)
		must[i], may[i] = t.must, t.may
	}
	if slices.Equal(must, may) {
		return known(junction(must...))
	}
	return truth{junction(must...), junction(may...)}
}

// split cuts at the separators outside parentheses. It returns nothing if those do not pair up.
func split(tokens []source.Token, separators ...string) (pieces [][]source.Token) {
	depth, start := 0, 0
	for i, token := range tokens {
		switch {
		case token.Text == "(":
			depth++
		case token.Text == ")":
			if depth--; depth < 0 {
				return nil
			}
		case depth == 0 && slices.Contains(separators, token.Text):
			pieces, start = append(pieces, tokens[start:i]), i+1
		}
	}
	if depth != 0 {
		return nil
	}
	return append(pieces, tokens[start:])
}

// unwrap removes a pair of parentheses that encloses all the tokens.
func unwrap(tokens []source.Token) ([]source.Token, bool) {
	if last := len(tokens) - 1; last > 0 && tokens[0].Text == "(" && tokens[last].Text == ")" && split(tokens[1:last]) != nil {
		return tokens[1:last], true
	}
	return tokens, false
}
