package symbols

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

const (
	// preamble is the part that holds a file's shared declarations.
	preamble = "(preamble)"
	// fields ends the name of the part that holds a type without its methods, which is what they all depend on.
	fields = "(fields)"
	// mostSteps bounds the lines, words and links of all of a file's symbols together.
	mostSteps = 20_000_000
)

type symbol struct {
	source.Part
	whens   []*presence.Formula
	members []string
	// uses and notes hold the conditions under which each applies.
	uses, notes conditions
	pastes      [][2]string
	// defined is the line of a macro's first definition.
	defined int
}

// conditions maps a text to the alternatives under which it holds.
type conditions map[string][]*presence.Formula

func (c *conditions) add(text string, when *presence.Formula) {
	if *c == nil {
		*c = conditions{}
	}
	if whens := (*c)[text]; len(whens) == 0 || whens[len(whens)-1] != when {
		(*c)[text] = append(whens, when)
	}
}

func (c *conditions) addAll(other conditions) {
	for text, whens := range other {
		c.add(text, presence.Any(whens...))
	}
}

func (c conditions) each(visit func(text string, when *presence.Formula)) {
	for _, text := range slices.Sorted(maps.Keys(c)) {
		visit(text, presence.Any(c[text]...))
	}
}

// A linker turns declarations into parts.
type linker struct {
	*outline
	symbols map[string]*symbol
	// called lists the symbols that a word may refer to.
	called map[string][]string
	// apart holds, for each owner, the lines that its members keep to themselves.
	apart map[string][]int
	// Of the shared declarations still to come, everywhere counts those that all
	// products hold, and somewhere has the conditions of the others.
	everywhere int
	somewhere  []*presence.Formula
	steps      int
}

func (o *outline) link() (map[string]*source.Part, *source.Doubt) {
	if doubt := o.checkCount(); doubt != nil {
		return nil, doubt
	}
	l := &linker{outline: o, symbols: map[string]*symbol{}, called: map[string][]string{}, apart: map[string][]int{}}
	tooMuch := source.Doubtf(0, "its symbols share or name too much to follow in %d steps", mostSteps)
	slices.SortStableFunc(o.declarations, func(a, b declaration) int { return a.first - b.first })
	l.symbol(preamble, "preamble", 0).whens = []*presence.Formula{nil}
	for _, d := range o.declarations {
		if d.shared && o.ordered && isAlways(d.when) {
			l.everywhere++
		} else if d.shared && o.ordered {
			l.somewhere = append(l.somewhere, d.when)
		}
	}
	for _, d := range o.declarations {
		if l.declare(d); l.steps > mostSteps {
			return nil, tooMuch
		}
	}
	for _, name := range slices.Sorted(maps.Keys(l.symbols)) {
		l.separateFields(l.symbols[name])
	}
	for _, name := range slices.Sorted(maps.Keys(l.symbols)) {
		if l.linkWriters(l.symbols[name]); l.steps > mostSteps {
			return nil, tooMuch
		}
	}
	parts := make(map[string]*source.Part, len(l.symbols))
	for name, s := range l.symbols {
		if l.resolve(s); l.steps > mostSteps {
			return nil, tooMuch
		}
		parts[name] = &s.Part
	}
	return parts, nil
}

func isAlways(when *presence.Formula) bool { return presence.All(when) == presence.Constant(true) }

func (l *linker) symbol(name, kind string, line int) *symbol {
	s := l.symbols[name]
	if s == nil {
		s = &symbol{Part: source.Part{Name: name, Kind: kind, Line: line}}
		l.symbols[name] = s
		l.called[lastSegment(name)] = append(l.called[lastSegment(name)], name)
	}
	return s
}

func (l *linker) declare(d declaration) {
	first := d.first
	for first > 0 && !l.hasCode[first-1] && !l.lines[first-1].Blank() { // the comment above it
		first--
	}
	own := source.Span(first, d.last)
	l.steps += len(own) + len(d.context)*(1+len(d.names))
	if d.shared {
		// A comment above an #include is often the file's licence.
		s := l.symbols[preamble]
		s.Lines = append(append(s.Lines, d.context...), own[d.first-first:]...)
		s.pastes = append(s.pastes, d.pastes...)
	}
	position := l.pass(d)
	for i, name := range d.names {
		s := l.symbol(name.text, d.kind, name.line)
		s.whens = append(s.whens, d.when)
		if i > 0 {
			s.Lines = append(s.Lines, name.line)
			s.uses.add(d.names[0].text, d.when)
			continue
		}
		s.Lines, s.pastes = append(append(s.Lines, d.context...), own...), append(s.pastes, d.pastes...)
		if d.scope != "" {
			s.notes.add("(in "+d.scope+")", d.when)
		}
		for _, note := range d.notes {
			position = append(position, source.Line{Text: note})
		}
		s.Notes = append(s.Notes, position...)
		if d.kind == macro && s.defined == 0 {
			s.defined = d.first + 1
		}
		if d.owner != "" {
			l.adopt(d, s, own)
		} else if d.implicit && !d.shared {
			l.symbols[preamble].uses.add(s.Name, d.when)
		}
	}
}

