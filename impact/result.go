package impact

import (
	"maps"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
)

// A Set maps ids to the configurations in which they are members; a missing id
// reads as false. The feature model is not part of these conditions: ask
// [Result.Valid] whether one holds in any product.
type Set map[string]presence.Cond

// A Result is the annotated safety case. It is not safe for concurrent use.
type Result struct {
	// Valid is the configurations that the result speaks of. Narrow it with
	// its Where method to look at fewer.
	Valid *presence.Configurations
	// Changes is the delta, gravest kind first.
	Changes []Change

	// Revise, Recheck and Reuse divide head's case elements between them.
	Revise, Recheck, Reuse Set
	// AtRisk is the reusable elements with a finding somewhere below them.
	AtRisk Set
	// Removed is the case elements that base has and head lacks.
	Removed Set
	// Untraced is the changed system elements that no claim covers.
	Untraced Set
	// Approximate is true if a condition passed its budget. Findings may then be too wide, and Reuse too narrow.
	Approximate bool

	slicers *slicers
}

// annotate is the paper's createAnnotation, and the sets that are shown beside it.
func annotate(valid *presence.Configurations, s *slicers, d delta, e effect) *Result {
	// Past the node budget, every doubt is settled towards the graver annotation.
	affected := lifted.Union(e.revise, e.recheck)
	recheck := e.recheck.Minus(e.revise.Widest())
	reuse := s.head.Case.Minus(affected.Widest())

	// A change is covered where something traced depends on it.
	traced := s.traces.Inverse().Image(s.head.Case)
	covered := lifted.Union(s.base.DependsOn.Closure(traced), s.head.DependsOn.Closure(traced))

	return &Result{
		Valid:       valid,
		Changes:     d.changes(),
		Revise:      export(e.revise),
		Recheck:     export(recheck),
		Reuse:       export(reuse.Narrowest()),
		Approximate: e.revise.Approximate() || recheck.Approximate() || affected.Approximate() || reuse.Approximate(),
		AtRisk:      export(reuse.Intersect(s.head.SupportedBy.Inverse().Closure(affected))),
		Removed:     export(s.base.Case.Minus(s.head.Case)),
		Untraced:    export(lifted.Union(d[Deleted], d[Modified], d[Added]).Minus(covered)),
		slicers:     s,
	}
}

// Reach returns the case elements that some of the result's changes would, on
// their own, have revised or rechecked. An element can be in both sets.
func (r *Result) Reach(changes ...Change) (revise, recheck Set) {
	e := r.slicers.gsnIA(deltaOf(changes...))
	return export(e.revise), export(e.recheck)
}

func export(s *lifted.Set) Set { return maps.Collect(s.All()) }
