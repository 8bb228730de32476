// Package tracetable reads traces that are kept in a file of their own.
package tracetable

import (
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// YAML reads a list of maps with the keys case, system and when.
var YAML = &draft.Reader{
	Name:       "a YAML list of {case, system, when}",
	Roles:      []draft.Role{draft.Traces},
	Extensions: draft.YAMLExtensions,
	Read: func(in *draft.Input, out *draft.File) {
		for row := range in.YAML().Items() {
			out.OnlyKeys(row, "case", "system", "when")
			link := model.Link{To: row.Get("system").Text(), When: out.When(row.Get("when")), Place: row.Place()}
			addTrace(out, row.Get("case").Text(), link)
		}
	},
}

func addTrace(out *draft.File, from string, link model.Link) {
	from, link.To = strings.TrimSpace(from), strings.TrimSpace(link.To)
	if from == "" || link.To == "" {
		out.Faults.Errorf(link.Place, "invalid-value", `a trace needs both "case" and "system"; fill in the missing id, or remove the row`)
		return
	}
	out.CaseLinks = append(out.CaseLinks, draft.CaseLink{From: from, Relation: draft.Traced, Link: link})
}
