package lint

import (
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// looseLinks is the paper's well-formedness rule: a link's condition implies those of its two ends.
func looseLinks(s *subject, report func(fault)) {
	judge := func(from string, source *presence.Formula, links []model.Link, target func(string) presence.Cond) {
		for _, link := range links {
			if link.When == nil || s.elements[link.To] == nil && s.nodes[link.To] == nil {
				continue
			}
			ends := s.space.Compile(source).And(target(link.To))
			report(fault{key{"loose-link", from, link.To}, link.Place, s.space.Compile(link.When).Minus(ends),
				"has a link to " + link.To + " whose condition holds without one of its ends", "narrow the link's condition"})
		}
	}
	for _, element := range s.System {
		// Nobody wrote the links between the symbols of a source file, which have no place.
		written := slices.DeleteFunc(slices.Clone(element.DependsOn), func(link model.Link) bool { return link.Place == model.Place{} })
		judge(element.ID, element.When, written, s.present)
	}
	for _, node := range s.Case {
		judge(node.ID, node.When, node.Traces, s.present)
		judge(node.ID, node.When, node.SupportedBy, s.argument.Case.When)
		judge(node.ID, node.When, node.Contexts(), s.argument.Case.When)
	}
}
