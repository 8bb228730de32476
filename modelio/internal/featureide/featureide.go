// Package featureide reads FeatureIDE's feature models.
package featureide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/featuretree"
	"github.com/gsnia/gsnia/modelio/internal/xmldoc"
)

// Readers holds the reader of FeatureIDE's XML.
var Readers = []*draft.Reader{{
	Name:       "FeatureIDE's XML (<featureModel>)",
	Roles:      []draft.Role{draft.Features},
	Extensions: []string{".xml"},
	Claims: func(in *draft.Input) bool {
		return slices.Contains([]string{"featureModel", "extendedFeatureModel"}, xmldoc.RootName(in.Text))
	},
	Read: read,
}}

// notes are the tags that do not bear on which products there are.
var notes = []string{"description", "graphics", "attribute", "property", "properties", "calculations", "tags", "featureOrder"}

type reader struct {
	*featuretree.Builder
	path string
	// padded maps a name to the feature that has it with space around it, which the text of a <var> has lost.
	padded map[string]string
}

func read(in *draft.Input, out *draft.File) {
	top := xmldoc.Parse(in.Path, in.Text, &out.Faults)
	if top == nil {
		return
	}
	r := reader{featuretree.New(out), in.Path, map[string]string{}}
	var roots []*xmldoc.Element
	for tree := range top.All("struct") {
		roots = append(roots, meaningful(tree)...)
	}
	if len(roots) != 1 {
		r.Fail(r.place(top), "invalid-value", "the model has %s; put exactly one in <struct>", words.Count(len(roots), "root feature"))
		return
	}
	r.describe(r.Root(roots[0].Attr("name"), r.place(roots[0])), roots[0])
	for rules := range top.All("constraints") {
		for _, rule := range meaningful(rules) {
			r.rule(rule)
		}
	}
	r.Finish()
}

func (r reader) place(e *xmldoc.Element) model.Place { return model.Place{File: r.path, Line: e.Line} }

func meaningful(e *xmldoc.Element) []*xmldoc.Element {
	return slices.DeleteFunc(slices.Clone(e.Children), func(child *xmldoc.Element) bool { return slices.Contains(notes, child.Local) })
}

func (r reader) describe(f *featuretree.Feature, e *xmldoc.Element) {
	if e.Attr("abstract") == "true" {
		r.Abstract(f)
	}
	if bare := strings.TrimSpace(f.Name); bare != f.Name {
		r.padded[bare] = f.Name
	}
	g := &featuretree.Group{Parent: f, Most: featuretree.Unbounded, Place: r.place(e)}
	switch e.Local {
	case "or":
		g.Least = 1
	case "alt":
		g.Least, g.Most = 1, 1
	}
	if !isFeature(e) {
		r.Fail(g.Place, "invalid-value", "<%s> is no kind of feature; write <and>, <or>, <alt> or <feature>", e.Local)
	}
	for _, tag := range meaningful(e) {
		if _, named := tag.Lookup("name"); r.Failed() || !isFeature(tag) && !named && len(tag.Children) == 0 {
			continue // some tool's own note, which cannot hide a feature
		}
		child := r.Child(f, tag.Attr("name"), r.place(tag))
		// FeatureIDE also writes the attribute in groups, and ignores it there.
		if g.Members = append(g.Members, child); g.Least == 0 && tag.Attr("mandatory") == "true" {
			r.Mandatory(f, child)
		}
		r.describe(child, tag)
	}
	r.Group(g)
}

func isFeature(e *xmldoc.Element) bool {
	return slices.Contains([]string{"and", "or", "alt", "feature"}, e.Local)
}

func (r reader) rule(e *xmldoc.Element) {
	parts := meaningful(e)
	if e.Local != "rule" || len(parts) != 1 {
		r.Fail(r.place(e), "invalid-condition", "<%s> holds %s; each constraint is a <rule> with exactly one", e.Local, words.Count(len(parts), "formula"))
		return
	}
	formula, text := r.formula(parts[0]), ""
	if parts[0].Local == "atmost1" { // as a formula, it would not be recognised
		text = fmt.Sprintf("at most one of %s", words.List(formula.Features(), 6))
	}
	r.Rule(formula, text, r.place(e))
}

func (r reader) formula(e *xmldoc.Element) *presence.Formula {
	var operands []*presence.Formula
	for _, child := range meaningful(e) {
		operands = append(operands, r.formula(child))
	}
	switch n := len(operands); {
	case e.Local == "var" && n == 0 && e.Text != "":
		if name, ok := r.padded[e.Text]; ok && !r.Declared(e.Text) {
			return r.Use(name, r.place(e))
		}
		return r.Use(e.Text, r.place(e))
	case e.Local == "not" && n == 1:
		return presence.Not(operands[0])
	case e.Local == "imp" && n == 2:
		return presence.Implies(operands[0], operands[1])
	case e.Local == "eq" && n == 2:
		return presence.Equivalent(operands[0], operands[1])
	case e.Local == "conj" && n > 0:
		return presence.All(operands...)
	case e.Local == "disj" && n > 0:
		return presence.Any(operands...)
	case e.Local == "atmost1" && n > 0:
		return r.AtMost(1, operands, r.place(e))
	}
	r.Fail(r.place(e), "invalid-condition", "<%s> with %s is no formula; write <var> with a name, <not> with one operand, <imp> or <eq> with two, or <conj>, <disj> or <atmost1>",
		e.Local, words.Count(len(operands), "operand"))
	return nil
}
