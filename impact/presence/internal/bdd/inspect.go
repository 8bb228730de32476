package bdd

import (
	"cmp"
	"slices"
)

// Support returns, in order, the levels that the functions depend on, and the number of their nodes.
func (m *Manager) Support(functions ...Ref) (levels []int, nodes int) {
	if len(m.visited) < len(m.nodes) {
		m.visited = make([]uint32, cap(m.nodes))
	}
	m.walk++
	levels = make([]int, 0, 32)
	for _, f := range functions {
		levels = m.appendLevels(levels, f)
	}
	nodes = len(levels)
	slices.Sort(levels)
	return slices.Compact(levels), nodes
}

func (m *Manager) appendLevels(levels []int, f Ref) []int {
	if f.Constant() || m.visited[f>>1] == m.walk {
		return levels
	}
	m.visited[f>>1] = m.walk
	n := m.nodes[f>>1]
	return m.appendLevels(m.appendLevels(append(levels, int(n.level)), n.low), n.high)
}

// Holds evaluates f.
func (m *Manager) Holds(f Ref, value func(level int) bool) bool {
	for !f.Constant() {
		low, high := m.Branches(f)
		if value(m.Level(f)) {
			f = high
		} else {
			f = low
		}
	}
	return f == True
}

// IsLiteral reports whether f is one variable or its negation.
func (m *Manager) IsLiteral(f Ref) bool {
	low, high := m.Branches(f)
	return low != high && low.Constant() && high.Constant()
}

// All returns the conjunction of the functions. It works from the last level
// up, so that functions over separate ranges of levels take linear time.
func (m *Manager) All(functions []Ref) Ref {
	if len(functions) == 1 {
		return functions[0]
	}
	functions = slices.Clone(functions)
	slices.SortStableFunc(functions, func(f, g Ref) int { return cmp.Compare(m.Level(g), m.Level(f)) })
	all := True
	for _, f := range functions {
		all = m.And(f, all)
	}
	return all
}
