package sysml

// A query says what a search may find.
type query struct {
	// hidden is the node that asks. It does not refer to itself, or to others that share its name and owner.
	hidden *node
	// inside is set if the search starts within the scope, and so sees what is private.
	inside        bool
	inheritedOnly bool
}

// find returns the members of a name that are nearest to a scope: its own, or else inherited or imported ones.
func (r *resolver) find(scope *node, name string, q query) (found []*node) {
	if r.named[name] == nil {
		return nil
	}
	r.search++
	r.queue = append(r.queue[:0], scope)
	for i := 0; i < len(r.queue) && !r.exhausted(); i++ {
		n := r.queue[i]
		r.searched++
		if i > 0 || !q.inheritedOnly {
			if own := r.visible(n.members[name], query{hidden: q.hidden, inside: q.inside && i == 0 || !n.has("package")}); own != nil {
				found = append(found, own...)
				continue
			}
		}
		r.enqueue(*r.inherited.at(n.slot), scope)
		for _, source := range n.sources {
			r.searched++
			if source.role < importsName {
				r.enqueue(*r.targets.at(source.slot), scope)
			} else if i == 0 && !q.inheritedOnly || i > 0 && !source.holder.has("private") {
				found = r.imported(found, source, name, scope, q)
			}
		}
	}
	return found
}

func (r *resolver) enqueue(nodes []*node, start *node) {
	for _, n := range nodes {
		if r.searched++; n != start && *r.visited.at(n.slot) != r.search {
			*r.visited.at(n.slot), r.queue = r.search, append(r.queue, n)
		}
	}
}

// imported adds what an import supplies under a name.
func (r *resolver) imported(found []*node, source *reference, name string, start *node, q query) []*node {
	if source.holder == q.hidden {
		return found
	}
	targets := *r.targets.at(source.slot)
	if source.role != importsName {
		r.enqueue(targets, start)
	}
	for _, target := range targets {
		if source.role != importsMembers && (target.name == name || target.shortName == name) && target != q.hidden {
			found = append(found, target)
		}
		if source.role != importsAll {
			continue
		}
		for _, n := range r.named[name] {
			if r.searched += maxDepth / 10; n != q.hidden && n.parent != target && n.isInside(target) {
				found = append(found, n)
			}
		}
	}
	return found
}

func (r *resolver) visible(members []*node, q query) (found []*node) {
	r.searched += len(members)
	for _, n := range members {
		isSelf := n == q.hidden || n.parent == q.hidden.parent && n.name == q.hidden.name && n.id == q.hidden.id
		if !isSelf && (q.inside || !n.has("private")) {
			found = append(found, n)
		}
	}
	return found
}

func (n *node) isInside(scope *node) bool {
	for n != nil && n != scope {
		n = n.parent
	}
	return n != nil
}
