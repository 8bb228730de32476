package modelio

import (
	"cmp"
	"maps"
	"strings"

	"github.com/gsnia/gsnia/internal/suggest"
)

// symbols matches Kconfig's symbols to features.
type symbols struct {
	macros
	known featureNames
}

func (r *revision) newSymbols() *symbols {
	return &symbols{macros: r.config.macros, known: newFeatureNames(r.known)}
}

// features leaves out the symbols that are no feature: a build has many more settings than the product line.
func (s *symbols) features(names []string) (features []string) {
	for _, name := range names {
		if feature := s.feature(name); feature != "" {
			features = append(features, feature)
		}
	}
	return features
}

func (s *symbols) feature(symbol string) string {
	if feature, folded := s.known.match(s.mapped[symbol].To); feature != "" && !folded {
		return feature
	}
	prefix := cmp.Or(s.prefix, "CONFIG_")
	feature, _ := s.known.match(strings.TrimPrefix(symbol, prefix), symbol, prefix+symbol)
	return feature
}

// mentionedHint is "" unless a name is close to one that some condition mentions.
func (r *revision) mentionedHint(name string) string {
	return r.hint("mentioned "+name, "", func(advice string) string { return suggest.Hint(name, maps.Keys(r.known), advice) })
}
