package sat

import (
	"cmp"
	"slices"
)

// learn adds a clause that rules out a conflict, and goes back to where that clause forces a literal.
func (s *Solver) learn(conflict *clause) {
	s.conflicts++
	literals := s.minimize(s.analyze(conflict))
	s.decay()
	if len(literals) == 1 {
		s.backtrack(0)
		s.assign(literals[0], nil)
		return
	}
	for i := 2; i < len(literals); i++ {
		if s.levelOf(literals[i]) > s.levelOf(literals[1]) {
			literals[1], literals[i] = literals[i], literals[1]
		}
	}
	s.backtrack(s.levelOf(literals[1]))
	c := &clause{literals: literals, lastUsed: s.conflicts}
	s.watch(c)
	s.assign(literals[0], c)
	if len(s.learnt) >= s.learntLimit {
		s.forget()
	}
	if len(literals) > 2 {
		s.learnt = append(s.learnt, c)
	}
}

func (s *Solver) levelOf(l literal) int { return int(s.variables[l.variable()].level) }

// analyze resolves a conflict up to its first unique implication point, which comes first in
// the result. The variables of the other literals are left marked as seen.
func (s *Solver) analyze(c *clause) []literal {
	literals := []literal{0}
	open, at := 0, len(s.trail)
	for pivot := literal(0); ; {
		c.lastUsed = s.conflicts
		s.visits += len(c.literals) / 4
		for _, l := range c.literals {
			v := &s.variables[l.variable()]
			if l == pivot || v.seen || v.level == 0 {
				continue
			}
			v.seen = true
			v.activity += s.bump
			if int(v.level) == len(s.levels) {
				open++
			} else {
				literals = append(literals, l)
			}
		}
		at--
		for !s.variables[s.trail[at].variable()].seen {
			at--
		}
		pivot = s.trail[at]
		v := &s.variables[pivot.variable()]
		v.seen, c = false, v.reason
		if open--; open == 0 {
			literals[0] = pivot.not()
			return literals
		}
	}
}

// minimize drops the literals that follow from the others in one step, and clears the marks.
func (s *Solver) minimize(literals []literal) []literal {
	outside := func(l literal) bool { return !s.variables[l.variable()].seen && s.levelOf(l) > 0 }
	kept := append(make([]literal, 0, len(literals)), literals[0])
	for _, l := range literals[1:] {
		if reason := s.variables[l.variable()].reason; reason == nil || slices.ContainsFunc(reason.literals, outside) {
			kept = append(kept, l)
		}
	}
	for _, l := range literals {
		s.variables[l.variable()].seen = false
	}
	return kept
}

// decay makes later conflicts weigh more than earlier ones.
func (s *Solver) decay() {
	const tooLarge = 1e100
	if s.bump /= 0.95; s.bump > tooLarge {
		s.bump /= tooLarge
		for i := range s.variables {
			s.variables[i].activity /= tooLarge
		}
	}
}

// forget removes the half of the learnt clauses that has been idle longest.
// One that is a reason keeps its literals, so it can still serve as that.
func (s *Solver) forget() {
	slices.SortStableFunc(s.learnt, func(a, b *clause) int { return cmp.Compare(b.lastUsed, a.lastUsed) })
	half := len(s.learnt) / 2
	for _, c := range s.learnt[half:] {
		c.removed = true
	}
	s.learnt = slices.Delete(s.learnt, half, len(s.learnt))
	s.learntLimit += s.learntLimit / 20
}

// blame returns an assumption that is false, and the assumptions that made it so.
func (s *Solver) blame(failed literal) []int {
	core := []int{failed.dimacs()}
	if s.levelOf(failed) == 0 {
		return core
	}
	s.variables[failed.variable()].seen = true
	for _, l := range slices.Backward(s.trail[s.levels[0].start:]) {
		v := &s.variables[l.variable()]
		if !v.seen {
			continue
		}
		if v.reason == nil {
			core = append(core, l.dimacs())
		} else {
			for _, cause := range v.reason.literals {
				s.variables[cause.variable()].seen = s.levelOf(cause) > 0
			}
		}
		v.seen = false
	}
	slices.Reverse(core)
	return core
}