// pass moves past a declaration, and returns notes on where it stands among the shared ones.
func (l *linker) pass(d declaration) (notes []source.Line) {
	switch {
	case !l.ordered:
	case d.shared && isAlways(d.when):
		l.everywhere--
	case d.shared:
		l.somewhere = l.somewhere[1:]
	default:
		if l.everywhere > 0 {
			notes = append(notes, source.Line{Text: fmt.Sprintf("(above %d of the preamble's items)", l.everywhere), When: d.when})
		}
		l.steps += 8 * len(l.somewhere)
		for _, when := range l.somewhere {
			notes = append(notes, source.Line{Text: "(above a conditional item of the preamble)", When: presence.All(d.when, when)})
		}
	}
	return notes
}

// adopt makes s a member of its owner, which may be declared in another file.
func (l *linker) adopt(d declaration, s *symbol, lines []int) {
	owner := l.symbol(d.owner, datatype, d.first)
	owner.members, owner.whens = append(owner.members, s.Name), append(owner.whens, d.when)
	common := l.symbol(qualify(d.owner, fields), "fields", owner.Line)
	s.uses.add(common.Name, nil)
	if d.implicit {
		common.uses.add(s.Name, nil)
	} else if d.apart {
		l.apart[d.owner] = append(l.apart[d.owner], lines...)
	}
}

// separateFields lets a type depend on its members, and they on all of it but each other.
func (l *linker) separateFields(owner *symbol) {
	if len(owner.members) == 0 {
		return
	}
	common, apart := l.symbols[qualify(owner.Name, fields)], l.apart[owner.Name]
	slices.Sort(apart)
	for _, line := range owner.Lines {
		if _, found := slices.BinarySearch(apart, line); !found && (l.hasCode[line] || !l.lines[line].Blank()) {
			common.Lines = append(common.Lines, line)
		}
	}
	common.whens, common.Notes = owner.whens, slices.Clone(owner.Notes)
	common.notes.addAll(owner.notes)
	common.uses.addAll(owner.uses)
	for _, member := range owner.members {
		owner.uses.add(member, nil)
	}
}

// resolve completes a symbol with those that its lines name.
func (l *linker) resolve(s *symbol) {
	slices.Sort(s.Lines)
	s.Lines, s.When = slices.Compact(s.Lines), presence.Any(slices.Compact(s.whens)...)
	type mention struct {
		word string
		when *presence.Formula
	}
	seen := map[mention]bool{}
	for _, line := range s.Lines {
		if l.steps += 1 + len(l.words[line]) + len(l.lines[line].Text)/16; l.steps > mostSteps {
			return
		}
		when := l.lines[line].Held()
		for _, word := range l.words[line] {
			if called := l.called[word]; called != nil && !seen[mention{word, when}] {
				seen[mention{word, when}] = true
				l.use(s, called, line, when)
			}
		}
	}
	for _, paste := range s.pastes {
		if l.steps += len(l.called); l.steps > mostSteps {
			return
		}
		for word, called := range l.called {
			if strings.HasPrefix(word, paste[0]) && strings.HasSuffix(word, paste[1]) {
				l.use(s, called, len(l.lines), nil)
			}
		}
	}
	s.uses.add(preamble, nil)
	delete(s.uses, s.Name)
	s.uses.each(func(name string, when *presence.Formula) { s.Uses = append(s.Uses, source.Use{Name: name, When: when}) })
	s.notes.each(func(text string, when *presence.Formula) {
		s.Notes = append(s.Notes, source.Line{Text: text, When: when})
	})
	s.uses, s.notes = nil, nil
}

// use notes what s may mean by a word, which it first has on the given line.
func (l *linker) use(s *symbol, called []string, line int, when *presence.Formula) {
	l.steps += 16 * len(called)
	for _, name := range called {
		used := l.symbols[name]
		switch {
		case s.Name == preamble && used.Kind == function:
			continue // registering a function would tie every symbol to it
		case len(used.members) > 0 && (s.Name == preamble || strings.HasPrefix(s.Name, name+".")):
			name = qualify(name, fields)
		case used.defined > line+1 && used != s && s.Kind != macro:
			s.notes.add("(above the definition of "+name+")", when)
		}
		s.uses.add(name, when)
	}
}
