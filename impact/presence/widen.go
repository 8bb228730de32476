package presence

import "github.com/gsnia/gsnia/impact/presence/internal/bdd"

// try runs an operation within the budget. Each failure leaves later
// operations fewer steps, so that a hopeless input cannot fail slowly for ever.
func (s *Space) try(operation func() bdd.Ref) (bdd.Ref, bool) {
	f, ok := s.diagrams.Try(s.steps, s.nodes, operation)
	if !ok {
		s.steps = max(s.steps-s.steps/4, fewestSteps)
	}
	return f, ok
}

func (s *Space) and(f, g bdd.Ref) (bdd.Ref, bool) {
	return s.try(func() bdd.Ref { return s.diagrams.And(f, g) })
}

// andFromAbove returns a function that contains f & g, and lies inside f.
func (s *Space) andFromAbove(f, g bdd.Ref) bdd.Ref {
	m := s.diagrams
	return s.coarsely(f, g, f, func(cut int) bdd.Ref { return m.And(f, m.Widen(g, cut)) })
}

// andFromBelow returns a function that lies inside f & g.
func (s *Space) andFromBelow(f, g bdd.Ref) bdd.Ref {
	m := s.diagrams
	return s.coarsely(f, g, bdd.False, func(cut int) bdd.Ref { return m.And(m.Narrow(f, cut), m.Narrow(g, cut)) })
}

// coarsely repeats an operation on ever fewer of the features of f and g, until
// it fits. Coarse results may use a reserve of nodes that exact ones cannot use up.
func (s *Space) coarsely(f, g, lastResort bdd.Ref, operation func(cut int) bdd.Ref) bdd.Ref {
	first := min(s.diagrams.Level(f), s.diagrams.Level(g))
	span := len(s.names) - first
	if s.steps > fewestSteps { // otherwise even a walk over f and g costs too much
		levels, _ := s.diagrams.Support(f, g)
		span = levels[len(levels)-1] + 1 - first
	}
	for span /= 2; span > 0; span /= 2 {
		if result, ok := s.diagrams.Try(s.steps/8, s.nodes+s.nodes/4, func() bdd.Ref { return operation(first + span) }); ok {
			return result
		}
	}
	return lastResort
}
