package lint

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// looseLinks is the paper's well-formedness rule: a link's condition implies those of its two ends.
func looseLinks(s *subject, report func(fault)) {
	judge := func(from string, source *presence.Formula, links []model.Link, target func(string) presence.Cond) {
		for _, link := range links {
			// Nobody wrote the links between the symbols of a source file, which have no place.
			if link.When == nil || link.Place == (model.Place{}) || s.elements[link.To] == nil && s.nodes[link.To] == nil {
				continue
			}
			ends := s.space.Compile(source).And(target(link.To))
			report(fault{key{"loose-link", from, link.To}, link.Place, s.space.Compile(link.When).Minus(ends),
				"has a link to " + link.To + " whose condition holds without one of its ends", "narrow the link's condition"})
		}
	}
	for _, element := range s.System {
		judge(element.ID, element.When, element.DependsOn, s.present)
	}
	for _, node := range s.Case {
		judge(node.ID, node.When, node.Traces, s.present)
		judge(node.ID, node.When, node.SupportedBy, s.argument.Case.When)
		judge(node.ID, node.When, node.Contexts(), s.argument.Case.When)
	}
}
