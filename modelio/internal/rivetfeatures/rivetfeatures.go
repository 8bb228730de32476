// Package rivetfeatures reads Rivet's feature models.
package rivetfeatures

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
)

// Readers holds the reader of Rivet's feature model.
var Readers = []*draft.Reader{{
	Name:       `Rivet's YAML ("kind: feature-model")`,
	Roles:      []draft.Role{draft.Features},
	Extensions: draft.YAMLExtensions,
	Claims:     func(in *draft.Input) bool { return in.YAML().Has("root") || in.YAML().Has("kind") },
	Read:       read,
}}

var groups = []string{"mandatory", "optional", "or", "alternative", "leaf"}

type reader struct {
	*featuretree.Builder
	out     *draft.File
	entries map[string]entry
}

type entry struct{ key, value yamldoc.Value }

func read(in *draft.Input, out *draft.File) {
	top := in.YAML()
	r := reader{featuretree.New(out), out, map[string]entry{}}
	if kind := top.Get("kind"); kind.Text() == "feature-model-binding" {
		r.Fail(kind.Place(), "unsupported", "gsnia does not compose Rivet's feature models; list one model that holds the whole tree")
		return
	}
	out.OnlyKeys(top, "kind", "root", "features", "constraints", "attribute-schema")
	for key, value := range top.Get("features").Entries() {
		r.entries[key.Text()] = entry{key, value}
	}
	root := top.Get("root")
	if _, ok := r.entries[root.Text()]; !ok {
		r.Fail(root.Place(), "unknown-feature", `the root %q is not among the features; write "root: NAME" with the name of the top one`, root.Text())
		return
	}
	r.children(r.Root(root.Text(), r.entries[root.Text()].key.Place()), 0)
	r.strays(top.Get("features"))
	for item := range top.Get("constraints").Items() {
		r.constraint(item.Text(), item.Place())
	}
	r.Finish()
}

// strays reads the features that the root does not lead to. Products may select them all the same.
func (r reader) strays(features yamldoc.Value) {
	isChild := map[string]bool{}
	for _, value := range features.Entries() {
		for item := range value.Get("children").Items() {
			isChild[item.Text()] = true
		}
	}
	for _, inCycle := range []bool{false, true} {
		for key := range features.Entries() {
			if name := key.Text(); !r.Declared(name) && isChild[name] == inCycle && !r.Failed() {
				r.out.Problems.Warnf(key.Place(), "stray-key", "the feature %q is not below the root, so any product may have it; add it to the children of a feature", name)
				r.children(r.Loose(name, key.Place()), 0)
			}
		}
	}
}

func (r reader) children(parent *featuretree.Feature, depth int) {
	value := r.entries[parent.Name].value
	r.out.OnlyKeys(value, "group", "children", "attributes", "description")
	kind, children := cmp.Or(value.Get("group").Text(), "leaf"), value.Get("children")
	g := &featuretree.Group{Parent: parent, Most: featuretree.Unbounded, Place: value.Get("group").Place()}
	switch {
	case depth > featuretree.MaxNesting:
		r.Fail(value.Place(), "limit", "the tree is more than %d deep; flatten it", featuretree.MaxNesting)
	case kind == "or":
		g.Least = 1
	case kind == "alternative":
		g.Least, g.Most = 1, 1
	case !slices.Contains(groups, kind):
		r.Fail(g.Place, "invalid-value", "the group %q is unknown; %s", kind, suggest.Hint(kind, slices.Values(groups), "write one of "+strings.Join(groups, ", ")))
	}
	for item := range children.Items() {
		if kind == "leaf" {
			r.Fail(children.Place(), "invalid-value", `the feature %q is a leaf, but has children; give it a "group": mandatory, optional, or, alternative`, parent.Name)
		}
		if r.Failed() {
			return
		}
		// A child without an entry of its own is a leaf.
		name, at := item.Text(), item.Place()
		own, expand := r.entries[name]
		if expand = expand && !r.Declared(name); expand {
			at = own.key.Place()
		}
		child := r.Child(parent, name, at)
		if g.Members = append(g.Members, child); kind == "mandatory" {
			r.Mandatory(parent, child)
		}
		if expand {
			r.children(child, depth+1)
		}
	}
	r.Group(g)
}
