package lint

import (
	"cmp"
	"fmt"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
)

func noProducts(features *presence.FeatureModel) (problems model.Problems) {
	var at model.Place
	var rules []string
	for _, constraint := range features.Conflict() {
		at = model.Place{File: constraint.File, Line: constraint.Line}
		rules = append(rules, fmt.Sprintf("%q (line %d)", words.Excerpt(cmp.Or(constraint.Text, constraint.Formula.String()), 80), constraint.Line))
	}
	problems.Errorf(at, "no-products", "the feature model allows no product, as these cannot all hold: %s; loosen one of them", words.List(rules, 10))
	return problems
}

func deadFeatures(features *presence.FeatureModel) (problems model.Problems) {
	dead, all := features.Dead()
	if !all {
		var at model.Place
		if len(features.Constraints) > 0 {
			at.File = features.Constraints[0].File
		}
		problems.Warnf(at, "hard-feature-model", "the search for dead features gave up on this feature model, so it may have some that are not listed")
	}
	if len(dead) == 0 {
		return problems
	}
	firstMention := map[string]model.Place{}
	for _, constraint := range features.Constraints {
		for _, name := range constraint.Formula.Features() {
			if _, ok := firstMention[name]; !ok {
				firstMention[name] = model.Place{File: constraint.File, Line: constraint.Line}
			}
		}
	}
	for _, name := range dead {
		problems.Warnf(firstMention[name], "dead-feature", "the feature %q is in no product; loosen the constraints that exclude it, or remove it", name)
	}
	return problems
}
