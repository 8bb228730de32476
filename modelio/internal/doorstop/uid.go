package doorstop

import (
	"regexp"
	"slices"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// A UID is a prefix with a number, or with a separator and then a number or a name.
var (
	separatedUID = regexp.MustCompile(`^([\pL\d_.-]+)[_.-]([\pL\d]+)$`)
	joinedUID    = regexp.MustCompile(`^([\pL\d_.-]*\pL)(\d+)$`)
)

// identity is the same for the spellings that Doorstop takes for one item:
// REQ001, req1 and REQ-01. It is "" for what is no UID.
func identity(uid string) string {
	parts := separatedUID.FindStringSubmatch(uid)
	if parts == nil {
		parts = joinedUID.FindStringSubmatch(uid)
	}
	if parts == nil {
		return ""
	}
	prefix, name := parts[1], parts[2]
	if strings.Trim(name, "0123456789") == "" {
		name = strings.TrimLeft(name, "0")
	}
	return strings.ToLower(prefix) + " " + name
}

func isUID(name string) bool { return identity(name) != "" }

// respellLinks leads each link to the item that Doorstop would find for it.
// One that could mean several stays as it is, and is reported as leading outside.
func respellLinks(files []*draft.File) []*draft.File {
	known := map[string]bool{}
	spellings := map[string][]string{}
	for _, file := range files {
		for _, element := range file.Elements {
			known[element.ID] = true
			if key := identity(element.ID); key != "" {
				spellings[key] = append(spellings[key], element.ID)
			}
		}
	}
	meant := func(link model.Link) []string {
		if known[link.To] {
			return nil
		}
		return spellings[identity(link.To)]
	}
	return draft.Rewrite(files, func(element *draft.Element) *draft.Element {
		if !slices.ContainsFunc(element.Loose, func(link model.Link) bool { return len(meant(link)) == 1 }) {
			return element
		}
		respelt := *element
		respelt.Loose = slices.Clone(element.Loose)
		for i, link := range element.Loose {
			if ids := meant(link); len(ids) == 1 {
				respelt.Loose[i].To = ids[0]
			}
		}
		return &respelt
	})
}
