package impact

import (
	"cmp"
	"math"
	"slices"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
)

// A Cause is a change that reaches a case element.
type Cause struct {
	// Change.When is narrowed to where the change reaches the element.
	Change
	// Revises is true if the element must be revised for it, in some valid configuration.
	Revises bool
	// Path leads from the changed element to the case element. Its links are
	// in force together in some valid configuration.
	Path []string
}

// An Explanation lists causes, gravest and nearest first.
type Explanation struct {
	Causes []Cause
	// More is true if there may be causes that are not listed.
	More bool
}

// explainBudget bounds the elements visited in following changes one by one,
// which is quadratic when very many changes each reach most of a model.
const explainBudget = 5_000_000

// Explain returns up to limit causes for each case element with a finding.
//
// GSN-IA distributes over the union of deltas, so a change's share of the
// result is what the algorithm gives for that change alone.
func (r *Result) Explain(limit int) map[string]Explanation {
	return r.explain(limit, explainBudget, func(string) bool { return true })
}

// ExplainAll returns every cause of the given case elements, with a larger budget than Explain.
func (r *Result) ExplainAll(ids ...string) map[string]Explanation {
	wanted := make(map[string]bool, len(ids))
	for _, id := range ids {
		wanted[id] = true
	}
	return r.explain(math.MaxInt, 4*explainBudget, func(id string) bool { return wanted[id] })
}

func (r *Result) explain(limit, budget int, wanted func(string) bool) map[string]Explanation {
	x := explainer{valid: r.Valid, limit: limit, wanted: wanted, found: map[string]*candidates{}}
	for rest := r.Changes; len(rest) > 0; {
		// Past the budget the changes of one kind go together, and give each element one more cause.
		size := 1
		for budget <= 0 && size < len(rest) && rest[size].Kind == rest[0].Kind {
			size++
		}
		e := r.slicers.gsnIA(deltaOf(rest[:size]...))
		x.collect(rest[0].Kind, size > 1, e)
		budget -= e.sliced + e.recheck.Len()
		rest = rest[size:]
	}
	explanations := make(map[string]Explanation, len(x.found))
	for id := range r.slicers.head.Case.All() {
		if found := x.found[id]; found != nil {
			explanations[id] = x.finish(found)
		}
	}
	return explanations
}

type explainer struct {
	valid  *presence.Configurations
	limit  int
	wanted func(string) bool
	found  map[string]*candidates
}

type candidates struct {
	best []candidate
	more bool
}

// A candidate is a cause whose path has not been worked out yet: most are never shown.
type candidate struct {
	kind     Kind
	revises  bool
	merged   bool          // it stands for several changes
	when     presence.Cond // where it reaches the element
	along    presence.Cond // where trail holds
	trail    *lifted.Trail
	distance int
	path     []string
}

func (x *explainer) collect(kind Kind, merged bool, e effect) {
	for id, when := range lifted.Union(e.revise, e.recheck).All() {
		if !x.wanted(id) {
			continue
		}
		c := candidate{kind: kind, merged: merged, when: when, along: e.recheck.When(id), trail: e.recheck.Trail(id)}
		if revise := e.revise.When(id); !revise.IsFalse() && x.valid.Possible(revise) {
			c.revises, c.along, c.trail = true, revise, e.revise.Trail(id)
		}
		c.distance = c.trail.Distance()
		x.offer(id, c)
	}
}

func (x *explainer) offer(id string, c candidate) {
	found := x.found[id]
	if found == nil {
		found = &candidates{}
	}
	position := len(found.best)
	for position > 0 && c.compare(found.best[position-1]) < 0 {
		position--
	}
	if position >= x.limit && found.more || !x.valid.Possible(c.along) {
		return
	}
	x.found[id] = found
	found.more = found.more || c.merged || len(found.best) == x.limit
	if position < x.limit {
		found.best = slices.Insert(found.best[:min(len(found.best), x.limit-1)], position, c)
	}
}

func (x *explainer) finish(found *candidates) Explanation {
	for i := range found.best {
		c := &found.best[i]
		path, inForce := c.trail.Path(c.along, x.valid.Possible)
		// The shortest way may be in force in no valid configuration.
		if c.path, c.distance = path, len(path); c.merged {
			c.when = inForce
		}
	}
	slices.SortStableFunc(found.best, candidate.compare)
	causes := make([]Cause, len(found.best))
	for i, c := range found.best {
		causes[i] = Cause{Change{c.path[0], c.kind, c.when}, c.revises, c.path}
	}
	return Explanation{causes, found.more}
}

// gravity is lower for what a reader should see first.
func (c candidate) gravity() int {
	switch {
	case c.revises:
		return 0
	case c.kind == Deleted:
		return 1
	}
	return 2
}

func (c candidate) compare(other candidate) int {
	return cmp.Or(cmp.Compare(c.gravity(), other.gravity()), cmp.Compare(c.distance, other.distance))
}
