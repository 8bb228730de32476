package lifted

import "slices"

// A walk is what Closure keeps on a row, so that it looks up each id once in a
// relation's life: explaining a change takes one closure for each cause.
type walk struct {
	targets []int32 // the row of each link's far end
	member  int32   // the row's position in the closure under way, plus one
	queued  bool
}

// Closure returns s and all that it leads to: the least fixed point of Image.
// It ends because conditions only grow, and there are finitely many.
func (r *Relation) Closure(s *Set) *Set {
	reached := r.reached[:0]
	reached = append(reached, s.members...)
	queue := make([]int32, len(reached))
	for i, m := range reached {
		queue[i] = int32(r.rowOf(m.id))
		r.rows[queue[i]].member, r.rows[queue[i]].queued = int32(i+1), true
	}
	for next := 0; next < len(queue); next++ {
		targets := r.targetsOf(queue[next])
		row := &r.rows[queue[next]]
		row.queued = false
		m := reached[row.member-1]
		for i, link := range row.links {
			when, to := m.when.And(link.When), &r.rows[targets[i]]
			if when.IsFalse() {
				continue
			}
			if to.member == 0 {
				reached = append(reached, member{id: link.To})
				to.member = int32(len(reached))
			}
			if reached[to.member-1].widen(when, m.trail, 1) && !to.queued {
				queue, to.queued = append(queue, targets[i]), true
			}
		}
	}
	for _, visited := range queue {
		r.rows[visited].member = 0
	}
	r.reached = reached
	return &Set{members: slices.Clone(reached)}
}

func (r *Relation) targetsOf(position int32) []int32 {
	links, targets := r.rows[position].links, r.rows[position].targets
	targets = slices.Grow(targets, len(links)-len(targets))
	for _, link := range links[len(targets):] {
		targets = append(targets, int32(r.rowOf(link.To)))
	}
	r.rows[position].targets = targets
	return targets
}
