package check

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/report"
)

// productsToVerify returns distinct whole configurations, as their selected features.
func (a *Analysis) productsToVerify(r *report.Report) (products []map[string]bool, err error) {
	for _, batch := range compatibleBatches(examples(r)) {
		if products, err = a.extend(products, batch); err != nil {
			return nil, err
		}
	}
	for _, product := range a.Models.Products {
		products = append(products, a.Result.Valid.Where(a.choices(product)).Witness(presence.Always()))
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(products, func(product map[string]bool) bool {
		key := strings.Join(slices.Sorted(maps.Keys(product)), "\n")
		skip := product == nil || seen[key]
		seen[key] = seen[key] || product != nil
		return skip
	}), nil
}

func examples(r *report.Report) []map[string]bool {
	scopes := []*report.Scope{}
	if r.Summary.Configurations != "0" {
		scopes = append(scopes, &report.Scope{When: "true"}) // so that a clean report is verified too
	}
	if r.NewConfigurations != nil {
		scopes = append(scopes, &r.NewConfigurations.Scope)
	}
	for _, e := range r.Elements {
		scopes = append(scopes, e.Revise, e.Recheck)
	}
	var all []map[string]bool
	seen := map[string]bool{}
	for _, scope := range scopes {
		if scope != nil && !seen[scope.When] {
			seen[scope.When], all = true, append(all, scope.Example)
		}
	}
	return all
}

// compatibleBatches groups examples that agree on every feature. One product can
// often extend them all, and each product costs a whole analysis.
func compatibleBatches(examples []map[string]bool) (batches [][]map[string]bool) {
	var merged []map[string]bool
	for _, example := range examples {
		i := slices.IndexFunc(merged, func(values map[string]bool) bool {
			for name, on := range example {
				if other, set := values[name]; set && other != on {
					return false
				}
			}
			return true
		})
		if i < 0 {
			i, merged, batches = len(merged), append(merged, map[string]bool{}), append(batches, nil)
		}
		maps.Copy(merged[i], example)
		batches[i] = append(batches[i], example)
	}
	return batches
}

// extend adds valid products that between them extend every example of a batch.
func (a *Analysis) extend(products, batch []map[string]bool) ([]map[string]bool, error) {
	values := map[string]bool{}
	for _, example := range batch {
		maps.Copy(values, example)
	}
	var literals []*presence.Formula
	for _, name := range slices.Sorted(maps.Keys(values)) {
		literals = append(literals, presence.Equivalent(presence.Feature(name), presence.Constant(values[name])))
	}
	choices := presence.All(literals...)
	product := a.Result.Valid.Where(choices).Witness(presence.Always())
	switch {
	case product != nil && choices.Holds(func(name string) bool { return product[name] }):
		return append(products, product), nil
	case len(batch) == 1:
		return nil, fmt.Errorf("the example %s extends to no valid configuration", choices)
	}
	products, err := a.extend(products, batch[:len(batch)/2])
	if err != nil {
		return nil, err
	}
	return a.extend(products, batch[len(batch)/2:])
}
