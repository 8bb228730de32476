package lifted

import (
	"cmp"
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
)

// A Trail records the ways in which an id came to be in a set. Sets carry
// trails through every operation, so a result is explained by the very steps
// that computed it.
//
// A trail only refers to older ones, so following it ends even in a cyclic model.
type Trail struct {
	id          string
	when        presence.Cond
	from        *Trail // the ways to the previous member, or origin
	alternative *Trail // the earlier ways to this one
	start       *Trail // the first member of this way
	steps       int32  // 0 if from leads to this same member, in another set
	nearest     int32  // the fewest steps over this way and its alternatives
}

var origin = &Trail{}

// Start adds a member from which trails begin.
func (s *Set) Start(id string, when presence.Cond) {
	s.add(id, when, origin, 1)
}

// Trail returns how id came to be in s, or nil if that was not recorded.
func (s *Set) Trail(id string) *Trail {
	if position, ok := s.find(id); ok {
		return s.members[position].trail
	}
	return nil
}

// or returns t with one more way.
func (t *Trail) or(id string, when presence.Cond, from *Trail, steps int) *Trail {
	if t == nil && steps == 0 {
		return from
	}
	way := &Trail{id: id, when: when, from: from, alternative: t, steps: int32(steps)}
	way.nearest, way.start = way.length(), cmp.Or(from.start, way)
	if t != nil {
		way.nearest = min(way.nearest, t.nearest)
	}
	return way
}

func (t *Trail) length() int32 { return t.from.nearest + t.steps }

// Distance returns the number of ids on the shortest way.
func (t *Trail) Distance() int {
	if t == nil {
		return 0
	}
	return int(t.nearest)
}

// longestPath keeps the paths of a very deep model from growing with the square of its size.
const longestPath = 100

// Path returns the ids from a start to the member, along links that are all in
// force together in some possible configuration of within, and those configurations.
// The member must be in its set throughout within, and within must be possible.
// In a longer path than anyone reads, "…" stands for the ids after the start.
func (t *Trail) Path(within presence.Cond, possible func(presence.Cond) bool) ([]string, presence.Cond) {
	var path []string
	for t != origin {
		if len(path) == longestPath && t.Distance() > 1 {
			path = append(path, "…", t.start.id)
			break
		}
		way := t.shortest(within, possible)
		within = within.And(way.when)
		if way.steps > 0 {
			path = append(path, way.id)
		}
		t = way.from
	}
	slices.Reverse(path)
	return path, within
}

func (t *Trail) shortest(within presence.Cond, possible func(presence.Cond) bool) *Trail {
	if t.alternative == nil {
		return t
	}
	var ways []*Trail
	for way := t; way != nil; way = way.alternative {
		ways = append(ways, way)
	}
	slices.Reverse(ways)
	slices.SortStableFunc(ways, func(a, b *Trail) int { return int(a.length() - b.length()) })
	last := len(ways) - 1 // the ways cover within, so the last needs no test
	for _, way := range ways[:last] {
		if possible(within.And(way.when)) {
			return way
		}
	}
	return ways[last]
}
