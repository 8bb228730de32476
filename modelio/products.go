package modelio

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// Completing a product takes time and memory in step with the feature model, so this bounds the two multiplied.
const maxProductWork = 20_000_000

// products completes each named choice of features to a whole configuration.
func (r *revision) products() (products []model.Product) {
	if !r.featuresAreSolvable() {
		return nil
	}
	places, symbols := map[string]model.Place{}, r.newSymbols()
	most := maxProductWork / (2000 + len(r.features.Features) + len(r.features.Constraints))
	for _, file := range r.files {
		how, _ := file.Private.(*draft.Choices)
		for _, choice := range file.Products {
			if first, taken := places[choice.Name]; taken {
				r.reportDuplicate(choice.Name, choice.Place, first)
				continue
			}
			if places[choice.Name] = choice.Place; len(places) > most {
				r.problems.Errorf(choice.Place, "limit", "a feature model of this size can have %d named products at most; list fewer", most)
				return products
			}
			if selected := r.product(choice, cmp.Or(how, &draft.Choices{}), symbols); selected != nil {
				products = append(products, model.Product{Name: choice.Name, Place: choice.Place, Selected: selected})
			}
		}
	}
	return products
}

// featuresAreSolvable reports a feature model of which nobody can tell whether it has a product at all.
func (r *revision) featuresAreSolvable() bool {
	if len(r.features.Constraints) == 0 || r.features.Solvable() {
		return true
	}
	r.problems.Errorf(model.Place{File: r.features.Constraints[0].File, Line: 1}, "limit",
		"the solver ran out of steps before it could tell whether the feature model has any product, so findings may include impossible ones; simplify its constraints")
	return false
}

// product returns nil after reporting why the choice is no product.
func (r *revision) product(choice draft.Product, how *draft.Choices, symbols *symbols) map[string]bool {
	if how.Symbols {
		written := slices.Concat(choice.Selected, choice.Deselected)
		r.warnOfMisspeltSymbols(choice, how, symbols)
		choice.Selected, choice.Deselected = symbols.features(choice.Selected), symbols.features(choice.Deselected)
		if len(choice.Selected)+len(choice.Deselected) == 0 && len(written) > 0 && len(r.known) > 0 {
			r.problems.Errorf(choice.Place, "invalid-product", `no symbol of the product %q, such as %s, is a feature; give their prefix under "macros" in %s`, choice.Name, written[0], r.configPath)
			return nil
		}
	} else if !r.allAreFeatures(choice, how) {
		return nil
	}
	c, fault := r.complete(choice, how.Partial)
	if fault != nil {
		r.problems.Errorf(choice.Place, fault.code, "the product %q %s", choice.Name, fault.message)
	} else if how.Partial && len(c.Guessed) > 0 {
		r.problems.Warnf(choice.Place, "open-choice", "the product %q leaves a choice open, so it is taken to have %s; select what it really has", choice.Name, words.List(c.Guessed, 5))
	}
	return c.Selected
}

// complete adds the features that a choice forces. Only a partial choice may leave others open.
func (r *revision) complete(choice draft.Product, partial bool) (presence.Completion, *productFault) {
	advice := "change its features"
	c := r.features.Complete(choice.Selected, choice.Deselected)
	if c.Selected != nil && len(c.Guessed) > 0 && !partial {
		advice = "add the features that it has"
		c = r.features.Complete(choice.Selected, append(r.leftOut(c), choice.Deselected...))
	}
	if c.Selected == nil {
		return c, whyNoProduct(c, advice)
	}
	return c, nil
}

// leftOut returns the features that a product lacks because nothing forces them, and its file would have named them.
func (r *revision) leftOut(c presence.Completion) []string {
	kept := maps.Clone(c.Selected)
	for _, name := range c.Guessed {
		delete(kept, name)
	}
	for _, file := range r.files {
		abstract, _ := file.Private.(draft.AbstractFeatures)
		maps.Copy(kept, abstract)
	}
	return slices.DeleteFunc(slices.Clone(r.features.Features), func(name string) bool { return kept[name] })
}

// allAreFeatures reports the selected names that the feature model lacks. Without
// a feature model any name will do, but one that is nearly a feature's is suspect.
func (r *revision) allAreFeatures(choice draft.Product, how *draft.Choices) bool {
	all := true
	for _, name := range choice.Selected {
		at := cmp.Or(how.Places[name], choice.Place)
		if r.declared != nil && !r.declared[name] {
			r.problems.Errorf(at, "unknown-feature", "the feature model has no feature %q; %s", name, r.featureHint(name))
			all = false
		} else if !r.known[name] {
			if hint := r.mentionedHint(name); hint != "" {
				r.problems.Warnf(at, "unknown-feature", "no condition mentions the feature %q; %s", name, hint)
			}
		}
	}
	return all
}

// A productFault's message continues a sentence about the product.
type productFault struct{ code, message string }

func whyNoProduct(c presence.Completion, advice string) *productFault {
	if c.GaveUp {
		return &productFault{"limit", "is more than the solver can complete; name more of its features, or simplify the feature model"}
	}
	if len(c.Broken) == 0 {
		return &productFault{"invalid-product", "has a feature both on and off; keep one of the two"}
	}
	var rules []string
	// Rules come after the tree, and are what people overlook.
	for _, rule := range slices.Backward(c.Broken) {
		rules = append(rules, fmt.Sprintf("%q (%s:%d)", words.Excerpt(cmp.Or(rule.Text, rule.Formula.String()), 200), rule.File, rule.Line))
	}
	return &productFault{"invalid-product", fmt.Sprintf("breaks %s; %s", words.List(rules, 5), advice)}
}
