package sysml

import "slices"

// The limits on resolving the names of one revision.
const (
	maxSearch = 60_000_000 // scopes and members looked at
	maxRounds = 100
)

// A resolver finds what names stand for. The nodes are shared between
// revisions, so all that it works out is kept here.
type resolver struct {
	// world holds the top-level names of all files, and named every node by its name.
	world map[string][]*node
	named map[string][]*node
	// targets holds what the sources of the nodes lead to, and inherited what a member hides by having its name.
	targets, inherited table[[]*node]

	visited  table[int]
	search   int
	searched int
	queue    []*node
}

func newResolver(trees []*tree) *resolver {
	r := &resolver{
		world: map[string][]*node{}, named: map[string][]*node{},
		targets: table[[]*node]{}, inherited: table[[]*node]{}, visited: table[int]{},
	}
	for _, t := range trees {
		r.targets[t], r.inherited[t], r.visited[t] = make([][]*node, t.referenceCount), make([][]*node, len(t.nodes)), make([]int, len(t.nodes))
		for name, members := range t.root.members {
			r.world[name] = append(r.world[name], members...)
		}
		for _, n := range t.nodes {
			for name, members := range n.members {
				r.named[name] = append(r.named[name], members...)
			}
		}
	}
	return r
}

func (r *resolver) exhausted() bool { return r.searched > maxSearch }

// settle resolves the imports and specialisations. Each may need others, in
// any order and in circles, so it goes round until none changes.
func (r *resolver) settle(trees []*tree) (settled bool) {
	for range maxRounds {
		changed := false
		for _, t := range trees {
			for _, n := range t.nodes {
				changed = r.settleNode(n) || changed
			}
		}
		if !changed || r.exhausted() {
			return !changed
		}
	}
	return false
}

func (r *resolver) settleNode(n *node) (changed bool) {
	r.searched += 4 * (1 + len(n.references))
	for _, ref := range n.references {
		if ref.role != plain {
			changed = update(r.targets.at(ref.slot), r.resolve(n, ref, nil)) || changed
		}
	}
	if n.name != "" && !n.borrowed && !n.parent.has("package") {
		changed = update(r.inherited.at(n.slot), r.find(n.parent, n.name, query{hidden: n, inheritedOnly: true})) || changed
	}
	return changed
}

func update(known *[]*node, found []*node) (changed bool) {
	if changed = !slices.Equal(*known, found); changed {
		*known = found
	}
	return changed
}

// resolve returns what a reference leads to. It tells pass of each step that the target is reached through.
func (r *resolver) resolve(n *node, ref *reference, pass func([]*node)) []*node {
	found := r.lookup(n, ref)
	for _, step := range ref.steps[1:] {
		if step.chained && pass != nil {
			pass(found)
		}
		var members []*node
		for _, scope := range found {
			members = append(members, r.find(scope, step.name, query{hidden: n, inside: true})...)
		}
		if len(members) == 0 && !step.chained && pass != nil {
			pass(slices.DeleteFunc(slices.Clone(found), func(scope *node) bool { return scope.has("package") }))
		}
		if found = members; len(found) == 0 {
			break
		}
	}
	return found
}

// lookup finds the first name of a reference, from the innermost scope outwards.
func (r *resolver) lookup(n *node, ref *reference) []*node {
	name := ref.steps[0].name
	if r.named[name] == nil {
		return nil
	}
	q := query{hidden: n, inside: true}
	if ref.role == redefined {
		if found := r.find(n.parent, name, query{hidden: n, inheritedOnly: true}); found != nil {
			return found
		}
	}
	for scope := n.parent; scope != nil; scope = scope.parent {
		if found := r.find(scope, name, q); found != nil {
			return found
		}
	}
	if found := r.visible(r.world[name], q); found != nil || ref.role != plain {
		return found
	}
	return r.find(n, name, q)
}
