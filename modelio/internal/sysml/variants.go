package sysml

import (
	"cmp"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// feature returns the feature that a node is present under, or "".
func (b *builder) feature(n *node) string {
	if !n.has("variant") || !n.isElement {
		return ""
	}
	name := cmp.Or(n.name, n.typeName())
	if b.declared != nil && !b.declared[name] {
		return ""
	}
	return name
}

func (b *builder) condition(same []*node, at model.Place) *presence.Formula {
	if slices.ContainsFunc(same, func(n *node) bool { return b.feature(n) == "" }) {
		return nil
	}
	when := presence.Feature(b.feature(same[0]))
	b.out.Mentions = append(b.out.Mentions, draft.Mention{Formula: when, Place: at})
	return when
}

// excludeVariants stands in for a feature model: a product has at most one variant of each variation.
func (b *builder) excludeVariants() {
	if b.declared != nil {
		return
	}
	for _, variation := range b.nodes {
		var names []string
		for _, n := range variation.children {
			if name := b.feature(n); name != "" {
				names = append(names, name)
			}
		}
		b.out.Features.Features = append(b.out.Features.Features, names...)
		slices.Sort(names)
		if names = slices.Compact(names); len(names) < 2 {
			continue
		}
		variants := make([]*presence.Formula, len(names))
		for i, name := range names {
			variants[i] = presence.Feature(name)
		}
		b.out.Features.Constraints = append(b.out.Features.Constraints, presence.Constraint{
			Formula: presence.Between(0, 1, variants...), Text: "the variants of " + variation.id + " exclude each other",
			File: b.out.Path, Line: variation.line,
		})
	}
}
