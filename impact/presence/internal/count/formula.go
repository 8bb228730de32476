package count

import "slices"

// A formula is a set of clauses under a partial assignment.
type formula struct {
	long    [][]literal // the clauses of three literals or more; the first two are watched
	implies [][]literal // by literal: the binary clauses
	watches [][]int32   // by literal: indexes in long
	holds   []bool      // by literal
	trail   []literal
	steps   int // left in the budget
}

func newFormula(variables, budget int) formula {
	literals := 2 * (variables + 1)
	return formula{
		implies: make([][]literal, literals), watches: make([][]int32, literals), holds: make([]bool, literals),
		steps: budget,
	}
}

// load adds clauses and assigns what they force. It reports false on a contradiction.
func (f *formula) load(clauses [][]int) bool {
	var units []literal
	for _, dimacs := range clauses {
		switch clause, tautology := normalize(dimacs); {
		case tautology:
		case len(clause) == 0:
			return false
		case len(clause) == 1:
			units = append(units, clause[0])
		case len(clause) == 2:
			f.implies[clause[0]^1] = append(f.implies[clause[0]^1], clause[1])
			f.implies[clause[1]^1] = append(f.implies[clause[1]^1], clause[0])
		default:
			for _, l := range clause[:2] {
				f.watches[l] = append(f.watches[l], int32(len(f.long)))
			}
			f.long = append(f.long, clause)
		}
	}
	for _, l := range units {
		if !f.assume(l) {
			return false
		}
	}
	return true
}

func normalize(dimacs []int) (clause []literal, tautology bool) {
	clause = make([]literal, len(dimacs))
	for i, d := range dimacs {
		clause[i] = fromDIMACS(d)
	}
	slices.Sort(clause)
	clause = slices.Compact(clause)
	for i := 1; i < len(clause); i++ {
		if clause[i] == clause[i-1]^1 {
			return nil, true
		}
	}
	return clause, false
}

func (f *formula) open(variable int32) bool { return !f.holds[2*variable] && !f.holds[2*variable+1] }

func (f *formula) satisfied(clause []literal) bool {
	for _, l := range clause {
		f.steps--
		if f.holds[l] {
			return true
		}
	}
	return false
}

// assume assigns a literal and all that it forces. It reports false on a contradiction.
func (f *formula) assume(first literal) bool {
	next := len(f.trail)
	if !f.assign(first) {
		return false
	}
	for ; next < len(f.trail); next++ {
		l := f.trail[next]
		f.steps -= 1 + len(f.implies[l]) + len(f.watches[l^1])
		for _, implied := range f.implies[l] {
			if !f.assign(implied) {
				return false
			}
		}
		if !f.visitWatches(l ^ 1) {
			return false
		}
	}
	return true
}

func (f *formula) assign(l literal) bool {
	if f.open(l >> 1) {
		f.holds[l] = true
		f.trail = append(f.trail, l)
	}
	return f.holds[l]
}

func (f *formula) visitWatches(lost literal) bool {
	list := f.watches[lost]
	kept := list[:0]
	for i, id := range list {
		clause := f.long[id]
		if clause[0] == lost {
			clause[0], clause[1] = clause[1], lost
		}
		if !f.holds[clause[0]] && f.moveWatch(id) {
			continue
		}
		kept = append(kept, id)
		if !f.assign(clause[0]) {
			f.watches[lost] = append(kept, list[i+1:]...)
			return false
		}
	}
	f.watches[lost] = kept
	return true
}

// moveWatch moves a clause's second watch to a literal that is not false, if there is one.
func (f *formula) moveWatch(id int32) bool {
	clause := f.long[id]
	for i := 2; i < len(clause); i++ {
		f.steps--
		if l := clause[i]; !f.holds[l^1] {
			clause[1], clause[i] = l, clause[1]
			f.watches[l] = append(f.watches[l], id)
			return true
		}
	}
	return false
}

// undo cuts the trail back to a length.
func (f *formula) undo(length int) {
	for _, l := range f.trail[length:] {
		f.holds[l] = false
	}
	f.trail = f.trail[:length]
}

// A graph tells which open variables share a clause that is not yet satisfied.
type graph struct {
	neighbours [][]int32 // by variable: through binary clauses
	occurs     [][]int32 // by variable: indexes in long
}

func (f *formula) graph() graph {
	size := len(f.holds) / 2
	g := graph{make([][]int32, size), make([][]int32, size)}
	for l, implied := range f.implies {
		for _, other := range implied {
			if v := int32(l >> 1); f.open(v) && f.open(other>>1) {
				g.neighbours[v] = append(g.neighbours[v], other>>1)
			}
		}
	}
	for v, list := range g.neighbours {
		slices.Sort(list)
		g.neighbours[v] = slices.Compact(list)
	}
	for id, clause := range f.long {
		if f.satisfied(clause) {
			continue
		}
		for _, l := range clause {
			g.occurs[l>>1] = append(g.occurs[l>>1], int32(id))
		}
	}
	return g
}
