package sat

// A level starts with an assumption or a decision.
type level struct {
	start int    // in the trail
	scan  cursor // where the scan stood, so that it resumes there if the level is undone
}

// A cursor is a place in the clauses that may need repair: first the pending ones, then those
// in which a literal of the trail overrules the baseline.
type cursor struct{ pending, trail, occurrence int }

// repairBaseline makes the baseline a model of all clauses so far, if there is one.
func (s *Solver) repairBaseline() bool {
	if s.unsatisfiable {
		return false
	}
	if len(s.pending) == 0 && s.settled == len(s.trail) {
		return true
	}
	if !s.search(nil) {
		s.backtrack(0)
		return false
	}
	for _, l := range s.trail[s.settled:] {
		s.baseline[l], s.baseline[l.not()] = true, false
	}
	s.backtrack(0)
	for _, l := range s.trail[s.settled:] {
		for _, c := range s.occurs[l] {
			c.removed = true
		}
		s.occurs[l], s.occurs[l.not()] = nil, nil
		s.watches[l], s.watches[l.not()] = nil, nil
	}
	s.settled, s.pending = len(s.trail), nil
	return true
}

// search extends the trail until it forms a model, with the baseline for all other variables.
func (s *Solver) search(assumptions []literal) bool {
	s.scan = cursor{trail: s.settled}
	restarts := luby{1, 1}
	before, charged := s.conflicts, s.visits
	for patience := restarts.next(); ; {
		if conflict := s.propagate(); conflict != nil {
			if len(s.levels) == 0 {
				s.unsatisfiable = true
				return false
			}
			s.learn(conflict)
			if s.gaveUp = !s.budget.allows(s.conflicts-before, s.visits-charged); s.gaveUp {
				return false
			}
			charged = s.visits
			if patience--; patience == 0 {
				patience = restarts.next()
				s.backtrack(len(assumptions))
			}
			continue
		}
		if len(s.levels) < len(assumptions) {
			next := assumptions[len(s.levels)]
			if s.assigned[next.not()] {
				s.core = s.blame(next)
				return false
			}
			s.decide(next)
			continue
		}
		broken := s.nextBroken()
		if broken == nil {
			return true
		}
		s.decide(s.choose(broken))
	}
}

// nextBroken returns a clause that the trail, laid over the baseline, does not satisfy.
func (s *Solver) nextBroken() *clause {
	at := &s.scan
	for ; at.pending < len(s.pending); at.pending++ {
		if c := s.pending[at.pending]; !s.holds(c) {
			return c
		}
	}
	for ; at.trail < len(s.trail); at.trail, at.occurrence = at.trail+1, 0 {
		lost := s.trail[at.trail].not()
		for s.baseline[lost] && at.occurrence < len(s.occurs[lost]) {
			list := s.occurs[lost]
			switch c := list[at.occurrence]; {
			case c.removed:
				list[at.occurrence] = list[len(list)-1]
				s.occurs[lost] = list[:len(list)-1]
			case s.holds(c):
				at.occurrence++
			default:
				return c
			}
		}
	}
	return nil
}

func (s *Solver) holds(c *clause) bool {
	s.visits++
	for _, l := range c.literals {
		if s.assigned[l] || s.baseline[l] && !s.assigned[l.not()] {
			return true
		}
	}
	return false
}

// choose picks the literal that repairs a clause: the most active, then a negative one, then the lowest.
func (s *Solver) choose(c *clause) literal {
	best, activity := literal(0), -1.0
	for _, l := range c.literals {
		if s.assigned[l.not()] {
			continue
		}
		a := s.variables[l.variable()].activity
		plainer := l.negative() && !best.negative() || l.negative() == best.negative() && l < best
		if a > activity || a == activity && plainer {
			best, activity = l, a
		}
	}
	return best
}

func (s *Solver) decide(l literal) {
	s.levels = append(s.levels, level{len(s.trail), s.scan})
	if !s.assigned[l] {
		s.assign(l, nil)
	}
}

func (s *Solver) assign(l literal, reason *clause) {
	s.assigned[l] = true
	v := &s.variables[l.variable()]
	v.level, v.reason = int32(len(s.levels)), reason
	s.trail = append(s.trail, l)
}

// backtrack undoes all but the first keep levels.
func (s *Solver) backtrack(keep int) {
	if keep >= len(s.levels) {
		return
	}
	first := s.levels[keep]
	for _, l := range s.trail[first.start:] {
		s.assigned[l] = false
	}
	s.trail, s.levels = s.trail[:first.start], s.levels[:keep]
	s.propagated, s.scan = first.start, first.scan
}

// luby yields the conflicts between restarts, in the proportions 1 1 2 1 1 2 4 …
type luby struct{ run, length int }

func (l *luby) next() int {
	length := l.length
	if l.run&-l.run == length {
		l.run, l.length = l.run+1, 1
	} else {
		l.length *= 2
	}
	return 100 * length
}
