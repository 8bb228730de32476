// Package lifted has the sets and relations of a whole product line: each
// member and each link carries the condition under which it exists. Every
// operation commutes with choosing a configuration.
package lifted

import (
	"iter"
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
)

// A Set maps ids to the configurations in which they are members. It keeps the
// order of insertion, so that every run does the same work. The zero value is empty.
type Set struct {
	members []member
	// index covers the first members. It catches up on demand, as most closures are only walked.
	index map[string]int
}

type member struct {
	id    string
	when  presence.Cond
	trail *Trail // nil unless the set descends from Start
}

func withRoom(size int) *Set {
	return &Set{index: make(map[string]int, size), members: make([]member, 0, size)}
}

func (s *Set) find(id string) (position int, known bool) {
	if s.index == nil && len(s.members) > 0 {
		s.index = make(map[string]int, len(s.members))
	}
	for next := len(s.index); next < len(s.members); next++ {
		s.index[s.members[next].id] = next
	}
	position, known = s.index[id]
	return position, known
}

// Add makes id a member in more configurations.
func (s *Set) Add(id string, when presence.Cond) {
	s.add(id, when, nil, 0)
}

func (s *Set) add(id string, when presence.Cond, from *Trail, steps int) {
	if when.IsFalse() {
		return
	}
	position, known := s.find(id)
	if !known {
		position, s.members = len(s.members), append(s.members, member{id: id})
	}
	s.members[position].widen(when, from, steps)
}

func (m *member) widen(when presence.Cond, from *Trail, steps int) (grew bool) {
	wider := m.when.Or(when)
	grew = wider != m.when
	m.when = wider
	if from != nil && (grew || from.Distance()+steps < m.trail.Distance()) {
		m.trail = m.trail.or(m.id, when, from, steps)
	}
	return grew
}

// When returns the configurations in which id is a member.
func (s *Set) When(id string) presence.Cond {
	if position, ok := s.find(id); ok {
		return s.members[position].when
	}
	return presence.Cond{}
}

// Len returns the number of ids that are members in any configuration.
func (s *Set) Len() int { return len(s.members) }

// All yields the members in the order of their insertion.
func (s *Set) All() iter.Seq2[string, presence.Cond] {
	return func(yield func(string, presence.Cond) bool) {
		for _, m := range s.members {
			if !yield(m.id, m.when) {
				return
			}
		}
	}
}

// Union returns a new set with the members of all the given ones.
func Union(sets ...*Set) *Set {
	union := &Set{}
	for _, s := range sets {
		if union.Len() == 0 {
			union.members = slices.Clone(s.members)
			continue
		}
		for _, m := range s.members {
			union.add(m.id, m.when, m.trail, 0)
		}
	}
	return union
}

// Intersect returns the members of s where they are in other too.
func (s *Set) Intersect(other *Set) *Set {
	return s.rewrite(func(m member) presence.Cond { return m.when.And(other.When(m.id)) })
}

// Minus returns the members of s where they are not in other.
func (s *Set) Minus(other *Set) *Set {
	return s.rewrite(func(m member) presence.Cond { return m.when.Minus(other.When(m.id)) })
}

// Widest returns s with each approximate condition fixed at its upper bound.
func (s *Set) Widest() *Set {
	return s.rewrite(func(m member) presence.Cond { return m.when.Upper() })
}

// Narrowest returns s with each approximate condition fixed at its lower bound.
func (s *Set) Narrowest() *Set {
	return s.rewrite(func(m member) presence.Cond { return m.when.Not().Upper().Not() })
}

// Approximate reports whether the condition of any member is.
func (s *Set) Approximate() bool {
	return slices.ContainsFunc(s.members, func(m member) bool { return m.when.Approximate() })
}

func (s *Set) rewrite(when func(member) presence.Cond) *Set {
	result := &Set{}
	for _, m := range s.members {
		if m.when = when(m); !m.when.IsFalse() {
			result.members = append(result.members, m)
		}
	}
	return result
}
