package modelio

import (
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

func (r *revision) annotate(a draft.Annotation) {
	elements, nodes, known := r.annotated(a)
	if !known {
		r.problems.Errorf(a.Place, "unknown-id", "the annotation is for %q, %s", a.Key, r.unknownTarget(a.Key))
	}
	if len(elements) == 0 && len(nodes) > 0 && len(a.DependsOn) > 0 {
		r.problems.Errorf(a.Place, "invalid-link", `%q is in the safety case, so it cannot have "dependsOn"; give it traces instead`, a.Key)
	}
	dependsOn := r.resolveLinks(a.Key, "depends on", a.DependsOn)
	for _, id := range elements {
		element := r.system.edit(id)
		element.When = presence.All(element.When, a.When)
		element.DependsOn = slices.Concat(element.DependsOn, dependsOn)
	}
	for _, id := range nodes {
		node := r.nodes.edit(id)
		node.When = presence.All(node.When, a.When)
	}
}

// annotated returns what an annotation's key stands for, and whether it stands for anything.
func (r *revision) annotated(a draft.Annotation) (elements, nodes []string, known bool) {
	if strings.HasPrefix(a.Key, filePrefix) {
		pattern, part := splitFileID(canonical(a.Key), r)
		if part == "" {
			// A file that nothing links to is no element, yet annotating it is no mistake.
			elements = r.annotatedFiles(pattern)
			return elements, nil, len(elements) > 0 || len(r.match(pattern)) > 0
		}
		if members := r.spellings[canonical(a.Key)]; members != nil && r.system.has(canonical(a.Key)) {
			return members, nil, true
		}
	}
	if r.nodes.has(a.Key) {
		nodes = []string{a.Key}
	}
	if nodes == nil || r.system.has(a.Key) {
		elements = r.resolve(a.Key)
	}
	if len(elements) > 1 {
		r.problems.Errorf(a.Place, "ambiguous-id", "the annotation is for %q, %s", a.Key, ambiguity(elements))
		return nil, nil, true
	}
	if isIDGlob(a.Key) && (len(elements) == 0 || r.system.get(elements[0]).Kind == "glob") {
		elements = matchIDs(a.Key, r.declaredIDs())
		for _, node := range r.nodes.items {
			nodes = append(nodes, node.ID)
		}
		nodes = matchIDs(a.Key, nodes)
	}
	return elements, nodes, len(elements)+len(nodes) > 0
}

// annotatedFiles returns the files, and parts of files, under a pattern. A glob's own element
// is not among them: it may also match files that the annotation does not.
func (r *revision) annotatedFiles(pattern string) (ids []string) {
	literal, glob := path.Join(r.folder, pattern), r.rooted(pattern)
	for _, element := range r.system.items[r.declaredCount:] {
		if element.Kind == "glob" {
			continue
		}
		name := element.Place.File
		if matched, _ := doublestar.Match(glob, name); matched || name == literal || strings.HasPrefix(name, literal+"/") {
			ids = append(ids, element.ID)
		}
	}
	return ids
}
