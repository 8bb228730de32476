package parts

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/source"
)

const (
	region = "region"
	// mostRegionLines bounds the lines of all of a file's regions together.
	mostRegionLines = 5_000_000
)

var (
	// A mark in quotes is one that a text speaks of.
	mark       = regexp.MustCompile("(?:^|[^\\w`\"])gsnia:(begin|end)(?:$|([^\\w`\"].*))")
	commentEnd = regexp.MustCompile(`(\*+/|-+->|\*\)|-}|#}|#>|-*%>|"""|''').*`)
)

// findRegions returns what lies between the marks "gsnia:begin NAME" and "gsnia:end". Regions may nest, and share a name.
func (f *File) findRegions() (map[string]*source.Part, *source.Doubt) {
	if !strings.Contains(f.text, "gsnia:") {
		return nil, nil
	}
	regions, total := map[string]*source.Part{}, 0
	var open []source.Part
	for number, line := range source.Split(f.text) {
		if !strings.Contains(line.Text, "gsnia:") {
			continue
		}
		match := mark.FindStringSubmatch(line.Text)
		if match == nil {
			continue
		}
		name := strings.TrimSpace(commentEnd.ReplaceAllString(match[2], ""))
		switch {
		case mark.MatchString(match[2]):
			return nil, source.Doubtf(number, "this line has two marks of regions")
		case match[1] == "begin" && name == "":
			return nil, source.Doubtf(number, `this "gsnia:begin" has no name`)
		case match[1] == "begin":
			open = append(open, source.Part{Name: name, Kind: region, Line: number})
		case len(open) == 0:
			return nil, source.Doubtf(number, `this "gsnia:end" closes no region`)
		case name != "" && name != open[len(open)-1].Name:
			return nil, source.Doubtf(number, `this "gsnia:end" names %q, but the region that is open is %q`, name, open[len(open)-1].Name)
		default:
			closed := open[len(open)-1]
			if regions[closed.Name] == nil {
				regions[closed.Name] = &closed
			}
			if total += f.extend(regions[closed.Name], closed.Line, number); total > mostRegionLines {
				return nil, source.Doubtf(number, "its regions have more than %d lines in all", mostRegionLines)
			}
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return nil, source.Doubtf(open[len(open)-1].Line, `this "gsnia:begin" has no "gsnia:end"`)
	}
	for _, part := range regions {
		slices.Sort(part.Lines)
		part.Lines = slices.Compact(part.Lines)
	}
	return regions, nil
}

// extend adds lines to a region, with the #if directives around them, and returns how many.
func (f *File) extend(part *source.Part, first, last int) int {
	lines, when := source.Span(first, last), presence.Constant(true)
	if f.c != nil {
		if branch := f.c.Branches[first]; branch == f.c.Branches[last] {
			when = branch.When()
		}
		lines = append(lines, f.c.Branches[first].Tests()...)
	}
	if part.Lines != nil && presence.All(part.When) != presence.All(when) {
		when = presence.Constant(true) // too wide, where a chain of alternatives could grow without bound
	}
	part.Lines, part.When = append(part.Lines, lines...), when
	return len(lines)
}

// merge makes one part of a region and what else has its name, if anything does.
func merge(marked, other *source.Part) *source.Part {
	if other == nil {
		return marked
	}
	both := *other
	both.When, both.Lines = presence.Any(marked.When, other.When), slices.Concat(marked.Lines, other.Lines)
	slices.Sort(both.Lines)
	both.Lines = slices.Compact(both.Lines)
	return &both
}
