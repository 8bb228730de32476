package native

import (
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// Features reads a list of features and a list of constraints.
var Features = &draft.Reader{
	Name:       `gsnia's YAML ("features" and "constraints")`,
	Roles:      []draft.Role{draft.Features},
	Extensions: draft.YAMLExtensions,
	Read:       readFeatures,
}

func readFeatures(in *draft.Input, out *draft.File) {
	root := in.YAML()
	out.OnlyKeys(root, "features", "constraints")

	declared := map[string]bool{}
	for item := range root.Get("features").Items() {
		switch name := item.Text(); {
		case name == "":
			item.Refuse("a feature needs a name")
		case declared[name]:
			out.Problems.Errorf(item.Place(), "duplicate-id", "the feature %q is listed twice; remove one", name)
		default:
			declared[name] = true
			out.Features.Features = append(out.Features.Features, name)
		}
	}
	for item := range root.Get("constraints").Items() {
		constraint := presence.Constraint{Formula: out.When(item), File: in.Path, Line: item.Place().Line}
		out.Features.Constraints = append(out.Features.Constraints, constraint)
	}
}
