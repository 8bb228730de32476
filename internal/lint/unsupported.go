package lint

import "github.com/gsnia/gsnia/impact/model"

// unsupportedClaims finds goals and strategies that rest on nothing, and do not admit it.
func unsupportedClaims(s *subject, report func(fault)) {
	for _, node := range s.Case {
		if (node.Type == model.Goal || node.Type == model.Strategy) && !node.Undeveloped {
			when := s.argument.Case.When(node.ID).Minus(anyInForce(s.argument.SupportedBy.From(node.ID)))
			report(fault{key{"unsupported", node.ID, ""}, node.Place, when,
				"has no support", "support it, narrow its condition, or mark it undeveloped"})
		}
	}
}
