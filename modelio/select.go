package modelio

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
)

// Select returns head's product with the given features, those that they force, and no others.
func (m *Models) Select(names []string) (model.Product, error) {
	features := &m.Head.Features
	var chosen []*presence.Formula
	var selected, deselected []string
	for _, name := range names {
		if name = strings.TrimSpace(name); name != "" && !m.head.known[name] {
			return model.Product{}, fmt.Errorf("there is no feature %q; %s", name, m.head.featureHint(name))
		} else if name != "" {
			selected, chosen = append(selected, name), append(chosen, presence.Feature(name))
		}
	}
	product, broken := features.Complete(selected, nil)
	if product != nil {
		space := presence.NewSpace()
		valid := presence.Valid(space, features, features).Where(presence.All(chosen...))
		deselected = slices.DeleteFunc(slices.Clone(features.Features), func(name string) bool {
			return product[name] && valid.Certain(space.Compile(presence.Feature(name)))
		})
		product, broken = features.Complete(selected, deselected)
	}
	if product != nil {
		return model.Product{Selected: product}, nil
	}
	var rules []string
	for _, rule := range broken {
		rules = append(rules, fmt.Sprintf("%q (%s:%d)", cmp.Or(rule.Text, rule.Formula.String()), rule.File, rule.Line))
	}
	return model.Product{}, fmt.Errorf("this selection breaks %s; change its features", words.List(rules, 5))
}
