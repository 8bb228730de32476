package modelio

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// macros says which C macros are features.
type macros struct {
	// prefix may be given and empty: any macro can then be a feature.
	prefix    string
	hasPrefix bool
	mapped    map[string]model.Link
}

func readMacros(section yamldoc.Value, checks *draft.File) macros {
	checks.OnlyKeys(section, "prefix", "map")
	prefix := section.Get("prefix")
	m := macros{prefix: prefix.Text(), hasPrefix: !prefix.IsNull(), mapped: map[string]model.Link{}}
	for macro, feature := range section.Get("map").Entries() {
		if feature.Text() == "" {
			macro.Refuse("the macro %q is mapped to no feature; name one, or remove the entry", macro.Text())
		}
		m.mapped[macro.Text()] = model.Link{To: feature.Text(), Place: feature.Place()}
	}
	return m
}

func (m macros) any() bool { return m.hasPrefix || len(m.mapped) > 0 }

func (m macros) equal(other macros) bool {
	return m.prefix == other.prefix && m.hasPrefix == other.hasPrefix &&
		maps.EqualFunc(m.mapped, other.mapped, func(a, b model.Link) bool { return a.To == b.To })
}

// featureNames lists the features that have each spelling in lower case.
type featureNames map[string][]string

func newFeatureNames(sets ...map[string]bool) featureNames {
	names := featureNames{}
	for _, set := range sets {
		for name := range set {
			if lower := strings.ToLower(name); !slices.Contains(names[lower], name) {
				names[lower] = append(names[lower], name)
			}
		}
	}
	return names
}

// match returns the feature with one of the spellings: exactly, or else ignoring case where that is unique.
// Callers put the bare name first: where both are features, CONFIG_CONFIG_X is how the longer one is set.
func (n featureNames) match(spellings ...string) (feature string, folded bool) {
	for _, name := range spellings {
		if slices.Contains(n[strings.ToLower(name)], name) {
			return name, false
		}
	}
	for _, name := range spellings {
		if alike := n[strings.ToLower(name)]; len(alike) == 1 {
			return alike[0], true
		}
	}
	return "", false
}

// A macroTable finds the feature that a macro stands for in one revision.
type macroTable struct {
	macros
	features featureNames
	// open is set without a feature model, where a macro can bring a feature of its own.
	open bool
}

// newMacroTables lets a revision without a feature model know the names of
// both, so that a macro keeps its feature when a model stops mentioning it.
func newMacroTables(revisions [2]*revision) (tables [2]macroTable) {
	for _, r := range revisions {
		for _, macro := range slices.Sorted(maps.Keys(r.config.macros.mapped)) {
			if feature := r.config.macros.mapped[macro]; r.tree != nil {
				r.mention(feature.To, feature.Place)
			}
		}
	}
	for i, r := range revisions {
		switch tables[i] = (macroTable{macros: r.config.macros, open: r.declared == nil}); {
		case tables[i].hasPrefix && tables[i].open:
			tables[i].features = newFeatureNames(r.known, revisions[1-i].known)
		case tables[i].hasPrefix:
			tables[i].features = newFeatureNames(r.known)
		}
	}
	return tables
}

// featureOf returns "" for a macro that is no feature, and whether the name matched only by ignoring case.
func (t macroTable) featureOf(macro string) (feature string, folded bool) {
	if feature, ok := t.mapped[macro]; ok {
		return feature.To, false
	}
	bare, ok := strings.CutPrefix(macro, t.prefix)
	if !ok || !t.hasPrefix {
		return "", false
	}
	if feature, folded = t.features.match(bare, macro); feature == "" && t.open {
		return bare, false
	}
	return feature, folded
}

// warnOfMisspeltMacros looks in the changed files for a macro that is no feature, but a slip away from one.
func (r *revision) warnOfMisspeltMacros(files []*tracedFile) {
	for _, file := range files {
		text := file.versions[1].text
		if text == nil || !file.changed || !r.config.macros.hasPrefix {
			continue
		}
		for _, macro := range text.Strangers {
			bare, ok := strings.CutPrefix(macro.Text, r.config.macros.prefix)
			if !ok {
				continue
			}
			if meant := r.slipFor("macro "+bare, bare, r.known); meant != "" {
				r.problems.Warnf(model.Place{File: file.name, Line: macro.Line + 1}, "near-key",
					"%s is no feature, so any product may hold its lines; did you mean %q?", macro.Text, meant)
			}
		}
	}
}

// meanings returns what the macros of one file stand for in base and in head.
// Starting to treat a macro as a feature is no change, so base borrows from head.
func meanings(tables [2]macroTable, sameText bool) [2]func(macro string) string {
	// CONFIG_audio is not CONFIG_AUDIO to a compiler, so they cannot both be Audio.
	spellings := map[string]string{}
	in := func(t macroTable, macro string) string {
		feature, folded := t.featureOf(macro)
		key := strings.ToLower(macro)
		if spellings[key] = cmp.Or(spellings[key], macro); folded && spellings[key] != macro {
			return ""
		}
		return feature
	}
	inHead := func(macro string) string { return in(tables[1], macro) }
	inBase := func(macro string) string {
		if sameText && inHead(macro) == "" {
			return ""
		}
		return cmp.Or(in(tables[0], macro), inHead(macro))
	}
	return [2]func(string) string{inBase, inHead}
}
