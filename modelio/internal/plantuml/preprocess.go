package plantuml

import (
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A diagram is the lines from one @start to its @end, with includes in place.
type diagram struct {
	format string // what follows @start
	start  model.Place
	lines  []line
	// hasMacros is set if a line that is not understood may open or close a block.
	hasMacros bool
}

// A preprocessor follows includes and conditions. It expands no macro.
type preprocessor struct {
	in  *draft.Input
	out *draft.File

	diagrams []*diagram
	// fragment is set if the file has no @start, and so is meant to be included.
	fragment bool
	// included holds the files that were included whole.
	included map[string]bool

	lineCount, textSize int
	loaded              map[string][]line
	including           []string

	current  *diagram
	seen     map[string]bool // what is included in every product already
	branches []*branch
	macro    *line // the header of the macro that is being defined
	// definitions counts, for each name that the diagram defines, the definitions so far.
	definitions map[string]int
}

func preprocess(in *draft.Input, out *draft.File) *preprocessor {
	p := &preprocessor{in: in, out: out, included: map[string]bool{}, loaded: map[string][]line{}, including: []string{in.Path}}
	lines := p.load(in.Path, in.Text)
	blocks := splitBlocks(lines, out)
	if p.fragment = len(blocks) == 0; p.fragment {
		blocks = []block{{lines: lines, format: "uml"}}
	}
	for _, b := range blocks {
		p.current = &diagram{format: b.format, start: b.start.place}
		p.seen, p.definitions = map[string]bool{}, map[string]int{}
		p.run(b.lines)
		p.diagrams = append(p.diagrams, p.current)
	}
	return p
}

func (p *preprocessor) load(path, text string) (lines []line) {
	size := 0
	for l := range sourceLines(path, text, p.out) {
		if size += len(l.text); !p.within(len(lines), size, l.place) {
			return nil
		}
		lines = append(lines, l)
	}
	p.loaded[path] = lines
	return lines
}

func (p *preprocessor) within(lines, size int, at model.Place) bool {
	if lines > maxLines || size > maxText {
		refuse(p.out, at, "limit", "with its includes, %s has more than %d lines or %d MiB of text; split it", p.in.Path, maxLines, maxText>>20)
	}
	return len(p.out.Faults) == 0
}

// A block is the text between @start and @end. PlantUML ignores what is outside.
type block struct {
	start  line
	format string
	lines  []line
}

func splitBlocks(lines []line, out *draft.File) (blocks []block) {
	open := -1
	for i, l := range lines {
		text := strings.TrimSpace(l.text)
		if strings.HasPrefix(text, "@start") {
			if open >= 0 {
				break
			}
			open = i
		} else if open >= 0 && strings.HasPrefix(text, "@end") {
			blocks = append(blocks, block{lines[open], formatOf(lines[open]), lines[open+1 : i]})
			open = -1
		}
	}
	if open >= 0 {
		refuseUnclosed(out, lines[open], "@end"+formatOf(lines[open]))
	}
	return blocks
}

func formatOf(start line) string {
	format, _ := cutWord(strings.TrimPrefix(strings.TrimSpace(start.text), "@start"))
	return format
}

// run reads the lines of one file, which must close what they open.
func (p *preprocessor) run(lines []line) {
	p.noteDefinedNames(lines)
	depth, macro := len(p.branches), p.macro
	for _, l := range lines {
		p.lineCount, p.textSize = p.lineCount+1, p.textSize+len(l.text)+len(p.top().guard)
		if !p.within(p.lineCount, p.textSize, l.place) {
			return
		}
		if directive, ok := strings.CutPrefix(strings.TrimSpace(l.text), "!"); ok {
			l.text = collapse(l.text)
			p.direct(l, directive)
		} else {
			p.emit(l)
		}
	}
	if p.macro != nil && p.macro != macro {
		refuseUnclosed(p.out, *p.macro, "!end"+macroKind(p.macro.text[1:]))
	} else if len(p.branches) > depth {
		refuseUnclosed(p.out, p.top().test.opener, p.top().test.closer)
	}
}

func (p *preprocessor) direct(l line, directive string) {
	word, argument := cutWord(directive)
	l.verbatim = true
	switch {
	case strings.HasPrefix(word, "include") || word == "import":
		p.include(l, word, argument)
	case p.macro != nil:
		p.emit(l)
		if endsMacro(directive) {
			p.macro = nil
		}
	case word == "theme" || word == "pragma" || word == "startsub" || word == "endsub":
	case !p.branchAt(l, word, argument):
		p.define(l, directive)
	}
}

func (p *preprocessor) emit(l line) {
	if len(p.branches) > 0 {
		l.branch = p.top()
		l.when, l.guard = l.branch.when, l.branch.guard
	}
	if l.verbatim = l.verbatim || p.macro != nil; !l.verbatim {
		l.guard += p.redefinitions(l.text)
	}
	if p.current.format == "uml" {
		l.text = collapse(l.text) // the other formats may give indentation a meaning
	}
	p.current.lines = append(p.current.lines, l)
}
