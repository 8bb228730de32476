package presence

import "slices"

// FeatureModel says which configurations are products. A nil model has no
// features and no constraints. Its methods keep what they work out, so they are
// for one goroutine, and the fields must not change after the first call.
type FeatureModel struct {
	Features    []string // in the order of the feature tree
	Constraints []Constraint
	// Helpers are variables of a CNF encoding. Constraints mention them, but they
	// are no part of a configuration: it is a product if some values of theirs fit.
	Helpers []string

	plain   *clauseSet
	guarded *clauseSet // each constraint applies only if its guard is assumed
}

// Constraint is one rule of a feature model, such as a relation of its tree.
type Constraint struct {
	Formula *Formula
	Text    string // optional words for people
	File    string
	Line    int
}

func (m *FeatureModel) orEmpty() *FeatureModel {
	if m == nil {
		return &FeatureModel{}
	}
	return m
}

// encode returns the model's clauses, over its own features and any more.
func (m *FeatureModel) encode(more []string) *clauseSet {
	s := newClauseSet(m.Features, more)
	for _, constraint := range m.Constraints {
		s.require(constraint.Formula)
	}
	return s
}

func (m *FeatureModel) clauses() *clauseSet {
	if m.plain == nil {
		m.plain = m.encode(nil)
	}
	return m.plain
}

// Solvable reports whether the solver can tell, within its budget, if the model
// has a product. Where it cannot tell, all else takes a configuration for possible.
func (m *FeatureModel) Solvable() bool {
	s := m.orEmpty().clauses()
	s.solve()
	return !s.solver.GaveUp()
}

// Conflict returns nil if the model has a product, and otherwise a small set of
// constraints that contradict each other.
func (m *FeatureModel) Conflict() []Constraint {
	if m == nil || m.clauses().solve() {
		return nil
	}
	return m.broken(nil)
}

// One query for each feature can take quadratic time, even if each is easy.
const stepsPerSweep = 40_000_000

// Dead returns the features that are shown to be in no product, in the model's order.
// They are all that there are, unless the search went past its budget.
// A model without any product has a [FeatureModel.Conflict] instead.
func (m *FeatureModel) Dead() (dead []string, all bool) {
	s := m.orEmpty().clauses()
	doubts := s.doubts
	if !s.solve() {
		return nil, true
	}
	alive, last := make([]bool, s.variables+1), s.solver.Steps()+stepsPerSweep
	// Last first, one product shows a whole branch of the tree to be alive.
	for i, name := range slices.Backward(s.features) {
		if alive[i+1] {
			continue
		}
		if s.solver.Steps() > last {
			s.doubts++
			break
		}
		if !s.solve(i + 1) {
			dead = append(dead, name)
		}
		for _, v := range s.solver.Raised() {
			alive[v] = true
		}
	}
	slices.Reverse(dead)
	return dead, s.doubts == doubts
}

// A larger conflict is not worth one query per member to shrink: nobody reads it.
const largestShrunkConflict = 200

// broken returns constraints that leave no product with the choices, which are literals of features.
func (m *FeatureModel) broken(choices []int) []Constraint {
	s := m.guardedClauses()
	firstGuard := len(s.features) + 1
	guards := make([]int, len(m.Constraints))
	for i := range guards {
		guards[i] = firstGuard + i
	}
	conflicting := func(guards []int) ([]int, bool) {
		if s.solve(slices.Concat(choices, guards)...) {
			return nil, false
		}
		core := slices.DeleteFunc(slices.Clone(s.solver.Core()), func(literal int) bool { return literal < firstGuard })
		slices.Sort(core)
		return slices.Compact(core), true
	}
	if guards, _ = conflicting(guards); s.solver.GaveUp() {
		return m.Constraints // a small set is past the budget
	}
	for i := 0; i < len(guards) && len(guards) <= largestShrunkConflict; {
		if fewer, ok := conflicting(slices.Concat(guards[:i], guards[i+1:])); ok {
			guards = fewer
		} else {
			i++
		}
	}
	var constraints []Constraint
	for _, guard := range guards {
		constraints = append(constraints, m.Constraints[guard-firstGuard])
	}
	return constraints
}

// guardedClauses numbers the guards right after the features.
func (m *FeatureModel) guardedClauses() *clauseSet {
	if m.guarded == nil {
		m.guarded = newClauseSet(m.Features)
		firstGuard := m.guarded.variables + 1
		m.guarded.variables += len(m.Constraints)
		for i, constraint := range m.Constraints {
			m.guarded.require(constraint.Formula, -(firstGuard + i))
		}
	}
	return m.guarded
}
