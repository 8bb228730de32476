// Package doorstop reads the items of the Doorstop requirements tool: one a
// file, in YAML or in Markdown with front matter.
package doorstop

import (
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// settingsName marks a folder, and those below it, as a Doorstop document.
const settingsName = ".doorstop.yml"

// Readers reads items, and accepts the files that Doorstop keeps among them.
var Readers = []*draft.Reader{{
	Name:       "Doorstop items (in or below a folder with " + settingsName + ")",
	Roles:      []draft.Role{draft.System},
	Extensions: []string{".yml", ".yaml", ".md", ".skip", ".skip-all"},
	Claims: func(in *draft.Input) bool {
		return isHousekeeping(in.Path) || mayBeItem(in) && inDocument(in)
	},
	Read: func(in *draft.Input, out *draft.File) {
		if !isHousekeeping(in.Path) {
			readItem(in, out)
		}
	},
	Link: respellLinks,
}}

// isHousekeeping is true of the files that say how Doorstop numbers, publishes
// and finds items. They change the meaning of none.
func isHousekeeping(name string) bool {
	return slices.Contains([]string{settingsName, ".doorstop.skip", ".doorstop.skip-all"}, path.Base(name))
}

// mayBeItem looks at the file alone, so that other formats cost no search of the tree.
func mayBeItem(in *draft.Input) bool {
	switch strings.ToLower(path.Ext(in.Path)) {
	case ".md":
		return opensFrontMatter(in.Text) || isUID(stem(in.Path))
	case ".yml", ".yaml":
		has := func(keys ...string) bool { return slices.ContainsFunc(keys, in.YAML().Has) }
		// Every key is optional, and a team may add any other.
		return has("active", "derived", "level", "normative", "reviewed") ||
			!has("elements", "annotate", "artifacts", "enabled-by") && (has("text") || isUID(stem(in.Path)))
	}
	return false
}

func inDocument(in *draft.Input) bool {
	for folder := path.Dir(in.Path); ; folder = path.Dir(folder) {
		if _, err := in.ReadFile(path.Join(folder, settingsName)); err == nil {
			return true
		}
		if folder == "." {
			return false
		}
	}
}

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }
