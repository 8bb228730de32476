package modelio

import (
	"maps"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/suggest"
)

// gatherFeatures lists the declared features, and then those that are only mentioned.
func (r *revision) gatherFeatures() {
	r.known = make(map[string]bool, len(r.declared))
	for _, file := range r.files {
		for _, name := range file.Features.Features {
			r.addFeature(name)
		}
		r.features.Constraints = append(r.features.Constraints, file.Features.Constraints...)
		r.features.Helpers = append(r.features.Helpers, file.Features.Helpers...)
	}
	for _, file := range r.files {
		unknown := map[*presence.Formula][]string{}
		for _, mention := range file.Mentions {
			names, seen := unknown[mention.Formula]
			if !seen {
				names = slices.DeleteFunc(slices.Clone(mention.Formula.Features()), func(name string) bool { return r.declared[name] })
				unknown[mention.Formula] = names
			}
			for _, name := range names {
				r.mention(name, mention.Place)
			}
		}
	}
}

func (r *revision) addFeature(name string) {
	if !r.known[name] {
		r.known[name] = true
		r.features.Features = append(r.features.Features, name)
	}
}

// mention makes a name a feature. If the feature model lacks it, that is an
// error, and the analysis goes on with it as a free feature.
func (r *revision) mention(name string, at model.Place) {
	r.addFeature(name)
	if r.declared != nil && !r.declared[name] && r.isHead() {
		r.problems.Errorf(at, "unknown-feature", "the feature model has no feature %q; %s", name, r.featureHint(name))
	}
}

func (r *revision) featureHint(name string) string {
	return r.hint("feature "+name, "add it there, or correct the name", func(advice string) string {
		return suggest.Hint(name, maps.Keys(r.declared), advice)
	})
}
