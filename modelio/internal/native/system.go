// Package native reads gsnia's own YAML for system models and feature models.
package native

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// System reads "elements" and "annotate".
var System = &draft.Reader{
	Name:       `gsnia's YAML ("elements" or "annotate" at the top)`,
	Roles:      []draft.Role{draft.System},
	Extensions: draft.YAMLExtensions,
	Claims: func(in *draft.Input) bool {
		root := in.YAML()
		return root.IsNull() || root.Has("elements") || root.Has("annotate")
	},
	Read: readSystem,
}

func readSystem(in *draft.Input, out *draft.File) {
	var rest yamldoc.Fields
	for key, value := range in.YAML().Entries() {
		switch name := key.Text(); name {
		case "elements":
			for id, body := range value.Entries() {
				readElement(out, nil, id, body)
			}
		case "annotate":
			readAnnotations(out, value)
		default:
			out.CheckContentKey(key, "elements", "annotate")
			if !draft.IsScratch(key, value) {
				out.Problems.Warnf(key.Place(), "stray-key", `%q is outside "elements", so a change to it counts against every element of this file`, name)
				rest.Add(key, value)
			}
		}
	}
	out.Rest = rest.String()
}

// longestID bounds memory, as each part repeats the id of its owner.
const longestID = 1000

func readElement(out *draft.File, owner *draft.Element, name, body yamldoc.Value) {
	element := &draft.Element{Element: model.Element{ID: name.Text(), Place: name.Place()}}
	if element.ID == "" {
		name.Refuse("an element needs an id")
	}
	if owner != nil {
		// Members share their owner's state, so each depends on the other.
		element.ID, element.Owner = owner.ID+"."+element.ID, owner.ID
		element.DependsOn = []model.Link{{To: owner.ID, Place: element.Place}}
		owner.DependsOn = append(owner.DependsOn, model.Link{To: element.ID, Place: element.Place})
	}
	if len(element.ID) > longestID {
		out.Faults.Errorf(element.Place, "limit", "the id is longer than %d bytes, with those of its owners; shorten it", longestID)
		return
	}
	out.Elements = append(out.Elements, element)

	var content yamldoc.Fields
	for key, value := range body.Entries() {
		switch key.Text() {
		case "when":
			element.When = out.When(value)
		case "dependsOn":
			element.DependsOn = append(element.DependsOn, out.Links(value)...)
		case "parts":
			for partName, partBody := range value.Entries() {
				readElement(out, element, partName, partBody)
			}
		case "kind":
			if !value.IsMap() && !value.IsList() {
				element.Kind = value.Text()
			}
			content.Add(key, value)
		case "traces":
			out.Problems.Warnf(key.Place(), "near-key", `"traces" is plain content in a system element; traces are written in the safety case, and dependencies under "dependsOn"`)
			content.Add(key, value)
		default:
			out.CheckContentKey(key, "when", "dependsOn", "parts")
			content.Add(key, value)
		}
	}
	element.Content = content.String()
}

func readAnnotations(out *draft.File, annotations yamldoc.Value) {
	for key, body := range annotations.Entries() {
		out.OnlyKeys(body, "when", "dependsOn")
		out.Annotations = append(out.Annotations, draft.Annotation{
			Key:       key.Text(),
			Place:     key.Place(),
			When:      out.When(body.Get("when")),
			DependsOn: out.Links(body.Get("dependsOn")),
		})
	}
}
