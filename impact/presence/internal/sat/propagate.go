package sat

// A watch is visited when the literal in whose list it stands becomes false.
type watch struct {
	clause  *clause
	blocker literal // another literal of the clause: while it is true, there is nothing to do
	binary  bool
}

func (s *Solver) watch(c *clause) {
	a, b, binary := c.literals[0], c.literals[1], len(c.literals) == 2
	s.watches[a] = append(s.watches[a], watch{c, b, binary})
	s.watches[b] = append(s.watches[b], watch{c, a, binary})
}

// propagate assigns what the trail forces. It returns a clause that became false, if any.
func (s *Solver) propagate() *clause {
	for s.propagated < len(s.trail) {
		s.propagated++
		if conflict := s.visitWatches(s.trail[s.propagated-1].not()); conflict != nil {
			return conflict
		}
	}
	return nil
}

func (s *Solver) visitWatches(lost literal) *clause {
	list := s.watches[lost]
	s.visits += 1 + len(list)
	kept := 0
	for i, w := range list {
		if !w.binary && (w.clause.removed || !s.assigned[w.blocker] && s.moveWatch(&w, lost)) {
			continue
		}
		switch {
		case s.assigned[w.blocker]:
			if s.variables[w.blocker.variable()].level == 0 {
				continue // satisfied for good
			}
		case s.assigned[w.blocker.not()]:
			s.watches[lost] = append(list[:kept], list[i:]...)
			return w.clause
		default:
			s.assign(w.blocker, w.clause)
		}
		list[kept] = w
		kept++
	}
	s.watches[lost] = list[:kept]
	return nil
}

// moveWatch moves a watch to a literal that is not false. Where it does not, the blocker
// becomes the other watched literal, on which the clause now rests.
func (s *Solver) moveWatch(w *watch, lost literal) bool {
	literals := w.clause.literals
	if literals[0] == lost {
		literals[0], literals[1] = literals[1], lost
	}
	w.blocker = literals[0]
	if s.assigned[w.blocker] {
		return false
	}
	for i := 2; i < len(literals); i++ {
		if l := literals[i]; !s.assigned[l.not()] {
			literals[1], literals[i] = l, lost
			s.watches[l] = append(s.watches[l], *w)
			return true
		}
	}
	return false
}

// Implied returns, by variable, which are true by propagation alone from assumptions that have a model.
func (s *Solver) Implied(assumptions ...int) map[int]bool {
	if s.scratch = s.literals(s.scratch[:0], assumptions); !s.repairBaseline() {
		return nil
	}
	for _, l := range s.scratch {
		if s.assigned[l.not()] {
			break
		}
		if s.decide(l); s.propagate() != nil {
			break
		}
	}
	implied := map[int]bool{}
	for _, l := range s.trail {
		if !l.negative() {
			implied[l.variable()] = true
		}
	}
	s.backtrack(0)
	return implied
}
