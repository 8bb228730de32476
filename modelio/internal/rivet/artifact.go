package rivet

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/typedlink"
)

// An artifact is one entry of the list.
type artifact struct {
	id, kind string
	body     yamldoc.Value
}

func identify(body yamldoc.Value) (a artifact, ok bool) {
	a = artifact{id: name(body.Get("id")), kind: name(body.Get("type")), body: body}
	switch {
	case a.id == "":
		body.Refuse(`an artifact needs an "id", and a "type"`)
	case a.kind == "":
		body.Refuse(`%s needs a "type", which says whether it is part of the safety case`, a.id)
	}
	return a, a.id != "" && a.kind != ""
}

func name(v yamldoc.Value) string {
	if v.IsNull() {
		return ""
	}
	return strings.TrimSpace(v.Text())
}

// content returns all but the artifact's id, condition and links, and the given keys.
func (a artifact) content(out *draft.File, except ...string) (content yamldoc.Fields) {
	for key, value := range a.body.Entries() {
		switch name := key.Text(); {
		case name == "id" || name == "when" || name == "links" || slices.Contains(except, name):
		case name == "tags" && !value.IsMap():
			var tags []string
			for tag := range value.Items() {
				tags = append(tags, tag.Canonical())
			}
			if slices.Sort(tags); len(tags) > 0 {
				content = append(content, "tags: ["+strings.Join(slices.Compact(tags), ", ")+"]")
			}
		case isEmpty(value) && slices.Contains([]string{"description", "status", "fields"}, name):
			// Rivet leaves these out when it saves a file.
		default:
			out.CheckContentKey(key, "when", "links")
			content.Add(key, value)
		}
	}
	return content
}

func isEmpty(v yamldoc.Value) bool {
	if !v.IsMap() {
		return v.IsNull()
	}
	for range v.Entries() {
		return false
	}
	return true
}

// A link leads from an artifact to another. Its Details leave out its kind.
type link struct {
	typedlink.Link
	kind yamldoc.Value
}

func (a artifact) links(out *draft.File) (links []link) {
	for written := range a.body.Get("links").Items() {
		target := written.Get("target")
		l := link{kind: written.Get("type")}
		if target.IsMap() {
			// Another organisation's document, for which an artifact here stands in.
			l.Details, target = yamldoc.Fields{"target: " + target.Canonical()}, target.Get("anchor")
		}
		if l.To, l.Place = name(target), target.Place(); l.To == "" {
			written.Refuse(`a link needs a "target", as in {type: satisfies, target: REQ-1}; a target that is a map needs an "anchor"`)
			continue
		}
		for key, value := range written.Entries() {
			switch key.Text() {
			case "type", "target":
			case "when":
				l.When = out.When(value)
			default:
				out.CheckContentKey(key, "when", "target")
				l.Details.Add(key, value)
			}
		}
		links = append(links, l)
	}
	return links
}

func readElements(out *draft.File, artifacts []artifact) {
	byID := make(map[string][]*draft.Element, len(artifacts))
	for _, a := range artifacts {
		element := readElement(out, a)
		if same := byID[a.id]; same == nil {
			out.Elements = append(out.Elements, element)
		} else {
			out.Problems.Warnf(element.Place, "duplicate-id", "%q is already defined at %s, so the two count as one; rename or remove one of them", a.id, same[0].Place)
		}
		byID[a.id] = append(byID[a.id], element)
	}
	for i, element := range out.Elements {
		if same := byID[element.ID]; len(same) > 1 {
			out.Elements[i] = draft.Merge(same...)
		}
	}
}

func readElement(out *draft.File, a artifact) *draft.Element {
	element := &draft.Element{Element: model.Element{ID: a.id, Kind: a.kind, Place: a.body.Place(), When: out.When(a.body.Get("when"))}}
	var links []typedlink.Link
	for _, l := range a.links(out) {
		l.Details = append(l.Details, "type: "+l.kind.Canonical())
		links = append(links, l.Link)
	}
	typedlink.Fill(element, a.content(out).String(), links)
	return element
}
