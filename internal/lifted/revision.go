package lifted

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// A Revision is every product of a model at once: the elements that are
// present, and the links that are in force.
type Revision struct {
	Model *model.Revision

	System, Case                     *Set
	Goals, Strategies                *Set
	DependsOn                        *Relation
	SupportedBy, InContextOf, Traces *Relation
}

// Lift compiles a model's conditions in the given space.
func Lift(space *presence.Space, m *model.Revision) *Revision {
	r := &Revision{
		Model:  m,
		System: withRoom(len(m.System)), Case: withRoom(len(m.Case)),
		Goals: &Set{}, Strategies: &Set{},
		DependsOn:   relationWithRoom(len(m.System)),
		SupportedBy: &Relation{}, InContextOf: &Relation{}, Traces: &Relation{},
	}
	for _, element := range m.System {
		r.System.Add(element.ID, space.Compile(element.When))
	}
	for _, node := range m.Case {
		when := space.Compile(node.When)
		r.Case.Add(node.ID, when)
		switch {
		case node.Type.IsGoal():
			r.Goals.Add(node.ID, when)
		case node.Type == model.Strategy:
			r.Strategies.Add(node.ID, when)
		}
	}

	var inForce []Link
	relate := func(relation *Relation, from string, sources *Set, links []model.Link, targets *Set) {
		inForce = inForce[:0]
		source := sources.When(from)
		for _, link := range links {
			if when := source.And(targets.When(link.To)).And(space.Compile(link.When)); !when.IsFalse() {
				inForce = append(inForce, Link{link.To, when})
			}
		}
		relation.Add(from, inForce...)
	}
	for _, element := range m.System {
		relate(r.DependsOn, element.ID, r.System, element.DependsOn, r.System)
	}
	for _, node := range m.Case {
		relate(r.SupportedBy, node.ID, r.Case, node.SupportedBy, r.Case)
		relate(r.InContextOf, node.ID, r.Case, node.Contexts(), r.Case)
		relate(r.Traces, node.ID, r.Case, node.Traces, r.System)
	}
	return r
}
