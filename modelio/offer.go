package modelio

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// The analysis speaks of configurations, so it finds nothing in a change to what is on
// offer: a new feature, or other features for a named product. These warnings say so.

func (r *revision) warnOfNewFeatures() {
	if r.earlier.declared == nil {
		return
	}
	for _, file := range r.files {
		added := slices.DeleteFunc(slices.Clone(file.Features.Features), func(name string) bool { return r.earlier.declared[name] })
		if len(added) > 0 {
			r.problems.Warnf(model.Place{File: file.Path, Line: 1}, "new-feature",
				"the feature model gains %s; make sure that the safety case covers the products that this adds", words.List(added, 5))
		}
	}
}

// warnOfChangedProducts reads base's products, whose faults are of no account.
func (r *revision) warnOfChangedProducts(products []model.Product) {
	base := r.earlier
	if len(base.listed[draft.Products]) == 0 || r.sameFiles(draft.Products) && r.sameFiles(draft.Features) {
		return
	}
	base.readRoles([]draft.Role{draft.Products}, r)
	earlier := base.products()
	for _, product := range products {
		i := slices.IndexFunc(earlier, func(p model.Product) bool { return p.Name == product.Name })
		if i < 0 {
			r.problems.Warnf(product.Place, "changed-product", "the product %q is new; review its safety case, which \"gsnia derive\" writes", product.Name)
		} else if change := r.productChange(earlier[i].Selected, product.Selected); change != "" {
			r.problems.Warnf(product.Place, "changed-product", "the product %q %s; review its safety case, which \"gsnia derive\" writes", product.Name, change)
		}
	}
	for _, file := range base.listed[draft.Products] {
		// A product that is gone needs no assurance, but the report should count its file as changed.
		if !slices.Contains(r.listed[draft.Products], file) {
			delete(base.named, file)
		}
	}
}

func (r *revision) sameFiles(role draft.Role) bool {
	return slices.EqualFunc(r.listed[role], r.earlier.listed[role], func(a, b string) bool {
		return a == b && r.contentID(a) == r.earlier.contentID(a)
	})
}

// productChange names the features that differ between two selections, and the case elements that follow them.
func (r *revision) productChange(before, after map[string]bool) string {
	var phrases []string
	phrase := func(verb string, has, lacks map[string]bool) {
		var features, nodes []string
		for _, name := range r.features.Features {
			if has[name] && !lacks[name] {
				features = append(features, name)
			}
		}
		for _, node := range r.nodes.items {
			if node.When.Holds(func(name string) bool { return has[name] }) && !node.When.Holds(func(name string) bool { return lacks[name] }) {
				nodes = append(nodes, node.ID)
			}
		}
		if names := slices.Concat(features, nodes); len(names) > 0 {
			phrases = append(phrases, verb+" "+words.List(names, 10))
		}
	}
	phrase("loses", before, after)
	phrase("gains", after, before)
	return strings.Join(phrases, ", and ")
}
