package lifted

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
)

// A Relation is a set of links, each in force under a condition. The zero value is empty.
type Relation struct {
	index map[string]int
	rows  []row
	// reached is the room that closures work in.
	reached []member
}

type row struct {
	from  string
	links []Link
	walk
}

// A Link is the far end of a pair in a relation.
type Link struct {
	To   string
	When presence.Cond
}

func relationWithRoom(size int) *Relation {
	return &Relation{index: make(map[string]int, size), rows: make([]row, 0, size)}
}

// Add puts links from one id into the relation.
func (r *Relation) Add(from string, links ...Link) {
	if len(links) == 0 {
		return
	}
	position := r.rowOf(from)
	r.rows[position].links = append(r.rows[position].links, links...)
}

func (r *Relation) rowOf(from string) int {
	position, known := r.index[from]
	if !known {
		if r.index == nil {
			r.index = map[string]int{}
		}
		position = len(r.rows)
		r.index[from] = position
		r.rows = append(r.rows, row{from: from})
	}
	return position
}

// From returns the links that leave id.
func (r *Relation) From(id string) []Link {
	if position, ok := r.index[id]; ok {
		return r.rows[position].links
	}
	return nil
}

// Union returns a new relation with the links of both.
func (r *Relation) Union(other *Relation) *Relation {
	union := relationWithRoom(max(len(r.rows), len(other.rows)))
	for _, rows := range [][]row{r.rows, other.rows} {
		for _, row := range rows {
			union.Add(row.from, row.links...)
		}
	}
	return union
}

// Inverse returns the relation with every link turned round.
func (r *Relation) Inverse() *Relation {
	inverse := relationWithRoom(cap(r.rows)) // a closure adds a row for each id that it meets
	for _, row := range r.rows {
		for _, link := range row.links {
			inverse.Add(link.To, Link{row.from, link.When})
		}
	}
	return inverse
}

// Leaving returns the links where they start at a member of s.
func (r *Relation) Leaving(s *Set) *Relation {
	leaving := relationWithRoom(len(r.rows))
	for from, member := range s.All() {
		for _, link := range r.From(from) {
			if when := link.When.And(member); !when.IsFalse() {
				leaving.Add(from, Link{link.To, when})
			}
		}
	}
	return leaving
}

// Image returns all that is one link away from s.
func (r *Relation) Image(s *Set) *Set {
	image := &Set{}
	for _, m := range s.members {
		for _, link := range r.From(m.id) {
			image.add(link.To, m.when.And(link.When), m.trail, 1)
		}
	}
	return image
}

// Targets returns the set that a list of links leads to.
func Targets(links []Link) *Set {
	targets := withRoom(len(links))
	for _, link := range links {
		targets.Add(link.To, link.When)
	}
	return targets
}

// Differ returns the configurations in which two lists of links lead to different sets.
func Differ(a, b []Link) (where presence.Cond) {
	// Equal bounds say nothing about the conditions between them.
	approximate := func(link Link) bool { return link.When.Approximate() }
	if slices.Equal(a, b) && !slices.ContainsFunc(a, approximate) {
		return where
	}
	left, right := Targets(a), Targets(b)
	for id := range Union(left, right).All() {
		where = where.Or(left.When(id).Xor(right.When(id)))
	}
	return where
}
