package presence

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
)

const (
	stepsPerElimination = 1 << 21
	// The diagram of some demands may take this many nodes, and more for each of their own.
	spareNodes   = 1 << 12
	nodesPerNode = 16
)

// eliminator quantifies names away, each from the demands that mention it alone.
type eliminator struct {
	demands []demand         // a nil formula marks one that was merged into a later one
	names   [][]string       // that each demand mentions
	users   map[string][]int // for each name still to go, indexes of demands
	steps   int
}

// eliminate returns demands without the names, which can be met just where some
// values of the names meet the given ones. It reports false past its budget.
func eliminate(demands []demand, names []string) ([]demand, bool) {
	if len(names) == 0 {
		return demands, true
	}
	e := eliminator{users: make(map[string][]int, len(names)), steps: stepsPerElimination}
	for _, name := range names {
		e.users[name] = nil
	}
	for _, d := range demands {
		e.add(d)
	}
	// Last first takes a tree from its leaves, where each step is small.
	for _, name := range slices.Backward(names) {
		if len(e.usersOf(name)) > 0 && !e.byDiagram(name) {
			e.byCases(name)
		}
		if e.steps < 0 {
			return nil, false
		}
	}
	return slices.DeleteFunc(e.demands, func(d demand) bool { return d.formula == nil }), true
}

func (e *eliminator) add(d demand) {
	if d.formula == trueFormula {
		return
	}
	names := d.formula.Features()
	for _, name := range names {
		if users, ok := e.users[name]; ok {
			e.users[name] = append(users, len(e.demands))
		}
	}
	e.demands, e.names = append(e.demands, d), append(e.names, names)
}

func (e *eliminator) usersOf(name string) []int {
	users, ok := e.users[name]
	if ok {
		e.steps -= len(users)
		users = slices.DeleteFunc(users, func(i int) bool { return e.demands[i].formula == nil })
		e.users[name] = users
	}
	return users
}

func (e *eliminator) conjunction(indexes []int) *Formula {
	formulas := make([]*Formula, len(indexes))
	for k, i := range indexes {
		formulas[k] = e.demands[i].formula
	}
	return All(formulas...)
}

func (e *eliminator) replace(indexes []int, f *Formula) {
	var origins []int
	for _, i := range indexes {
		origins = append(origins, e.demands[i].origins...)
		e.demands[i] = demand{}
	}
	e.steps -= len(origins)
	e.add(demand{f, origins})
}

// byCases always works, but may double the size of the demands.
func (e *eliminator) byCases(name string) {
	users := e.usersOf(name)
	all := e.conjunction(users)
	off, steps := all.given(map[string]bool{name: false})
	on, _ := all.given(map[string]bool{name: true})
	e.steps -= 4 * steps
	e.replace(users, Any(off, on))
}

// byDiagram eliminates name along with its companions, and reports whether the result is small.
func (e *eliminator) byDiagram(name string) bool {
	names, indexes := e.companions(name)
	all := e.conjunction(indexes)
	_, size := all.given(nil)
	space := NewSpaceWithBudget(spareNodes + nodesPerNode*size)
	c := space.without(space.Compile(all), names)
	if _, nodes := space.diagrams.Support(c.upper); c.Approximate() || nodes > size {
		e.steps -= space.nodes
		return false
	}
	e.steps -= size
	e.replace(indexes, space.formula(c.upper))
	return true
}

// companions returns the names that can go together with name because their
// demands bring in no further name, as the rest of its group does, and all those demands.
func (e *eliminator) companions(name string) (names map[string]bool, indexes []int) {
	near := map[string]bool{}
	for _, i := range e.usersOf(name) {
		for _, other := range e.names[i] {
			near[other] = true
		}
	}
	far := map[int]bool{}
	reachesFar := func(i int) bool {
		if _, ok := far[i]; !ok {
			far[i] = slices.ContainsFunc(e.names[i], func(other string) bool { return !near[other] })
		}
		return far[i]
	}
	names = map[string]bool{}
	for other := range near {
		users := e.users[other]
		if len(users) > 0 && !slices.ContainsFunc(users, func(i int) bool { return e.demands[i].formula != nil && reachesFar(i) }) {
			names[other] = true
			indexes = append(indexes, e.usersOf(other)...)
		}
	}
	slices.Sort(indexes)
	return names, slices.Compact(indexes)
}

// without returns the condition that holds where c does for some values of the names.
func (s *Space) without(c Cond, names map[string]bool) Cond {
	upper, ok := s.try(func() bdd.Ref {
		return s.diagrams.Exists(c.upper, func(level int) bool { return names[s.names[level]] })
	})
	switch {
	case !ok:
		return s.bounded(bdd.False, bdd.True)
	case c.Approximate():
		return s.bounded(bdd.False, upper)
	}
	return s.exact(upper)
}

// given returns f with some features fixed, and the steps that this took.
func (f *Formula) given(values map[string]bool) (result *Formula, steps int) {
	result = fold(f, func(f *Formula, given func(*Formula) *Formula) *Formula {
		steps += 1 + len(f.operands)
		if value, ok := values[f.name]; ok && f.op == opFeature {
			return Constant(value)
		}
		operands := make([]*Formula, len(f.operands))
		for i, operand := range f.operands {
			operands[i] = given(operand)
		}
		if slices.Equal(operands, f.operands) {
			return f
		}
		switch f.op {
		case opNot:
			return Not(operands[0])
		case opAll:
			return All(operands...)
		case opAny:
			return Any(operands...)
		case opImplies:
			return Implies(operands[0], operands[1])
		case opEquivalent:
			return Equivalent(operands[0], operands[1])
		}
		return Between(int(f.least), int(f.most), operands...)
	})
	return result, steps
}
