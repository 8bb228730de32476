// Package impact is the lifted GSN-IA algorithm of Shahin, Kokaly and Chechik
// ("Towards Certified Analysis of Software Product Line Safety Cases"): given
// two revisions of a product line, it says which elements of the safety case
// to revise or recheck, and in which configurations.
//
// Read in any one configuration, a result equals that of the single-product
// algorithm on that product. No configuration is enumerated to get there.
package impact

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
)

// Assess derives the delta between two revisions and annotates every element
// of head's safety case. The conditions of the result belong to space.
func Assess(space *presence.Space, base, head *model.Revision, rules Propagation) *Result {
	valid := presence.Valid(space, &base.Features, &head.Features)
	base, head = lifted.Focus(space, base, head)
	before, after := lifted.Lift(space, base), lifted.Lift(space, head)
	d := diff(space, before, after)
	s := newSlicers(before, after, rules)
	return annotate(valid, s, d, s.gsnIA(d))
}

// An effect is what a delta does to the system and to the safety case.
type effect struct {
	// sliced counts the system elements that were visited.
	sliced int
	// An element can be in both sets; revise wins when it is annotated.
	revise, recheck *lifted.Set
}

// gsnIA is the paper's listing "Lifted Change Impact Assessment algorithm",
// for a change that may edit the safety case as well as the system.
//
// The paper traces C1am through R restricted to the delta. That gives the same
// set, as a changed dependency is a modification; tracing all of C1am also
// lets each change alone show everything that it reaches.
func (s *slicers) gsnIA(d delta) effect {
	c1dm := s.baseDependents.Closure(lifted.Union(d[Deleted], d[Modified]))
	c1am := s.headDependents.Closure(lifted.Union(d[Added], d[Modified]))
	c2recheck := lifted.Union(s.traces.Image(c1dm), s.traces.Image(c1am))
	c2revise := s.traces.Image(d[Deleted])

	recheck := d[Relinked]
	for _, gsn := range s.gsn {
		c3recheck1 := gsn.sliceV(lifted.Union(c2revise, d[Reworded]))
		c3recheck2 := gsn.sliceR(lifted.Union(c2recheck, d[Reworded], d[Retraced], c3recheck1), d[Relinked])
		recheck = lifted.Union(recheck, c3recheck2)
	}
	return effect{c1dm.Len() + c1am.Len(), c2revise, recheck}
}
