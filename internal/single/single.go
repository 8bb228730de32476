// Package single is GSN-IA for one product, with plain sets and no decision
// diagrams. It shares no code with the lifted algorithm, so each checks the other.
package single

import (
	"maps"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
)

// A Result has the same sets as the lifted one, for one configuration.
type Result struct {
	Added, Deleted, Modified, Untraced      Set
	Revise, Recheck, Reuse, AtRisk, Removed Set
}

// Assess annotates the safety case of the product with the selected features.
func Assess(baseModel, headModel *model.Revision, selected func(string) bool, rules impact.Propagation) Result {
	base, head := derive(baseModel, selected), derive(headModel, selected)
	added, deleted := head.system.minus(base.system), base.system.minus(head.system)
	modified := head.system.minus(added).where(func(id string) bool {
		return !sameContent(base.elements[id], head.elements[id], selected) || !maps.Equal(base.dependsOn[id], head.dependsOn[id])
	})
	delta := union(added, deleted, modified)
	reworded := head.safetyCase.where(func(id string) bool {
		return !base.safetyCase[id] || !base.nodes[id].SameWording(head.nodes[id]) || !maps.Equal(base.cites[id], head.cites[id])
	})
	retraced := head.safetyCase.where(func(id string) bool { return !maps.Equal(base.traces[id], head.traces[id]) })
	relinked := head.safetyCase.where(func(id string) bool { return !maps.Equal(base.supportedBy[id], head.supportedBy[id]) })

	tracedBy := merge(base.traces, head.traces).inverse()
	trace := func(x Set) Set { return tracedBy.image(x).where(head.safetyCase.has) }
	c1dm := base.dependsOn.inverse().closure(union(deleted, modified))
	c1am := head.dependsOn.inverse().closure(union(added, modified))
	c2recheck := union(trace(c1dm), trace(c1am.where(delta.has))) // the paper's restrict(R, D)
	revise := trace(deleted)

	doubted, changed := union(c2recheck, reworded, retraced), union(revise, reworded)
	recheck := relinked
	if rules != impact.Claims {
		recheck = union(recheck, head.towardsEvidence(doubted, changed))
	}
	if rules != impact.Evidence {
		recheck = union(recheck, head.towardsClaims(doubted, changed, relinked))
	}
	recheck = recheck.minus(revise)
	reuse := head.safetyCase.minus(union(revise, recheck))

	traced := merge(base.traces, head.traces).image(head.safetyCase)
	covered := union(base.dependsOn.closure(traced), head.dependsOn.closure(traced))
	return Result{
		Added: added, Deleted: deleted, Modified: modified, Untraced: delta.minus(covered),
		Revise: revise, Recheck: recheck, Reuse: reuse,
		AtRisk:  head.supportedBy.inverse().closure(union(revise, recheck)).where(reuse.has),
		Removed: base.safetyCase.minus(head.safetyCase),
	}
}

func (p *product) towardsEvidence(doubted, changed Set) Set {
	down := merge(p.supportedBy, p.cites.inverse())
	return down.closure(union(doubted, down.image(changed)))
}

func (p *product) towardsClaims(doubted, changed, relinked Set) Set {
	parents, citedBy := p.supportedBy.inverse(), p.cites.inverse()
	strategies := changed.where(func(id string) bool { return p.nodes[id].Type == model.Strategy })
	doubted = union(doubted, parents.image(changed), p.supportedBy.image(changed), p.cites.image(strategies), p.supportedBy.closure(citedBy.image(changed)))
	above := merge(parents, citedBy).closure(union(doubted, relinked))
	return union(doubted, above.where(func(id string) bool { return p.nodes[id].Type.IsGoal() }))
}
