// Package modeltest makes small random product lines, and changes to them, for tests.
package modeltest

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// Features are those of every generated revision.
var Features = []string{"A", "B", "C", "D"}

// Configurations yields every choice of Features, valid or not.
func Configurations() iter.Seq[func(string) bool] {
	return func(yield func(func(string) bool) bool) {
		for bits := range 1 << len(Features) {
			if !yield(func(name string) bool { return bits>>slices.Index(Features, name)&1 == 1 }) {
				return
			}
		}
	}
}

const ids = 8 // of each kind; a revision lacks some, so that links dangle

// Goals and strategies come up more often, as the slicers treat them apart.
var types = []model.Type{
	model.Goal, model.Goal, model.Goal, model.Strategy, model.Strategy, model.Solution,
	model.Context, model.Assumption, model.Justification, model.CounterGoal, model.CounterSolution,
}

type generator struct{ *rand.Rand }

// Pair returns two revisions that depend only on the seed. They have cycles,
// dangling links, and every kind of change.
func Pair(seed uint64) (base, head *model.Revision) {
	g := generator{rand.New(rand.NewPCG(seed, 0))}
	var constraints []presence.Constraint
	if g.chance(50) {
		constraints = append(constraints, presence.Constraint{Formula: presence.Any(g.literal(), g.literal())})
	}
	base = &model.Revision{Features: presence.FeatureModel{Features: Features, Constraints: constraints}}
	head = &model.Revision{Features: presence.FeatureModel{Features: Features, Constraints: constraints}}
	churn := 5 + g.IntN(25)
	for i := range ids {
		element, node := g.element(i), g.node(i)
		base.System, head.System = evolve(g, churn, base.System, head.System, element, g.editElement(*element, g.element(i)))
		base.Case, head.Case = evolve(g, churn/2, base.Case, head.Case, node, g.editNode(*node, g.node(i)))
	}
	return base, head
}

// evolve keeps, edits, deletes or adds one item.
func evolve[T any](g generator, churn int, base, head []*T, item, edited *T) ([]*T, []*T) {
	if !g.chance(churn) {
		// Revisions share the items of an unchanged file, and have equal ones from an edited file.
		twin := *item
		return append(base, item), append(head, []*T{item, &twin}[g.IntN(2)])
	}
	switch g.IntN(5) {
	case 0:
		return append(base, item), head
	case 1:
		return base, append(head, item)
	}
	return append(base, item), append(head, edited)
}

func (g generator) chance(percent int) bool { return g.IntN(100) < percent }

func (g generator) literal() *presence.Formula {
	return presence.Equivalent(presence.Feature(Features[g.IntN(len(Features))]), presence.Constant(g.chance(70)))
}

func (g generator) condition(percent int) *presence.Formula {
	if !g.chance(percent) {
		return nil
	}
	a, b := g.literal(), g.literal()
	return []*presence.Formula{a, a, presence.All(a, b), presence.Any(a, b), presence.Equivalent(a, b)}[g.IntN(5)]
}

func (g generator) links(prefix string, most int) (links []model.Link) {
	for range g.IntN(most + 1) {
		links = append(links, model.Link{To: fmt.Sprint(prefix, g.IntN(ids)), When: g.condition(25)})
	}
	return links
}

// editLinks replaces a list of links, or edits just one of them.
func (g generator) editLinks(links, other []model.Link) []model.Link {
	if len(links) == 0 || len(other) == 0 || g.chance(50) {
		return other
	}
	links = slices.Clone(links)
	if link := &links[g.IntN(len(links))]; g.chance(50) {
		link.To = other[0].To
	} else {
		link.When = g.condition(80)
	}
	return links
}

// pieces is nil for some elements and empty for others, which is not the same.
func (g generator) pieces(percent int) []model.Piece {
	if !g.chance(percent) {
		return nil
	}
	pieces := []model.Piece{}
	for range g.IntN(3) {
		pieces = append(pieces, model.Piece{Key: fmt.Sprint(g.IntN(2)), When: g.condition(80)})
	}
	return pieces
}

func (g generator) element(i int) *model.Element {
	return &model.Element{
		ID: fmt.Sprint("e", i), When: g.condition(50), Content: fmt.Sprint(g.Uint32()), Pieces: g.pieces(25), DependsOn: g.links("e", 2),
	}
}

func (g generator) node(i int) *model.Node {
	return &model.Node{
		ID: fmt.Sprint("n", i), Type: types[g.IntN(len(types))], Text: fmt.Sprint(g.Uint32()), When: g.condition(40),
		SupportedBy: g.links("n", 2), InContextOf: g.links("n", g.IntN(2)), ChallengedBy: g.links("n", g.IntN(4)/3), Traces: g.links("e", 2),
	}
}

func (g generator) editElement(e model.Element, other *model.Element) *model.Element {
	switch g.IntN(4) {
	case 0:
		e.Content, e.Pieces = other.Content, other.Pieces
	case 1:
		e.Pieces = g.pieces(90)
	case 2:
		e.When = other.When
	default:
		e.DependsOn = g.editLinks(e.DependsOn, other.DependsOn)
	}
	return &e
}

func (g generator) editNode(n model.Node, other *model.Node) *model.Node {
	switch g.IntN(8) {
	case 0:
		n.Text = other.Text
	case 1:
		n.Details = "owner: " + other.Text + "\n"
	case 2:
		n.Type = other.Type
	case 3:
		n.When = other.When
	case 4:
		n.SupportedBy = g.editLinks(n.SupportedBy, other.SupportedBy)
	case 5:
		n.InContextOf = g.editLinks(n.InContextOf, other.InContextOf)
	case 6:
		n.ChallengedBy = g.editLinks(n.ChallengedBy, g.links("n", 1))
	default:
		n.Traces = g.editLinks(n.Traces, other.Traces)
	}
	return &n
}
