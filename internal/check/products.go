package check

import (
	"fmt"
	"slices"
	"sync"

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
	if len(a.Models.Products) == 0 {
		return nil
	}
	fixed := make(map[string]bool, len(a.Models.Head.Features.Features))
	for _, name := range a.Models.Head.Features.Features {
		fixed[name] = true
	}
	for _, product := range a.Models.Products {
		view := productView{product, fixed, sync.OnceValue(func() *presence.Configurations { return a.Result.Valid.Where(a.choices(product)) })}
		if a.options.Product != "" && a.options.Product != product.Name || a.options.Where != "" && !view.valid().Possible(presence.Always()) {
			continue
		}
		entry := report.Product{Name: product.Name, Revise: []string{}, Recheck: []string{}}
		for _, node := range a.Models.Head.Case {
			if view.holds(a.Result.Revise[node.ID]) {
				entry.Revise = append(entry.Revise, node.ID)
			} else if view.holds(a.Result.Recheck[node.ID]) {
				entry.Recheck = append(entry.Recheck, node.ID)
			}
		}
		products = append(products, entry)
	}
	return products
}

// A productView reads conditions in one product.
type productView struct {
	model.Product
	fixed map[string]bool                 // head's features
	valid func() *presence.Configurations // costs a solver of its own
}

// holds needs the solver only where the answer turns on a feature that the product leaves open.
func (p productView) holds(c presence.Cond) bool {
	open := false
	holds := c.Holds(func(name string) bool {
		open = open || !p.fixed[name]
		return p.Selected[name]
	})
	if open {
		return p.valid().Possible(c)
	}
	return holds
}
