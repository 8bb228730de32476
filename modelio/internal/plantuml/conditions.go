package plantuml

import (
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A test is an !if with all its branches, or a loop.
type test struct {
	opener line
	closer string
	// remaining is what holds where no branch so far is taken.
	remaining branch
	count     int
}

// A branch holds the conditions of its lines, those of enclosing branches included.
type branch struct {
	test  *test
	when  *presence.Formula
	guard string
}

func (p *preprocessor) top() *branch {
	if len(p.branches) == 0 {
		return &branch{}
	}
	return p.branches[len(p.branches)-1]
}

// branchAt follows a directive of control flow, and reports whether it was one.
func (p *preprocessor) branchAt(l line, word, argument string) bool {
	switch word {
	case "if", "ifdef", "ifndef", "while", "foreach":
		t := &test{opener: l, closer: "!endif", remaining: *p.top()}
		if word == "while" || word == "foreach" {
			t.closer = "!end" + strings.TrimSuffix(word, "each")
			p.emit(l)
		}
		p.enter(t, l, word, argument)
	case "else", "elseif", "endif", "endwhile", "endfor":
		t := p.top().test
		if t == nil {
			refuse(p.out, l.place, "syntax", "%q has nothing to continue or close; remove it, or add the line that opens it", excerpt(l.text))
			return true
		}
		p.branches = p.branches[:len(p.branches)-1]
		if strings.HasPrefix(word, "else") {
			p.enter(t, l, word, argument)
		} else if word != "endif" {
			p.emit(l)
		}
	default:
		return false
	}
	return true
}

func (p *preprocessor) enter(t *test, l line, word, argument string) {
	if t.count++; len(p.branches) >= maxDepth || t.count > maxDepth {
		refuseDepth(p.out, l.place, "conditions")
	}
	b := &branch{test: t, when: t.remaining.when, guard: t.remaining.guard}
	p.branches = append(p.branches, b)
	if word == "else" && argument == "" {
		return
	}
	if formula := p.featureTest(word, argument); formula != nil {
		p.out.Mentions = append(p.out.Mentions, draft.Mention{Formula: formula, Place: l.place})
		b.when = presence.All(b.when, formula)
		t.remaining.when = presence.All(t.remaining.when, presence.Not(formula))
		return
	}
	// Either branch may be in any product, so the test is content of what it guards.
	text := l.text + p.redefinitions(argument)
	b.guard += "  [under " + text + "]"
	t.remaining.guard += "  [unless " + text + "]"
}

var (
	existence = pattern(`%variable_exists\(\s*["']([\pL\pN_$]+)["']\s*\)`)
	operators = pattern(`^(?:[\s()&|!]|%not)*$`)
)

// featureTest returns the condition of a test, or nil if it asks about anything but features.
func (p *preprocessor) featureTest(word, argument string) *presence.Formula {
	if word != "ifdef" && word != "ifndef" {
		if !operators().MatchString(existence().ReplaceAllString(argument, "")) {
			return nil
		}
		argument = strings.ReplaceAll(existence().ReplaceAllString(argument, " $1 "), "%not", "!")
	}
	formula, err := presence.Parse(argument)
	if err != nil || formula == nil || len(formula.Features()) == 0 {
		return nil
	}
	declared := p.in.Declared()
	for _, name := range formula.Features() {
		if _, defined := p.definitions[name]; defined || declared != nil && !declared[name] {
			return nil
		}
	}
	if word == "ifndef" {
		return presence.Not(formula)
	}
	return formula
}
