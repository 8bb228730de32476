// Package inventory lists the elements of one revision.
package inventory

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

// A List is what "gsnia list" prints. Its JSON form is stable.
type List struct {
	Version int       `json:"version"`
	System  []element `json:"system"`
	Case    []node    `json:"case"`
}

type element struct {
	ID   string `json:"id"`
	Kind string `json:"kind"`
	location
}

type node struct {
	ID   string     `json:"id"`
	Type model.Type `json:"type"`
	location
}

type location struct {
	File string `json:"file"`
	Line int    `json:"line"`
	When string `json:"when"`
}

// Of lists the elements whose id, kind or file holds filter, a text with the wildcards * and ?.
func Of(revision *model.Revision, filter string) List {
	pattern := strings.NewReplacer(`\*`, ".*", `\?`, ".", "::", `(::|\.)`).Replace(regexp.QuoteMeta(strings.ToValidUTF8(filter, "?")))
	matcher := regexp.MustCompile("(?i)" + pattern) // quoting leaves nothing invalid
	matches := func(texts ...string) bool { return filter == "" || slices.ContainsFunc(texts, matcher.MatchString) }

	list := List{Version: 1, System: []element{}, Case: []node{}}
	for _, e := range revision.System {
		if matches(e.ID, e.Kind, e.Place.File) {
			list.System = append(list.System, element{e.ID, e.Kind, location{e.Place.File, e.Place.Line, e.When.String()}})
		}
	}
	for _, n := range revision.Case {
		if matches(n.ID, string(n.Type), n.Place.File) {
			list.Case = append(list.Case, node{n.ID, n.Type, location{n.Place.File, n.Place.Line, n.When.String()}})
		}
	}
	return list
}

// WriteText writes one aligned line for each element.
func (l List) WriteText(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(id, kind string, at location) {
		fmt.Fprintf(table, "  %s\t%s\t%s", words.Inert(id), words.Inert(cmp.Or(kind, "-")), words.Inert(model.Place{File: at.File, Line: at.Line}.String()))
		if at.When != "true" {
			fmt.Fprintf(table, "\twhen %s", words.Inert(at.When))
		}
		fmt.Fprintln(table)
	}
	fmt.Fprintf(table, "System: %s\n", words.Count(len(l.System), "element"))
	for _, e := range l.System {
		row(e.ID, e.Kind, e.location)
	}
	fmt.Fprintf(table, "Safety case: %s\n", words.Count(len(l.Case), "element"))
	for _, n := range l.Case {
		row(n.ID, string(n.Type), n.location)
	}
	return table.Flush()
}
