package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/report/internal/circuit"
	"github.com/gsnia/gsnia/report/internal/page"
)

// This file gives the page's script what it needs to follow a choice of features.
// Where its rules differ from the analysis's, they must allow more, never less:
// a choice may show a finding too many, but must not hide one.

// condition returns the index of a condition, as package presence wrote it.
func (h *htmlWriter) condition(text string) int {
	index, known := h.conditionAt[text]
	if !known {
		index, h.conditionAt[text] = len(h.conditionAt), len(h.conditionAt)
		h.page.Data.Conditions = append(h.page.Data.Conditions, page.Condition{Text: text, Literal: h.circuit.Compile(text)})
	}
	return index
}

func (h *htmlWriter) featureModel() {
	data := &h.page.Data
	data.Rules, data.Products = []page.Rule{}, []page.Product{}
	removed := h.features()
	for _, constraint := range h.models.Head.Features.Constraints {
		h.constraint(constraint, circuit.False)
	}
	h.constrainRemoved(removed)
	h.narrowing()
	for _, product := range h.models.Products {
		if slices.ContainsFunc(h.Products, func(p Product) bool { return p.Name == product.Name }) {
			selected := slices.DeleteFunc(h.choices(product), func(l circuit.Literal) bool { return l%2 == 1 })
			data.Products = append(data.Products, page.Product{Name: product.Name, Selected: selected})
		}
	}
	data.Wires, data.Gates = h.circuit.Wires(), h.circuit.Gates
}

// features lists those that the findings depend on, then those of the case, then the rest.
// It returns the ones that only base has.
func (h *htmlWriter) features() (removed map[string]bool) {
	data := &h.page.Data
	var ofFindings, ofCase []circuit.Literal
	for _, group := range h.page.Groups {
		ofFindings = append(ofFindings, data.Conditions[group.When].Literal)
	}
	for _, condition := range data.Conditions {
		ofCase = append(ofCase, condition.Literal)
	}
	data.Features, removed = []page.Feature{}, map[string]bool{}
	listed := map[string]bool{}
	for i, name := range slices.Concat(h.models.Head.Features.Features, h.models.Base.Features.Features) {
		if listed[name] {
			continue
		}
		if listed[name] = true; i >= len(h.models.Head.Features.Features) {
			removed[name] = true
		}
		data.Features = append(data.Features, page.Feature{Name: name, Literal: h.circuit.Input(name), Removed: removed[name]})
	}
	inFindings, inCase := h.circuit.Support(ofFindings), h.circuit.Support(ofCase)
	var tiers [3][]page.Feature
	for _, feature := range data.Features {
		tier := slices.Index([]bool{inFindings(feature.Literal), inCase(feature.Literal), true}, true)
		tiers[tier] = append(tiers[tier], feature)
	}
	data.Features, data.Relevant = append(data.Features[:0], slices.Concat(tiers[:]...)...), len(tiers[0])+len(tiers[1])
	return removed
}

func (h *htmlWriter) constraint(c presence.Constraint, unless circuit.Literal) {
	text := c.Formula.String()
	h.rule(cmp.Or(c.Text, text), placeText(c.File, c.Line), h.circuit.Or(h.circuit.Compile(text), unless))
}

func (h *htmlWriter) rule(text, place string, literal circuit.Literal) {
	if literal == circuit.True {
		return
	}
	if len(text) > longestCondition {
		text = words.Excerpt(text[:min(len(text), 4*longestCondition)], longestCondition)
	}
	h.page.Data.Rules = append(h.page.Data.Rules, page.Rule{Condition: page.Condition{Text: text, Literal: literal}, Place: place})
}

// constrainRemoved ties the removed features down as base did, in all but the new configurations.
func (h *htmlWriter) constrainRemoved(removed map[string]bool) {
	if len(removed) == 0 {
		return
	}
	isNew, helpers := circuit.False, map[string]bool{}
	if h.NewConfigurations != nil {
		isNew = h.circuit.Compile(h.NewConfigurations.When)
	}
	for _, name := range h.models.Base.Features.Helpers {
		helpers[name] = true // head's helper of the same name may mean something else
	}
	for _, constraint := range h.models.Base.Features.Constraints {
		mentions := func(names map[string]bool) bool {
			return slices.ContainsFunc(constraint.Formula.Features(), func(name string) bool { return names[name] })
		}
		if mentions(removed) && !mentions(helpers) {
			constraint.File += " before the change"
			h.constraint(constraint, isNew)
		}
	}
}

// narrowing makes rules of --product and --where.
func (h *htmlWriter) narrowing() {
	where := h.Where
	if rest, ok := strings.CutPrefix(where, "the product "); ok && len(h.Products) == 1 {
		name, all := h.Products[0].Name, circuit.True
		for _, product := range h.models.Products {
			if product.Name == name {
				for _, choice := range h.choices(product) {
					all = h.circuit.And(all, choice)
				}
			}
		}
		h.rule("this report covers only the product "+name, "--product", all)
		where = strings.TrimPrefix(strings.TrimPrefix(rest, name), " where ")
	}
	if formula, err := presence.Parse(where); err == nil && where != "" {
		h.rule("this report covers only "+where, "--where", h.circuit.Compile(formula.String()))
	}
}

// choices has a literal for each of head's features.
func (h *htmlWriter) choices(product model.Product) []circuit.Literal {
	choices := make([]circuit.Literal, len(h.models.Head.Features.Features))
	for i, name := range h.models.Head.Features.Features {
		if choices[i] = h.circuit.Input(name); !product.Selected[name] {
			choices[i] = choices[i].Not()
		}
	}
	return choices
}
