package lifted

import (
	"slices"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// Focus returns two revisions without the system elements that cannot matter to
// the change between them, so that no lifted work is done outside the slice.
//
// It keeps what may have changed, what is traced, and all that lies on a way
// from one to the other when conditions are ignored. To tell where their links
// are in force, it also keeps what the changed elements depend on directly.
func Focus(space *presence.Space, base, head *model.Revision) (before, after *model.Revision) {
	g := newGraph(base, head)
	edited, keep := g.edited(space), make([]bool, len(g.versions))
	traced := make([]bool, len(g.versions))
	for _, node := range slices.Concat(base.Case, head.Case) {
		for _, trace := range node.Traces {
			if v, ok := g.index[trace.To]; ok {
				traced[v] = true
			}
		}
	}
	affected, covered := spread(edited, g.dependents), spread(traced, g.dependencies)
	for v := range keep {
		keep[v] = keep[v] || edited[v] || traced[v] || affected[v] && covered[v]
		if edited[v] {
			for _, target := range g.dependencies[v] {
				keep[target] = true
			}
		}
	}
	before, after = &model.Revision{Features: base.Features, Case: base.Case}, &model.Revision{Features: head.Features, Case: head.Case}
	for v, pair := range g.versions {
		if keep[v] && pair.base != nil {
			before.System = append(before.System, pair.base)
		}
		if keep[v] && pair.head != nil {
			after.System = append(after.System, pair.head)
		}
	}
	return before, after
}

// A graph has the dependencies of both revisions together, between numbered ids.
type graph struct {
	index                    map[string]int32
	versions                 []versions
	dependencies, dependents [][]int32
}

type versions struct{ base, head *model.Element }

func newGraph(base, head *model.Revision) *graph {
	g := &graph{index: make(map[string]int32, len(head.System)), versions: make([]versions, len(head.System))}
	for v, element := range head.System {
		g.index[element.ID], g.versions[v].head = int32(v), element
	}
	for _, element := range base.System {
		if v, ok := g.index[element.ID]; ok {
			g.versions[v].base = element
		} else {
			g.index[element.ID], g.versions = int32(len(g.versions)), append(g.versions, versions{base: element})
		}
	}
	g.dependencies, g.dependents = make([][]int32, len(g.versions)), make([][]int32, len(g.versions))
	targets, incoming := make([]int32, 0, 2*len(g.versions)), make([]int, len(g.versions))
	for v, pair := range g.versions {
		first := len(targets)
		for _, element := range slices.Compact([]*model.Element{pair.base, pair.head}) {
			if element == nil {
				continue
			}
			for _, link := range element.DependsOn {
				if target, ok := g.index[link.To]; ok {
					targets = append(targets, target)
					incoming[target]++
				}
			}
		}
		g.dependencies[v] = targets[first:]
	}
	// All the lists share one array, as most hold just a link or two.
	room := make([]int32, len(targets))
	for v, count := range incoming {
		g.dependents[v], room = room[:0], room[count:]
	}
	for v, targets := range g.dependencies {
		for _, target := range targets {
			g.dependents[target] = append(g.dependents[target], int32(v))
		}
	}
	return g
}

// edited marks every element that may be in the delta.
func (g *graph) edited(space *presence.Space) []bool {
	sameCondition := func(a, b *presence.Formula) bool {
		return a == b || space.Compile(a) == space.Compile(b) && !space.Compile(a).Approximate()
	}
	sameLink := func(a, b model.Link) bool { return a.To == b.To && sameCondition(a.When, b.When) }
	edited := make([]bool, len(g.versions))
	for v, pair := range g.versions {
		switch a, b := pair.base, pair.head; {
		case a == b:
		case a == nil || b == nil || !sameCondition(a.When, b.When):
			// Links to it come and go with it.
			edited[v] = true
			for _, dependent := range g.dependents[v] {
				edited[dependent] = true
			}
		case a.Content != b.Content || a.Pieces != nil || b.Pieces != nil || !slices.EqualFunc(a.DependsOn, b.DependsOn, sameLink):
			edited[v] = true
		}
	}
	return edited
}

// spread marks all that the marked vertices lead to.
func spread(marked []bool, edges [][]int32) []bool {
	reached := slices.Clone(marked)
	var stack []int32
	for v, start := range marked {
		if start {
			stack = append(stack, int32(v))
		}
	}
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, next := range edges[v] {
			if !reached[next] {
				reached[next], stack = true, append(stack, next)
			}
		}
	}
	return reached
}
