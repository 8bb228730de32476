// Package rivet reads the artifacts of the Rivet traceability tool. Those of its
// GSN schema make the safety case, and all others are system elements.
package rivet

import (
	"slices"

	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/typedlink"
)

// Readers reads files of artifacts, under "system", under "case" or under both.
var Readers = []*draft.Reader{{
	Name:       `Rivet artifacts (a list "artifacts" at the top)`,
	Roles:      []draft.Role{draft.System, draft.Case},
	Extensions: draft.YAMLExtensions,
	Claims: func(in *draft.Input) bool {
		root := in.YAML()
		list := root.Get("artifacts")
		return root.Has("artifacts") && (list.IsList() || list.IsNull()) && !root.Has("elements") && !root.Has("annotate")
	},
	Read: read,
	Link: func(files []*draft.File) []*draft.File { return citeCaseElements(typedlink.Narrow(files)) },
}}

// read takes each artifact once, however the file is listed, and drops none.
// It asks how the file is listed only where that matters, since the answer
// keeps the result from serving the other revision.
func read(in *draft.Input, out *draft.File) {
	var gsn, others []artifact
	var rest yamldoc.Fields
	for key, value := range in.YAML().Entries() {
		if key.Text() != "artifacts" {
			if out.CheckContentKey(key, "artifacts"); !draft.IsScratch(key, value) {
				rest.Add(key, value)
			}
			continue
		}
		for body := range value.Items() {
			if a, ok := identify(body); ok && caseTypes[a.kind] != "" {
				gsn = append(gsn, a)
			} else if ok {
				others = append(others, a)
			}
		}
	}

	if in.Role == draft.Case {
		for _, a := range gsn {
			readNode(out, a)
		}
		if len(others)+len(rest) == 0 || isListed(in, draft.System) {
			return
		}
	} else if len(gsn) > 0 && !isListed(in, draft.Case) {
		others = append(others, gsn...) // a case in another notation may rest on these safety goals
	}
	readElements(out, others)
	out.Rest = rest.String()
}

func isListed(in *draft.Input, role draft.Role) bool {
	_, listed := slices.BinarySearch(in.Listed(role), in.Path)
	return listed
}
