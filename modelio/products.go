package modelio

import (
	"cmp"
	"fmt"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

// products completes each named choice of features to a whole configuration.
func (r *revision) products() (products []model.Product) {
	places := map[string]model.Place{}
	for _, file := range r.files {
		for _, choice := range file.Products {
			if first, taken := places[choice.Name]; taken {
				r.reportDuplicate(choice.Name, choice.Place, first)
				continue
			}
			places[choice.Name] = choice.Place
			selected, broken := r.features.Complete(choice.Selected, choice.Deselected)
			if selected != nil {
				products = append(products, model.Product{Name: choice.Name, Place: choice.Place, Selected: selected})
				continue
			}
			var rules []string
			for _, rule := range broken {
				rules = append(rules, fmt.Sprintf("%q (%s:%d)", cmp.Or(rule.Text, rule.Formula.String()), rule.File, rule.Line))
			}
			r.problems.Errorf(choice.Place, "invalid-product", "the product %q breaks %s; change its features", choice.Name, words.List(rules, 5))
		}
	}
	return products
}
