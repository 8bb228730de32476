// Package featuretree turns a feature tree and its rules into constraints, the
// same ones whichever format they came from.
//
// Each relation is a constraint of its own, in words and with its line, so that
// a message can name the one that a product breaks or that a change lifts.
package featuretree

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

const (
	// MaxNesting bounds the depth of a tree, and that of a rule.
	MaxNesting = 10_000
	// MaxNames bounds the features of a model, with any helper variables.
	MaxNames = 250_000

	maxConstraints = 1_000_000
	maxSize        = 4_000_000 // names and operators, in all constraints together
	maxDuplicates  = 100       // that are reported
)

// A Builder gathers the feature model of one file. Once it has failed, the reader should stop.
type Builder struct {
	out      *draft.File
	features map[string]*Feature
	used     []*Feature // those that a rule named before they were declared
	groups   []*Group
	rules    []presence.Constraint
	abstract draft.AbstractFeatures
	size     int
}

// A Feature is a name in the model.
type Feature struct {
	Name    string
	Formula *presence.Formula

	place    model.Place
	declared bool
}

// New returns a Builder whose model and problems go to out.
func New(out *draft.File) *Builder {
	return &Builder{out: out, features: map[string]*Feature{}, abstract: draft.AbstractFeatures{}}
}

// Failed reports whether the file is unreadable.
func (b *Builder) Failed() bool { return len(b.out.Faults) > 0 }

// Fail makes the file unreadable. Only the first fault is kept, as later ones tend to follow from it.
func (b *Builder) Fail(at model.Place, code, format string, args ...any) {
	if !b.Failed() {
		b.out.Faults.Errorf(at, code, format, args...)
	}
}

// Grow counts names and operators against the limit on a model's size.
func (b *Builder) Grow(size int, at model.Place) {
	if b.size += size; b.size > maxSize {
		b.Fail(at, "limit", "the constraints of the feature model come to more than %d names and operators; slice it down to the features that matter", maxSize)
	}
}

func (b *Builder) feature(name string, at model.Place) (f *Feature, isNew bool) {
	b.Grow(1, at)
	if f = b.features[name]; f != nil {
		return f, false
	}
	if len(b.features) == MaxNames {
		b.Fail(at, "limit", "the feature model has more than %d features; slice it down to those that matter", MaxNames)
	}
	f = &Feature{Name: name, Formula: presence.Feature(name), place: at}
	b.features[name] = f
	return f, true
}

// Declare adds a feature that is in no relation yet.
func (b *Builder) Declare(name string, at model.Place) *Feature {
	f, _ := b.feature(name, at)
	switch {
	case name == "":
		b.Fail(at, "invalid-value", "a feature needs a name")
	case !f.declared:
		f.declared, f.place = true, at
		b.out.Features.Features = append(b.out.Features.Features, name)
	case len(b.out.Problems) < maxDuplicates:
		b.out.Problems.Errorf(at, "duplicate-id", "the feature %q is already defined at %s; rename or remove one of them", name, f.place)
	}
	return f
}

// Declared reports whether a feature has been added.
func (b *Builder) Declared(name string) bool {
	return b.features[name] != nil && b.features[name].declared
}

// Root adds the feature that every product has.
func (b *Builder) Root(name string, at model.Place) *Feature {
	root := b.Declare(name, at)
	b.relate(root.Formula, name+" is the root, so every product has it", at)
	return root
}

// Loose adds a feature outside any tree.
func (b *Builder) Loose(name string, at model.Place) *Feature {
	f := b.Declare(name, at)
	// This always holds. It gives the feature a place, which is that of its first constraint.
	b.relate(presence.Implies(f.Formula, f.Formula), "", at)
	return f
}

// Child adds an optional feature under a parent.
func (b *Builder) Child(parent *Feature, name string, at model.Place) *Feature {
	child := b.Declare(name, at)
	b.relate(presence.Implies(child.Formula, parent.Formula), name+" needs its parent "+shortened(parent.Name), at)
	return child
}

// Mandatory makes a child a part of every product that has its parent.
func (b *Builder) Mandatory(parent, child *Feature) {
	b.relate(presence.Implies(parent.Formula, child.Formula), child.Name+" is mandatory under "+shortened(parent.Name), child.place)
}

// Abstract notes that a feature only gives the tree its shape.
func (b *Builder) Abstract(f *Feature) { b.abstract[f.Name] = true }

// Use returns the formula for a name in a rule. The name may be declared later.
func (b *Builder) Use(name string, at model.Place) *presence.Formula {
	f, isNew := b.feature(name, at)
	if isNew {
		b.used = append(b.used, f)
	}
	return f.Formula
}

// Rule adds a constraint across the tree. Without a text, people are shown its formula.
func (b *Builder) Rule(formula *presence.Formula, text string, at model.Place) {
	if len(b.rules) == maxConstraints {
		b.Fail(at, "limit", "the feature model has more than %d constraints; slice it down to the features that matter", maxConstraints)
	}
	b.rules = append(b.rules, presence.Constraint{Formula: formula, Text: text, File: at.File, Line: at.Line})
}

func (b *Builder) relate(formula *presence.Formula, text string, at model.Place) {
	if len(b.out.Features.Constraints) == maxConstraints {
		b.Fail(at, "limit", "the feature tree has more than %d relations; slice it down to the features that matter", maxConstraints)
	}
	b.out.Features.Constraints = append(b.out.Features.Constraints, presence.Constraint{Formula: formula, Text: text, File: at.File, Line: at.Line})
}

// Finish completes the model. Groups and rules come after the tree, so that the
// first constraint to mention a feature is the one at its own line.
func (b *Builder) Finish() {
	for _, group := range b.groups {
		b.bound(group)
	}
	b.out.Features.Constraints = append(b.out.Features.Constraints, b.rules...)
	for _, f := range b.used {
		if !f.declared {
			b.out.Mentions = append(b.out.Mentions, draft.Mention{Formula: f.Formula, Place: f.place})
		}
	}
	b.out.Private = b.abstract
}
