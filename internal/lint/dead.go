package lint

import (
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
)

// deadElements finds elements that are in no product. The members of a dead element go without saying.
func deadElements(s *subject, report func(fault)) {
	dead := map[string]bool{}
	judge := func(id string, when *presence.Formula, at model.Place) {
		if when == nil || s.valid.Possible(s.space.Compile(when)) {
			return
		}
		dead[id] = true
		if owner := id[:max(strings.LastIndexByte(id, '.'), 0)]; !dead[owner] {
			report(fault{key{"dead-element", id, ""}, at, presence.Always(),
				"is in no product, as none has " + words.Excerpt(when.String(), 120), "correct its condition, or remove it"})
		}
	}
	for _, element := range s.System {
		judge(element.ID, element.When, element.Place)
	}
	for _, node := range s.Case {
		judge(node.ID, node.When, node.Place)
	}
}
