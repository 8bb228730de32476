package modelio

import (
	"fmt"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// Select returns head's product with the given features, those that they force, and no others.
func (m *Models) Select(names []string) (model.Product, error) {
	var choice draft.Product
	for _, name := range names {
		if name = strings.TrimSpace(name); m.head.known[name] {
			choice.Selected = append(choice.Selected, name)
		} else if name != "" {
			return model.Product{}, fmt.Errorf("there is no feature %q; %s", name, m.head.featureHint(name))
		}
	}
	c, fault := m.head.complete(choice, false)
	if fault != nil {
		return model.Product{}, fmt.Errorf("this selection %s", fault.message)
	}
	return model.Product{Selected: c.Selected}, nil
}
