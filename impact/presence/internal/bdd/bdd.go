// Package bdd holds reduced ordered binary decision diagrams whose operations
// run within a budget. A variable is known by its level: 0 is tested first.
package bdd

import "math"

// Ref is a Boolean function: a node's index, with a lowest bit that negates
// it. Within one Manager, equal functions have equal Refs.
type Ref uint32

// The constant functions, which are the same in every Manager.
const (
	False Ref = 0
	True  Ref = 1
)

// Not returns the negation, which costs no node.
func (f Ref) Not() Ref { return f ^ 1 }

// Constant reports whether f is True or False.
func (f Ref) Constant() bool { return f <= True }

// Negated is true for exactly one of f and f.Not().
func (f Ref) Negated() bool { return f&1 == 1 }

type node struct {
	level     int32
	low, high Ref    // low is never negated, which keeps Refs canonical
	next      uint32 // the previous node in the same bucket
}

const (
	firstTableSize = 64
	largestCache   = 1 << 19
)

// Manager owns the nodes of a set of diagrams. It is for one goroutine.
type Manager struct {
	nodes   []node
	buckets []uint32
	cache   []result
	allowance

	// A cached result counts only if it is from one of these two epochs, so
	// discarding nodes needs no sweep of the cache.
	settled, epoch uint32
	lastEpoch      uint32

	visited []uint32 // per node, the last walk that saw it
	walk    uint32
}

// New returns a Manager that holds only the constants.
func New() *Manager {
	return &Manager{
		nodes:     []node{{level: math.MaxInt32}},
		buckets:   make([]uint32, firstTableSize),
		cache:     make([]result, firstTableSize),
		allowance: allowance{steps: math.MaxInt, mostNodes: math.MaxInt32},
	}
}

// Level returns the level of f's first variable. The constants lie below all levels.
func (m *Manager) Level(f Ref) int { return int(m.nodes[f>>1].level) }

// Branches returns f with its first variable false, and with it true.
func (m *Manager) Branches(f Ref) (low, high Ref) {
	n := &m.nodes[f>>1]
	return n.low ^ f&1, n.high ^ f&1
}

// BranchesAt is Branches for a level at or above f's own.
func (m *Manager) BranchesAt(f Ref, level int) (low, high Ref) {
	if m.Level(f) != level {
		return f, f
	}
	return m.Branches(f)
}

// Literal returns the function that holds where a variable has the given value.
func (m *Manager) Literal(level int, value bool) Ref {
	if value {
		return m.Node(level, False, True)
	}
	return m.Node(level, True, False)
}

// Node returns "if the variable then high else low". Both must lie below level.
func (m *Manager) Node(level int, low, high Ref) Ref {
	if low == high {
		return low
	}
	sign := low & 1
	wanted := node{level: int32(level), low: low ^ sign, high: high ^ sign}
	bucket := m.bucket(wanted)
	for i := *bucket; i != 0; i = m.nodes[i].next {
		if n := &m.nodes[i]; n.low == wanted.low && n.high == wanted.high && n.level == wanted.level {
			return Ref(i<<1) | sign
		}
	}
	index := len(m.nodes)
	if index >= m.mostNodes {
		m.steps = -1
		return False
	}
	wanted.next, *bucket = *bucket, uint32(index)
	m.nodes = append(m.nodes, wanted)
	if index >= len(m.buckets) {
		m.grow()
	}
	return Ref(index<<1) | sign
}

func (m *Manager) bucket(n node) *uint32 {
	return &m.buckets[hash(n.low, n.high, uint32(n.level))&uint32(len(m.buckets)-1)]
}

func hash(a, b Ref, c uint32) uint32 {
	return uint32((uint64(a)*0x9e3779b97f4a7c15 + uint64(b)*0xc2b2ae3d27d4eb4f + uint64(c)*0x165667b19e3779f9) >> 32)
}

// grow doubles the tables. Each bucket stays newest first, as discard needs.
func (m *Manager) grow() {
	m.buckets = make([]uint32, 2*len(m.buckets))
	for i := 1; i < len(m.nodes); i++ {
		bucket := m.bucket(m.nodes[i])
		m.nodes[i].next, *bucket = *bucket, uint32(i)
	}
	if len(m.cache) < largestCache {
		m.cache = make([]result, len(m.buckets))
	}
}

// discard forgets all but the oldest nodes.
func (m *Manager) discard(keep int) {
	for i := len(m.nodes) - 1; i >= keep; i-- {
		*m.bucket(m.nodes[i]) = m.nodes[i].next
	}
	m.nodes = m.nodes[:keep]
}
