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
	known  map[string]bool
	folded map[string]string // by lower case; "" where two features differ in case alone
}

func (r *revision) newSymbols() *symbols { return &symbols{macros: r.config.macros, known: r.known} }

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
	if feature := s.names[symbol]; s.known[feature] {
		return feature
	}
	prefix := cmp.Or(s.prefix, "CONFIG_")
	// The bare name comes first: where both are features, CONFIG_CONFIG_X is how the longer one is set.
	spellings := []string{strings.TrimPrefix(symbol, prefix), symbol, prefix + symbol}
	for _, name := range spellings {
		if s.known[name] {
			return name
		}
	}
	if s.folded == nil {
		s.folded = make(map[string]string, len(s.known))
		for name := range s.known {
			lower := strings.ToLower(name)
			if _, taken := s.folded[lower]; taken {
				name = ""
			}
			s.folded[lower] = name
		}
	}
	for _, name := range spellings {
		if feature := s.folded[strings.ToLower(name)]; feature != "" {
			return feature
		}
	}
	return ""
}

// mentionedHint is "" unless a name is close to one that some condition mentions.
func (r *revision) mentionedHint(name string) string {
	return r.hint("mentioned "+name, "", func(advice string) string { return suggest.Hint(name, maps.Keys(r.known), advice) })
}
