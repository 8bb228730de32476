package plantuml

import (
	"iter"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A line is one line of a diagram, with what the preprocessor knows about it.
type line struct {
	text  string
	place model.Place
	when  *presence.Formula
	// guard describes the enclosing tests that are not about features. It is content.
	guard  string
	branch *branch
	// verbatim lines are content whatever they look like: directives, and the bodies of macros.
	verbatim bool
}

// saying returns an entry that holds wherever the line does.
func (l line) saying(text string) entry { return entry{text + l.guard, l.when} }

// replaces reports whether the lines are in different branches of one test, so that no product has both.
func (l line) replaces(other line) bool {
	return l.branch != nil && other.branch != nil && l.branch != other.branch && l.branch.test == other.branch.test
}

// sourceLines yields the lines of a file without comments and empty lines, and with continued lines joined.
func sourceLines(path, text string, out *draft.File) iter.Seq[line] {
	return func(yield func(line) bool) {
		var comments commentFilter
		var continued strings.Builder
		at := model.Place{File: path}
		for raw := range strings.Lines(text) {
			at.Line++
			raw = strings.TrimRight(comments.strip(raw, at), " \t\r\n")
			if strings.HasSuffix(raw, `\`) && !strings.HasSuffix(raw, `\\`) && !comments.off {
				continued.WriteString(raw[:len(raw)-1])
				continue
			}
			if continued.Len() > 0 {
				raw = continued.String() + raw
				continued.Reset()
			}
			if strings.TrimSpace(raw) != "" && !yield(line{text: raw, place: at}) {
				return
			}
		}
		if comments.opened.Line > 0 {
			refuseUnclosed(out, line{text: "/'", place: comments.opened}, "'/")
		} else if continued.Len() > 0 {
			yield(line{text: continued.String(), place: at})
		}
	}
}

// A commentFilter finds comments where PlantUML does: at the start of a line,
// and as a block at its end. Anywhere else an apostrophe is text.
type commentFilter struct {
	opened model.Place
	// off is set in embedded languages whose own lines may start with an apostrophe.
	off bool
}

func (c *commentFilter) strip(raw string, at model.Place) string {
	text := strings.TrimSpace(raw)
	if c.opened.Line == 0 && strings.HasPrefix(text, "@") {
		c.off = strings.HasPrefix(text, "@startyaml") || strings.HasPrefix(text, "@startditaa")
	}
	if c.off {
		return raw
	}
	if c.opened.Line == 0 && strings.HasPrefix(text, "/'") {
		c.opened, text = at, text[2:]
	}
	if c.opened.Line > 0 {
		_, after, closed := strings.Cut(text, "'/")
		if !closed {
			return ""
		}
		c.opened, raw, text = model.Place{}, after, strings.TrimSpace(after)
	}
	if strings.HasPrefix(text, "'") {
		return ""
	}
	if start := strings.LastIndex(raw, "/'"); start >= 0 && strings.HasSuffix(text, "'/") {
		return raw[:start]
	}
	return raw
}
