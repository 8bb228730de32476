package draft

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/suggest"
	"github.com/gsnia/gsnia/internal/yamldoc"
)

// When reads a condition from YAML.
func (f *File) When(v yamldoc.Value) *presence.Formula {
	if v.IsNull() {
		return nil
	}
	return f.Condition(v.Text(), v.Place())
}

// Links reads one link or a list of them, each an id or {id, when}.
func (f *File) Links(v yamldoc.Value) (links []model.Link) {
	for item := range v.Items() {
		link, id := model.Link{Place: item.Place()}, item
		if item.IsMap() {
			f.OnlyKeys(item, "id", "when")
			id, link.When = item.Get("id"), f.When(item.Get("when"))
		}
		if link.To = strings.TrimSpace(id.Text()); link.To == "" {
			item.Refuse(`a link is an id, or {id: ..., when: ...}; write "file:PATH" with no space after the colon`)
			continue
		}
		links = append(links, link)
	}
	return links
}

// OnlyKeys reports each key of a map that is not among the known ones.
func (f *File) OnlyKeys(v yamldoc.Value, known ...string) {
	for key := range v.Entries() {
		if name := key.Text(); !slices.Contains(known, name) {
			hint := suggest.Hint(name, slices.Values(known), "the keys here are "+strings.Join(known, ", "))
			f.Problems.Errorf(key.Place(), "unknown-key", "the key %q is unknown; %s", name, hint)
		}
	}
}

// ordinaryWords are one letter away from a structural key, and more likely meant as written.
var ordinaryWords = []string{"then", "port", "ports", "tracer"}

// CheckContentKey reports a key that is about to become content although it
// looks like a structural one: as content it would cut a link in silence.
func (f *File) CheckContentKey(key yamldoc.Value, structural ...string) {
	name := key.Text()
	for _, meant := range structural {
		if max(len(name)-len(meant), len(meant)-len(name)) > 3 {
			continue
		}
		if bare(name) == bare(meant) {
			f.Problems.Errorf(key.Place(), "misspelt-key", "the key %q would be read as plain content; write %q", name, meant)
		} else if isNear(strings.ToLower(name), strings.ToLower(meant)) {
			f.Problems.Warnf(key.Place(), "near-key", "the key %q is read as plain content; did you mean %q?", name, meant)
		}
	}
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

// bare drops what people vary without meaning to: letter case, separators and a plural.
func bare(key string) string {
	return strings.TrimSuffix(separators.Replace(strings.ToLower(key)), "s")
}

func isNear(name, meant string) bool {
	if name == "" || name[0] != meant[0] && name[len(name)-1] != meant[len(meant)-1] || slices.Contains(ordinaryWords, name) {
		return false
	}
	if strings.HasPrefix(name, bare(meant)) && strings.HasSuffix(name, "to") { // as in tracesTo
		return true
	}
	letters := func(word string) []byte { return slices.Sorted(slices.Values([]byte(word))) }
	distance := levenshtein.ComputeDistance(name, meant)
	return distance == 1 || distance == 2 && (len(meant) > 6 || slices.Equal(letters(name), letters(meant)))
}

// IsScratch reports whether a top-level entry only holds values for aliases to repeat.
func IsScratch(key, value yamldoc.Value) bool {
	name := key.Text()
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "x-") || value.HasAnchor()
}
