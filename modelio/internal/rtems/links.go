package rtems

import (
	"path"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/yamldoc"
	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/typedlink"
)

// absolute resolves a UID that is written in the item from.
func absolute(from, uid string) string {
	switch {
	case uid == ".":
		return from
	case path.IsAbs(uid):
		return path.Clean(uid)
	}
	return path.Join(path.Dir(from), uid)
}

// proxies is a file's Private: the links to the proxies for which its item stands in.
type proxies []model.Link

func readLinks(out *draft.File, from string, list yamldoc.Value) (links []typedlink.Link) {
	var memberOf proxies
	for written := range list.Items() {
		uid := written.Get("uid")
		if uid.IsNull() || uid.Text() == "" {
			written.Refuse(`a link needs a "uid", as in {role: constraint, uid: ../req/timing}`)
			continue
		}
		link := typedlink.Link{Link: model.Link{To: absolute(from, uid.Text()), Place: uid.Place()}}
		for key, value := range written.Entries() {
			switch key.Text() {
			case "uid":
			case "enabled-by":
				link.When = condition(out, value)
			default:
				out.CheckContentKey(key, "enabled-by")
				link.Details.Add(key, value)
			}
		}
		if links = append(links, link); written.Get("role").Canonical() == "proxy-member" {
			memberOf = append(memberOf, link.Link)
		}
	}
	out.Private = memberOf
	return links
}

// linkProxies makes a proxy depend on its members: what links to it means one of them.
func linkProxies(files []*draft.File) []*draft.File {
	members := map[string][]model.Link{}
	for _, file := range files {
		memberOf, _ := file.Private.(proxies)
		for _, link := range memberOf {
			members[link.To] = append(members[link.To], model.Link{To: file.Elements[0].ID, When: link.When, Place: link.Place})
		}
	}
	return draft.Rewrite(files, func(element *draft.Element) *draft.Element {
		if members[element.ID] == nil {
			return element
		}
		proxy := *element
		proxy.DependsOn = members[element.ID]
		return &proxy
	})
}
