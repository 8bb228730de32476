package lint

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/lifted"
)

// detachedElements finds what is cut off from the top claim. Only the topmost
// element of a detached branch is named: one link mends all of it.
func detachedElements(s *subject, report func(fault)) {
	above := s.argument.SupportedBy.Union(s.argument.InContextOf).Inverse()
	roots := s.rootGoals(above)
	tops := s.topClaims(roots)
	for _, node := range s.Case {
		when := s.argument.Case.When(node.ID).Minus(anyInForce(above.From(node.ID)))
		if top := tops[node.Place.File]; top == node {
			continue
		} else if roots[node] {
			when = when.And(s.argument.Case.When(top.ID)) // elsewhere it is the top claim itself
		}
		report(fault{key{"detached", node.ID, ""}, node.Place, when,
			"is cut off from the top claim", "link to it from the argument, or narrow its condition"})
	}
}

// rootGoals returns the goals that have nothing above them in any product.
func (s *subject) rootGoals(above *lifted.Relation) map[*model.Node]bool {
	roots := map[*model.Node]bool{}
	for _, node := range s.Case {
		if node.Type == model.Goal && !s.valid.Possible(anyInForce(above.From(node.ID))) {
			roots[node] = true
		}
	}
	return roots
}

// topClaims allows each file one argument of its own: that of the root with the most below it.
func (s *subject) topClaims(roots map[*model.Node]bool) map[string]*model.Node {
	sizes := map[*model.Node]int{}
	size := func(root *model.Node) int {
		if sizes[root] == 0 {
			start := &lifted.Set{}
			start.Add(root.ID, presence.Always())
			sizes[root] = s.argument.SupportedBy.Closure(start).Len()
		}
		return sizes[root]
	}
	tops := map[string]*model.Node{}
	for _, node := range s.Case {
		if top := tops[node.Place.File]; roots[node] && (top == nil || size(node) > size(top)) {
			tops[node.Place.File] = node
		}
	}
	return tops
}
