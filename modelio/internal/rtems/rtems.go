// Package rtems reads the specification items of the RTEMS project: one a file,
// each with the condition "enabled-by".
package rtems

import (
	"path"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/typedlink"
)

// Readers reads items of every type.
var Readers = []*draft.Reader{{
	Name:       `RTEMS specification items ("enabled-by" at the top)`,
	Roles:      []draft.Role{draft.System},
	Extensions: draft.YAMLExtensions,
	Claims: func(in *draft.Input) bool {
		root := in.YAML()
		return root.Has("enabled-by") && (root.Has("type") || !root.Has("elements") && !root.Has("annotate"))
	},
	Read: readItem,
	Link: func(files []*draft.File) []*draft.File { return linkProxies(typedlink.Narrow(files)) },
}}

func readItem(in *draft.Input, out *draft.File) {
	text := in.Text
	item := &draft.Element{
		Element: model.Element{ID: uidOf(in.Path), Kind: "item", Place: model.Place{File: in.Path, Line: 1}},
		Text:    func() string { return text }, // the content has a whole table of test cases on one line
	}
	var content yamldoc.Fields
	var links []typedlink.Link
	cited := citations{from: item.ID, seen: map[string]bool{}}
	for key, value := range in.YAML().Entries() {
		switch name := key.Text(); name {
		case "copyrights", "SPDX-License-Identifier":
		case "enabled-by":
			item.When = condition(out, value)
		case "links":
			links = readLinks(out, item.ID, value)
			cited.scan(value.Canonical(), key.Place())
		default:
			if value.IsList() {
				out.CheckContentKey(key, "links")
			} else if name == "type" && !value.IsMap() && !value.IsNull() {
				item.Kind = value.Text()
			}
			content.Add(key, value)
			cited.scan(content[len(content)-1], key.Place())
		}
	}
	typedlink.Fill(item, content.String(), links)
	item.Loose = append(item.Loose, cited.links...)
	out.Elements = []*draft.Element{item}
}

// uidOf returns the path below the outermost folder "spec", since that has a
// "spec" inside it; or else below one such as "spec-glossary"; or else all of it.
func uidOf(name string) string {
	segments := strings.Split(strings.TrimSuffix(name, path.Ext(name)), "/")
	folders := segments[:len(segments)-1]
	root := slices.Index(folders, "spec")
	if root < 0 {
		root = slices.IndexFunc(folders, func(folder string) bool { return strings.HasPrefix(folder, "spec-") })
	}
	return "/" + strings.Join(segments[root+1:], "/")
}
