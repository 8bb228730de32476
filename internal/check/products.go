package check

import (
	"fmt"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
)

// FindProduct returns head's product of that name.
func FindProduct(models *modelio.Models, name string) (model.Product, error) {
	var names []string
	for _, product := range models.Products {
		if product.Name == name {
			return product, nil
		}
		names = append(names, product.Name)
	}
	advice := "the valid ones are " + words.List(names, 10)
	if len(names) == 0 {
		advice = `list the files that name products under "products" in ` + models.Config
	}
	return model.Product{}, fmt.Errorf("there is no valid product %q; %s", name, suggest.Hint(name, slices.Values(names), advice))
}

// choices fixes head's features. A product says nothing of those that only base has.
func (a *Analysis) choices(product model.Product) *presence.Formula {
	features := a.Models.Head.Features.Features
	literals := make([]*presence.Formula, len(features))
	for i, name := range features {
		literals[i] = presence.Equivalent(presence.Feature(name), presence.Constant(product.Selected[name]))
	}
	return presence.All(literals...)
}

// products lists the findings of each named product that is looked at.
func (a *Analysis) products() (products []report.Product) {
	for _, product := range a.Models.Products {
		valid := a.Result.Valid.Where(a.choices(product))
		if a.options.Product != "" && a.options.Product != product.Name || !valid.Possible(presence.Always()) {
			continue
		}
		entry := report.Product{Name: product.Name, Revise: []string{}, Recheck: []string{}}
		for _, node := range a.Models.Head.Case {
			if valid.Possible(a.Result.Revise[node.ID]) {
				entry.Revise = append(entry.Revise, node.ID)
			} else if valid.Possible(a.Result.Recheck[node.ID]) {
				entry.Recheck = append(entry.Recheck, node.ID)
			}
		}
		products = append(products, entry)
	}
	return products
}
