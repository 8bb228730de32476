package modelio

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/modelio/internal/draft"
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

// warnOfMisspeltSymbols looks for a symbol that is no feature, but a slip away from a feature that the product leaves out.
func (r *revision) warnOfMisspeltSymbols(choice draft.Product, how *draft.Choices, s *symbols) {
	unnamed := maps.Clone(r.known)
	for _, feature := range s.features(slices.Concat(choice.Selected, choice.Deselected)) {
		delete(unnamed, feature)
	}
	for _, symbol := range choice.Selected {
		if s.feature(symbol) != "" {
			continue
		}
		bare := strings.TrimPrefix(symbol, cmp.Or(s.prefix, "CONFIG_"))
		if meant := r.slipFor("symbol "+choice.Name+" "+symbol, bare, unnamed); meant != "" {
			r.problems.Warnf(how.Places[symbol], "near-key", "%s is no feature, so it is skipped; did you mean %q?", symbol, meant)
		}
	}
}

// slipFor returns the feature of which a name without its prefix is a misspelling, or "". Key identifies the search.
func (r *revision) slipFor(key, bare string, features map[string]bool) string {
	meant := r.hint(key, "", func(string) string { return suggest.Nearest(bare, maps.Keys(features)) })
	// UART2 is no slip for UART1.
	if strings.ContainsAny(bare+meant, "0123456789") || levenshtein.ComputeDistance(strings.ToLower(bare), strings.ToLower(meant)) > 1+len(bare)/8 {
		return ""
	}
	return meant
}

// mentionedHint is "" unless a name is close to one that some condition mentions.
func (r *revision) mentionedHint(name string) string {
	return r.hint("mentioned "+name, "", func(advice string) string { return suggest.Hint(name, maps.Keys(r.known), advice) })
}
