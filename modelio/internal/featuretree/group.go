package featuretree

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/words"
)

// Unbounded is the most of a group that allows all its members at once.
const Unbounded = math.MaxInt32

const membersShown = 6

// A Group is children of which a product with their parent has from Least to Most.
type Group struct {
	Parent      *Feature
	Least, Most int
	Members     []*Feature
	Place       model.Place
}

// Group adds a group. One without members asks for nothing.
func (b *Builder) Group(g *Group) {
	if len(g.Members) > 0 {
		b.groups = append(b.groups, g)
	}
}

// bound keeps the two bounds apart, so that turning "alternative" into "or" lifts only the upper one.
func (b *Builder) bound(g *Group) {
	// In the order of their names, members that are only moved leave the same constraint.
	members := slices.SortedFunc(slices.Values(g.Members), func(a, b *Feature) int { return cmp.Compare(a.Name, b.Name) })
	formulas, names := make([]*presence.Formula, len(members)), make([]string, len(members))
	for i, member := range members {
		formulas[i], names[i] = member.Formula, g.Members[i].Name
	}
	parent, list := shortened(g.Parent.Name), words.List(names, membersShown)
	if g.Least > 0 {
		enough := presence.Not(b.AtMost(g.Least-1, formulas, g.Place))
		b.relate(presence.Implies(g.Parent.Formula, enough), fmt.Sprintf("%s needs at least %s of %s", parent, number(g.Least), list), g.Place)
	}
	if g.Most < len(members) {
		b.relate(b.AtMost(g.Most, formulas, g.Place), fmt.Sprintf("%s allows at most %s of %s", parent, number(g.Most), list), g.Place)
	}
}

// AtMost returns the formula that no more than so many operands hold, and counts what spelling it out will take.
func (b *Builder) AtMost(most int, operands []*presence.Formula, at model.Place) *presence.Formula {
	if counted := min(most, len(operands)-most); counted > 1 {
		b.Grow(len(operands)*min(counted*counted, 2*len(operands)), at)
	}
	return presence.Between(0, most, operands...)
}

func number(n int) string {
	if n == 1 {
		return "one"
	}
	return strconv.Itoa(n)
}

// shortened keeps a parent's name, which the text of each child repeats, from filling memory.
func shortened(name string) string {
	const longest = 200
	if len(name) <= longest {
		return name
	}
	return strings.ToValidUTF8(name[:longest], "") + "…"
}
