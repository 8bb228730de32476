package presence

import "slices"

// A Completion is what a feature model makes of some choices.
type Completion struct {
	// Selected holds the features of a product that has the choices, and no
	// feature that it could do without. It is nil if there is no such product.
	Selected map[string]bool
	// Guessed lists those of Selected that the choices do not force. Where one
	// of several features is needed, the first is taken.
	Guessed []string
	// Broken is a small set of constraints that together rule the choices out.
	// It is empty if a feature is chosen both ways.
	Broken []Constraint
	// GaveUp means that Selected is nil only because the solver passed its budget.
	GaveUp bool
}

// Complete makes a product of some choices. A selected name that is not one of the
// model's features is left as it is.
func (m *FeatureModel) Complete(selected, deselected []string) Completion {
	m = m.orEmpty()
	s := m.clauses()
	var choices []int
	for i, name := range slices.Concat(selected, deselected) {
		if s.isFeature(name) {
			choices = append(choices, signed(s.named[name], i < len(selected)))
		}
	}
	if !s.solve(choices...) {
		return Completion{Broken: m.broken(choices)}
	}
	c := Completion{Selected: s.propagated(choices)}
	if c.Selected == nil {
		c = s.leastSelection(choices)
	}
	if !c.GaveUp {
		for _, name := range selected {
			c.Selected[name] = true
		}
	}
	return c
}

// propagated is the quick way for most products: it returns what the choices
// force clause by clause, if that is a product already, and otherwise nil.
func (s *clauseSet) propagated(choices []int) map[string]bool {
	forced := s.solver.Implied(choices...)
	whole := slices.Clone(choices)
	for v := 1; v <= len(s.features); v++ {
		whole = append(whole, signed(v, forced[v]))
	}
	if !s.solve(whole...) || s.solver.GaveUp() {
		return nil
	}
	return s.selection()
}

// leastSelection settles one feature after another, last first, in a solver of
// its own: as assumptions, the settled ones would make this quadratic.
func (s *clauseSet) leastSelection(choices []int) (c Completion) {
	own := &clauseSet{features: s.features, clauses: slices.Clip(s.clauses), budget: s.budget}
	for _, choice := range choices {
		own.add(choice)
	}
	own.solve()
	hopeful := func() bool { return own.doubts == 0 && own.solver.Steps() < stepsPerSweep }
	forced := make([]bool, len(s.features)+1)
	for v := len(s.features); v > 0 && hopeful(); v-- {
		if forced[v] = !own.solve(-v); forced[v] {
			own.add(v)
		}
	}
	for v := len(s.features); v > 0 && hopeful(); v-- {
		own.add(signed(v, !own.solve(-v)))
	}
	if own.solve(); !hopeful() {
		return Completion{GaveUp: true}
	}
	c.Selected = own.selection()
	for i, name := range s.features {
		if c.Selected[name] && !forced[i+1] {
			c.Guessed = append(c.Guessed, name)
		}
	}
	return c
}
