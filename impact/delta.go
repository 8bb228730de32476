package impact

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
)

// A Kind is a way in which an element can change.
type Kind int

// The kinds of change, gravest first: three for the system, three for the safety case.
const (
	Deleted  Kind = iota
	Modified      // its content or its dependencies differ
	Added
	Reworded // it is new, or its wording or its contexts differ
	Retraced // its traces differ
	Relinked // its support differs
	kinds
)

func (k Kind) String() string {
	return [...]string{"deleted", "modified", "added", "reworded", "retraced", "relinked"}[k]
}

// InSystem reports whether this kind of change happens to system elements.
func (k Kind) InSystem() bool { return k <= Added }

// A Change is one member of the delta.
type Change struct {
	ID   string
	Kind Kind
	When presence.Cond
}

// A delta holds the elements that changed in each way.
type delta [kinds]*lifted.Set

// deltaOf returns the delta of just these changes, recording trails from each.
func deltaOf(changes ...Change) (d delta) {
	for kind := range d {
		d[kind] = &lifted.Set{}
	}
	for _, change := range changes {
		d[change.Kind].Start(change.ID, change.When)
	}
	return d
}

func (d delta) changes() (changes []Change) {
	for kind, set := range d {
		for id, when := range set.All() {
			changes = append(changes, Change{id, Kind(kind), when})
		}
	}
	return changes
}

func diff(space *presence.Space, base, head *lifted.Revision) delta {
	d := deltaOf()
	d.diffSystems(space, base, head)
	d.diffCases(base, head)
	return d
}

func (d *delta) diffSystems(space *presence.Space, base, head *lifted.Revision) {
	d[Added] = head.System.Minus(base.System)
	d[Deleted] = base.System.Minus(head.System)

	earlier := make(map[string]*model.Element, len(base.Model.System))
	for _, element := range base.Model.System {
		earlier[element.ID] = element
	}
	for _, element := range head.Model.System {
		id := element.ID
		if old, ok := earlier[id]; ok {
			differs := contentDiffers(space, old, element).Or(lifted.Differ(base.DependsOn.From(id), head.DependsOn.From(id)))
			d[Modified].Add(id, differs.And(base.System.When(id)).And(head.System.When(id)))
		}
	}
}

func contentDiffers(space *presence.Space, a, b *model.Element) presence.Cond {
	if a.Pieces == nil || b.Pieces == nil {
		return everywhereIf(a.Content != b.Content)
	}
	keys := func(pieces []model.Piece) (links []lifted.Link) {
		for _, piece := range pieces {
			links = append(links, lifted.Link{To: piece.Key, When: space.Compile(piece.When)})
		}
		return links
	}
	return lifted.Differ(keys(a.Pieces), keys(b.Pieces))
}

func (d *delta) diffCases(base, head *lifted.Revision) {
	d[Reworded] = head.Case.Minus(base.Case)

	earlier := make(map[string]*model.Node, len(base.Model.Case))
	for _, node := range base.Model.Case {
		earlier[node.ID] = node
	}
	for _, node := range head.Model.Case {
		id := node.ID
		old, ok := earlier[id]
		if !ok {
			continue
		}
		// Where the element is new it counts as reworded, which reaches all that the other two would.
		kept := base.Case.When(id).And(head.Case.When(id))
		differ := func(before, after *lifted.Relation) presence.Cond {
			return kept.And(lifted.Differ(before.From(id), after.From(id)))
		}
		d[Reworded].Add(id, kept.And(everywhereIf(!old.SameWording(node))))
		d[Reworded].Add(id, differ(base.InContextOf, head.InContextOf))
		d[Retraced].Add(id, differ(base.Traces, head.Traces))
		d[Relinked].Add(id, differ(base.SupportedBy, head.SupportedBy))
	}
}

func everywhereIf(holds bool) presence.Cond {
	if holds {
		return presence.Always()
	}
	return presence.Cond{}
}
