package rivetfeatures

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

// An expression is an s-expression that is being read.
type expression struct {
	*featuretree.Builder
	text, rest string
	place      model.Place
}

func (r reader) constraint(text string, at model.Place) {
	e := expression{r.Builder, text, text, at}
	formula := e.formula(e.token(), 0)
	if extra := e.token(); extra != "" {
		e.fail("goes on with %q after its end; the operator comes first, as in (implies A B)", extra)
	}
	r.Rule(formula, strings.TrimSpace(text), at)
}

func (e *expression) fail(format string, args ...any) {
	if !e.Failed() {
		e.Fail(e.place, "invalid-condition", "the constraint %q %s", words.Excerpt(e.text[:min(len(e.text), 400)], 80), fmt.Sprintf(format, args...))
	}
}

// token returns a bracket, a word, or a string with its quotes; "" at the end, and after a fault.
func (e *expression) token() (token string) {
	for e.rest = strings.TrimSpace(e.rest); strings.HasPrefix(e.rest, ";"); e.rest = strings.TrimSpace(e.rest) {
		_, e.rest, _ = strings.Cut(e.rest, "\n")
	}
	if e.rest == "" || e.Failed() {
		return ""
	}
	end := strings.IndexFunc(e.rest, func(r rune) bool { return r == '(' || r == ')' || unicode.IsSpace(r) })
	if e.rest[0] == '"' {
		if end = strings.IndexByte(e.rest[1:], '"') + 2; end == 1 {
			e.fail("has a quote that is never closed; close it")
		}
	} else if end < 0 {
		end = len(e.rest)
	}
	token, e.rest = e.rest[:max(end, 1)], e.rest[max(end, 1):]
	return token
}

func (e *expression) formula(token string, depth int) *presence.Formula {
	e.Grow(1, e.place)
	switch token {
	case "", ")":
		e.fail("has brackets that do not match, or is empty; write it as in (implies A B)")
		return nil
	case "true", "false":
		return presence.Constant(token == "true")
	case "(":
		if depth == featuretree.MaxNesting {
			e.Fail(e.place, "limit", "the constraint is nested more than %d deep; flatten it", featuretree.MaxNesting)
		}
		return e.form(e.token(), depth+1)
	}
	return e.Use(strings.Trim(token, `"`), e.place)
}

func (e *expression) form(operator string, depth int) *presence.Formula {
	var operands []*presence.Formula
	for token := e.token(); token != ")" && !e.Failed(); token = e.token() {
		operands = append(operands, e.formula(token, depth))
	}
	switch n := len(operands); {
	case operator == "and":
		return presence.All(operands...)
	case operator == "or":
		return presence.Any(operands...)
	case operator == "not" && n == 1:
		return presence.Not(operands[0])
	case operator == "has-tag" && n == 1: // what Rivet turns a bare name into
		return operands[0]
	case operator == "implies" && n == 2:
		return presence.Implies(operands[0], operands[1])
	case operator == "excludes" && n == 2:
		return presence.Not(presence.All(operands...))
	}
	e.fail("has %q with %s; the forms are (and ...), (or ...), (not A), (implies A B) and (excludes A B)", operator, words.Count(len(operands), "operand"))
	return nil
}
