package bdd

import "math"

// allowance is what the running work may still use. Once steps is negative,
// operations return at once, and their results mean nothing.
type allowance struct {
	steps     int
	mostNodes int
}

// Exhausted reports whether the work in the innermost Try or Scratch has passed its budget.
func (m *Manager) Exhausted() bool { return m.steps < 0 }

// Spend charges steps to the running work, and reports whether it may go on.
func (m *Manager) Spend(steps int) bool {
	m.steps -= steps
	return m.steps >= 0
}

// Try runs an operation for at most the given steps, during which the Manager
// may grow to the given nodes. A failed operation leaves no node behind.
func (m *Manager) Try(steps, nodes int, operation func() Ref) (Ref, bool) {
	outer, mark := m.allowance, len(m.nodes)
	m.allowance = allowance{steps, nodes}
	f := operation()
	ok := !m.Exhausted()
	m.allowance = outer
	if !ok && len(m.nodes) > mark {
		m.discard(mark)
		outermost := m.epoch == m.settled
		if m.epoch = m.newEpoch(); outermost {
			m.settled = m.epoch
		}
	}
	return f, ok
}

// Scratch runs work for at most the given steps and reports whether they were
// enough. It then discards the nodes made, so no new Ref may outlive the call.
func (m *Manager) Scratch(steps int, work func()) bool {
	outer, epoch, mark := m.allowance, m.epoch, len(m.nodes)
	m.allowance, m.epoch = allowance{steps, math.MaxInt32}, m.newEpoch()
	work()
	ok := !m.Exhausted()
	m.discard(mark)
	m.allowance, m.epoch = outer, epoch
	return ok
}

// Epochs leave their low bits to the operator that shares a cache tag with them.
func (m *Manager) newEpoch() uint32 {
	m.lastEpoch += operators
	return m.lastEpoch
}

type operator = uint32

const (
	opAnd operator = iota
	opXor
	opCofactor
	opWiden
	opRestrict
	operators = 8
)

type result struct {
	f, g, value Ref
	tag         uint32
}

func (m *Manager) slot(op operator, f, g Ref) *result {
	return &m.cache[hash(f, g, op)&uint32(len(m.cache)-1)]
}

// known returns a cached result, or else charges a step for computing it.
// Past the budget everything is "known", which unwinds the recursion.
func (m *Manager) known(op operator, f, g Ref) (Ref, bool) {
	if r := m.slot(op, f, g); r.f == f && r.g == g && (r.tag == m.epoch|op || r.tag == m.settled|op) {
		return r.value, true
	}
	m.steps--
	return False, m.steps < 0
}

func (m *Manager) remember(op operator, f, g, value Ref) Ref {
	if m.steps >= 0 {
		*m.slot(op, f, g) = result{f, g, value, m.epoch | op}
	}
	return value
}
