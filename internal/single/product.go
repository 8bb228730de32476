package single

import (
	"maps"

	"github.com/gsnia/gsnia/impact/model"
)

// A product is what is present, and in force, in one configuration of one revision.
type product struct {
	system, safetyCase                    Set
	elements                              map[string]*model.Element
	nodes                                 map[string]*model.Node
	dependsOn, supportedBy, cites, traces relation
}

func derive(revision *model.Revision, selected func(string) bool) *product {
	p := &product{Set{}, Set{}, map[string]*model.Element{}, map[string]*model.Node{}, relation{}, relation{}, relation{}, relation{}}
	for _, element := range revision.System {
		if element.When.Holds(selected) {
			p.system[element.ID], p.elements[element.ID] = true, element
		}
	}
	for _, node := range revision.Case {
		if node.When.Holds(selected) {
			p.safetyCase[node.ID], p.nodes[node.ID] = true, node
		}
	}
	relate := func(r relation, from string, links []model.Link, targets Set) {
		for _, link := range links {
			if targets[link.To] && link.When.Holds(selected) {
				r.add(from, link.To)
			}
		}
	}
	for id, element := range p.elements {
		relate(p.dependsOn, id, element.DependsOn, p.system)
	}
	for id, node := range p.nodes {
		relate(p.supportedBy, id, node.SupportedBy, p.safetyCase)
		relate(p.cites, id, node.Contexts(), p.safetyCase)
		relate(p.traces, id, node.Traces, p.system)
	}
	return p
}

func sameContent(a, b *model.Element, selected func(string) bool) bool {
	if a.Pieces == nil || b.Pieces == nil {
		return a.Content == b.Content
	}
	held := func(pieces []model.Piece) Set {
		keys := Set{}
		for _, piece := range pieces {
			if piece.When.Holds(selected) {
				keys[piece.Key] = true
			}
		}
		return keys
	}
	return maps.Equal(held(a.Pieces), held(b.Pieces))
}
