package mmint

import (
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmi"
)

const maxMappedLinks = 1_000_000

// A megamodel is what a .mid says: which models there are, and which of their parts belong together.
type megamodel struct {
	models   []*xmi.Object
	mappings []mapping
	// endpoints holds, by the URI of each model, its parts in the order in which the mappings name them.
	endpoints map[string][]endpoint
}

type mapping struct {
	place model.Place
	ends  []*xmi.Object // entries of modelElems
}

// An endpoint is an entry of modelElems.
type endpoint struct {
	entry *xmi.Object
	mark
}

// A mark is all that a .mid knows of a part of a model.
type mark struct{ fragment, name, class string }

// A target is the element that an endpoint stands for.
type target struct {
	id     string
	inCase bool
}

func parseMID(text string, out *draft.File) *megamodel {
	document := parse(text, out)
	if document == nil {
		return nil
	}
	m := &megamodel{endpoints: map[string][]endpoint{}}
	uris, marks := map[*xmi.Object]string{}, map[*xmi.Object]mark{}
	for o := range document.Root.All() {
		if o.Role == "models" && o.Value("uri") != "" && !strings.HasSuffix(o.Type, "Rel") {
			m.models, uris[o] = append(m.models, o), o.Value("uri")
		} else if o.Role == "modelElems" {
			marks[o] = markOf(o)
		}
	}
	for o := range document.Root.All() {
		if o.Role != "mappings" {
			continue
		}
		found := mapping{place: o.Place}
		for _, end := range o.Children {
			entry := end.Target("target")
			if mark, ok := marks[entry]; ok {
				found.ends = append(found.ends, entry)
				m.endpoints[uris[entry.Parent]] = append(m.endpoints[uris[entry.Parent]], endpoint{entry, mark})
			} else if end.Role == "modelElemEndpoints" {
				out.Problems.Errorf(end.Place, "unknown-id", "this end of a mapping leads to no entry of modelElems; mend the mapping in MMINT, and save the file again")
			}
		}
		m.mappings = append(m.mappings, found)
	}
	return m
}

// markOf reads a URI such as "/Project/a.classdiagram#//@classes.18_AS_http://…".
func markOf(entry *xmi.Object) mark {
	_, fragment, _ := strings.Cut(entry.Value("uri"), "#")
	fragment, _, _ = strings.Cut(fragment, "_AS_")
	m := mark{fragment: fragment, name: entry.Value("name")}
	for _, info := range entry.Children {
		if info.Role == "eInfo" {
			m.class = info.Value("className")
		}
	}
	return m
}

func readMID(in *draft.Input, out *draft.File) {
	m := parseMID(in.Text, out)
	if m == nil {
		return
	}
	r := newResolver(in, out)
	listed := map[string][]string{}
	for _, name := range slices.Concat(in.Listed(draft.System), in.Listed(draft.Case)) {
		listed[path.Base(name)] = append(listed[path.Base(name)], name)
	}
	for _, entry := range m.models {
		uri := entry.Value("uri")
		endpoints := m.endpoints[uri]
		delete(m.endpoints, uri)
		switch files := closest(uri, in.Path, listed); {
		case len(files) == 0:
			out.Problems.Warnf(entry.Place, "outside-link", `the model %q is not under "system" or "case", so its mappings are not followed; list it there if the repository has it`, uri)
		case len(endpoints) == 0:
		case len(files) > 1:
			out.Problems.Errorf(entry.Place, "ambiguous-id", "the model %q could be %s or %s; rename one of them", uri, files[0], files[1])
		case rootTypes[strings.ToLower(path.Ext(files[0]))] == "":
			out.Problems.Errorf(entry.Place, "unknown-format", "mappings into %s cannot be followed, as it is no MMINT model; remove them, and write them as traces", files[0])
		default:
			r.resolve(uri, files[0], endpoints)
		}
	}
	count := 0
	for _, mapping := range m.mappings {
		var targets []target
		for _, entry := range mapping.ends {
			if targets = append(targets, r.targets[entry]...); count+len(targets)*len(targets) > maxMappedLinks {
				out.Faults.Errorf(mapping.place, "limit", "the mappings make more than %d links; split the file", maxMappedLinks)
				return
			}
		}
		count += link(targets, mapping.place, out)
	}
}

// link adds the traces and dependencies of one mapping, and returns how many pairs it has.
func link(targets []target, at model.Place, out *draft.File) int {
	for _, from := range targets {
		var links []model.Link
		for _, to := range targets {
			if !to.inCase && to != from {
				links = append(links, model.Link{To: to.id, Place: at})
			}
		}
		if from.inCase {
			for _, trace := range links {
				out.CaseLinks = append(out.CaseLinks, draft.CaseLink{From: from.id, Relation: draft.Traced, Link: trace})
			}
		} else if len(links) > 0 {
			out.Annotations = append(out.Annotations, draft.Annotation{Key: from.id, Place: at, DependsOn: links})
		}
	}
	return len(targets) * (len(targets) - 1)
}

// closest returns the listed files that a URI can mean. It starts with the name of an Eclipse
// project, which Git does not know: so the longest common ending wins, and then the file nearest the .mid.
func closest(uri, mid string, listed map[string][]string) (files []string) {
	if plain, err := url.PathUnescape(uri); err == nil && listed[path.Base(uri)] == nil {
		uri = plain
	}
	backward := func(name string) []string {
		segments := strings.Split(name, "/")
		slices.Reverse(segments)
		return segments
	}
	var best []int
	for _, name := range listed[path.Base(uri)] {
		score := []int{common(backward(uri), backward(name)), common(strings.Split(mid, "/"), strings.Split(name, "/"))}
		if order := slices.Compare(score, best); order > 0 {
			best, files = score, []string{name}
		} else if order == 0 && !slices.Contains(files, name) {
			files = append(files, name)
		}
	}
	return files
}

func common(a, b []string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
