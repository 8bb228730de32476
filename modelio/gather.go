package modelio

import (
	"maps"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// gather puts the content of all files side by side, and notes which targets none of them declares.
func (r *revision) gather() {
	elements, nodes := 0, 0
	for _, file := range r.files {
		elements, nodes = elements+len(file.Elements), nodes+len(file.Nodes)
	}
	r.system, r.nodes = newTable[draft.Element](elements), newTable[model.Node](nodes)
	for _, file := range r.files {
		r.addElements(file)
		r.addNodes(file)
		r.annotations = append(r.annotations, file.Annotations...)
	}
	r.declaredCount = len(r.system.items)
	r.attachCaseLinks()
	r.gatherFeatures()

	note := func(links []model.Link) {
		for _, link := range links {
			if !r.system.has(link.To) {
				r.undeclared[canonical(link.To)] = true
			}
		}
	}
	for _, element := range r.system.items {
		note(element.DependsOn)
		note(element.Loose)
	}
	for _, node := range r.nodes.items {
		note(node.Traces)
	}
	for _, annotation := range r.annotations {
		note(annotation.DependsOn)
		if strings.HasPrefix(annotation.Key, filePrefix) && strings.Contains(annotation.Key, "#") {
			r.undeclared[canonical(annotation.Key)] = true // only reading the file tells whether it has the part
		}
	}
}

func (r *revision) addElements(file *draft.File) {
	elements := file.Elements
	if file.Rest != "" {
		rest := model.Element{ID: r.relative(file.Path), Kind: "model file", Place: model.Place{File: file.Path, Line: 1}, Content: file.Rest}
		elements = []*draft.Element{{Element: rest}}
		for _, shared := range file.Elements {
			element := *shared
			element.DependsOn = slices.Concat(element.DependsOn, []model.Link{{To: rest.ID, Place: element.Place}})
			elements = append(elements, &element)
		}
	}
	for _, element := range elements {
		first := r.system.get(element.ID)
		if first == nil {
			r.system.add(element.ID, element)
			continue
		}
		r.reportDuplicate(element.ID, element.Place, first.Place)
		*r.system.edit(element.ID) = *draft.Merge(first, element) // so that an edit to either still shows
	}
}

func (r *revision) addNodes(file *draft.File) {
	for _, node := range file.Nodes {
		if !r.nodes.has(node.ID) {
			r.nodes.add(node.ID, node)
			continue
		}
		first := r.nodes.edit(node.ID)
		r.reportDuplicate(node.ID, node.Place, first.Place)
		first.When = presence.Any(first.When, node.When)
		first.Text += "\n" + node.Text
		first.SupportedBy = slices.Concat(first.SupportedBy, node.SupportedBy)
		first.InContextOf = slices.Concat(first.InContextOf, node.InContextOf)
		first.Traces = slices.Concat(first.Traces, node.Traces)
	}
}

func (r *revision) reportDuplicate(id string, at, first model.Place) {
	r.problems.Errorf(at, "duplicate-id", "%q is already defined at %s; rename or remove one of them", id, first)
}

// attachCaseLinks moves the links that were written elsewhere to the element that they leave.
func (r *revision) attachCaseLinks() {
	modules := map[string]string{}
	for _, file := range r.files {
		if file.Module != "" {
			modules[file.Module] = file.Path
		}
	}
	owned := map[*[]model.Link]bool{}
	for _, file := range r.files {
		for _, link := range file.CaseLinks {
			if !r.nodes.has(link.From) {
				r.problems.Errorf(link.Place, "unknown-id", "the safety case has no element %q; %s", link.From, r.nodeHint(link.From))
				continue
			}
			node := r.nodes.edit(link.From)
			if link.Module != "" {
				r.checkExtension(link, node, modules)
			}
			links := [...]*[]model.Link{
				draft.SupportedBy: &node.SupportedBy, draft.InContextOf: &node.InContextOf,
				draft.ChallengedBy: &node.ChallengedBy, draft.Traced: &node.Traces,
			}[link.Relation]
			if !owned[links] {
				*links, owned[links] = slices.Clone(*links), true
			}
			*links = append(*links, link.Link)
		}
	}
}

func (r *revision) checkExtension(link draft.CaseLink, developed *model.Node, modules map[string]string) {
	switch file, known := modules[link.Module]; {
	case !known:
		hint := suggest.Hint(link.Module, maps.Keys(modules), `list its file under "case"`)
		r.problems.Errorf(link.Place, "unknown-id", "there is no module %q to extend; %s", link.Module, hint)
	case file != developed.Place.File:
		r.problems.Errorf(link.Place, "unknown-id", "the module %q has no element %q; it is defined at %s", link.Module, link.From, developed.Place)
	case !developed.Undeveloped:
		r.problems.Warnf(link.Place, "invalid-link", "%s is developed here, but its own module does not mark it undeveloped", link.From)
	}
}
