package lint

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/lifted"
)

// untracedSolutions finds evidence that no change to the system can ever reach.
func untracedSolutions(s *subject, report func(fault)) {
	traced := &lifted.Set{}
	for _, node := range s.Case {
		for _, trace := range node.Traces {
			when := s.argument.Case.When(node.ID).And(s.space.Compile(trace.When))
			if s.elements[trace.To] != nil { // an unknown id is an error of its own
				when = when.And(s.present(trace.To))
			}
			traced.Add(node.ID, when)
		}
	}
	reached := s.argument.SupportedBy.Union(s.argument.InContextOf.Inverse()).Closure(traced)
	for _, node := range s.Case {
		if node.Type == model.Solution {
			report(fault{key{"untraced-solution", node.ID, ""}, node.Place, s.argument.Case.When(node.ID).Minus(reached.When(node.ID)),
				"has no trace on it or above it", `add "traces", or no change will ever call for a recheck of it`})
		}
	}
}
