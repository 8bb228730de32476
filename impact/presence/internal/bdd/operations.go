package bdd

// And returns the conjunction.
func (m *Manager) And(f, g Ref) Ref {
	if f > g {
		f, g = g, f
	}
	switch f {
	case False, g.Not():
		return False
	case True, g:
		return g
	}
	if r, ok := m.known(opAnd, f, g); ok {
		return r
	}
	level := min(m.Level(f), m.Level(g))
	f0, f1 := m.BranchesAt(f, level)
	g0, g1 := m.BranchesAt(g, level)
	return m.remember(opAnd, f, g, m.Node(level, m.And(f0, g0), m.And(f1, g1)))
}

// Or returns the disjunction.
func (m *Manager) Or(f, g Ref) Ref { return m.And(f.Not(), g.Not()).Not() }

// Xor returns the function that holds where f and g differ.
func (m *Manager) Xor(f, g Ref) Ref {
	sign := (f ^ g) & 1
	f, g = min(f, g)&^1, max(f, g)&^1
	switch f {
	case g:
		return sign
	case False:
		return g ^ sign
	}
	if r, ok := m.known(opXor, f, g); ok {
		return r ^ sign
	}
	level := min(m.Level(f), m.Level(g))
	f0, f1 := m.BranchesAt(f, level)
	g0, g1 := m.BranchesAt(g, level)
	return m.remember(opXor, f, g, m.Node(level, m.Xor(f0, g0), m.Xor(f1, g1))) ^ sign
}

// Cofactor returns f with one variable fixed.
func (m *Manager) Cofactor(f Ref, level int, value bool) Ref {
	top := m.Level(f)
	if top > level {
		return f
	}
	low, high := m.Branches(f)
	key := Ref(level << 1)
	if value {
		key++
	}
	switch {
	case top == level && value:
		return high
	case top == level:
		return low
	}
	if r, ok := m.known(opCofactor, f, key); ok {
		return r
	}
	return m.remember(opCofactor, f, key, m.Node(top, m.Cofactor(low, level, value), m.Cofactor(high, level, value)))
}

// Exists returns the function that holds where f does for some values of the hidden variables.
func (m *Manager) Exists(f Ref, hidden func(level int) bool) Ref {
	known := map[Ref]Ref{}
	var exists func(f Ref) Ref
	exists = func(f Ref) Ref {
		if f.Constant() {
			return f
		}
		r, ok := known[f]
		if ok || !m.Spend(1) {
			return r
		}
		low, high := m.Branches(f)
		if level := m.Level(f); hidden(level) {
			r = m.Or(exists(low), exists(high))
		} else {
			r = m.Node(level, exists(low), exists(high))
		}
		known[f] = r
		return r
	}
	return exists(f)
}

// Widen returns the least function that contains f and tests only levels above cut.
func (m *Manager) Widen(f Ref, cut int) Ref {
	if f == False {
		return False
	}
	if m.Level(f) >= cut {
		return True
	}
	if r, ok := m.known(opWiden, f, Ref(cut)); ok {
		return r
	}
	low, high := m.Branches(f)
	return m.remember(opWiden, f, Ref(cut), m.Node(m.Level(f), m.Widen(low, cut), m.Widen(high, cut)))
}

// Narrow returns the greatest function inside f that tests only levels above cut.
func (m *Manager) Narrow(f Ref, cut int) Ref { return m.Widen(f.Not(), cut).Not() }

// Restrict returns a function, usually smaller than f, that agrees with f
// wherever care holds. It is the operator of Coudert and Madre.
func (m *Manager) Restrict(f, care Ref) Ref {
	switch {
	case f.Constant() || care.Constant():
		return f
	case f == care:
		return True
	case f == care.Not():
		return False
	}
	if r, ok := m.known(opRestrict, f, care); ok {
		return r
	}
	level := min(m.Level(f), m.Level(care))
	f0, f1 := m.BranchesAt(f, level)
	care0, care1 := m.BranchesAt(care, level)
	var r Ref
	switch {
	case f0 == f1:
		r = m.Restrict(f, m.Or(care0, care1))
	case care0 == False:
		r = m.Restrict(f1, care1)
	case care1 == False:
		r = m.Restrict(f0, care0)
	default:
		r = m.Node(level, m.Restrict(f0, care0), m.Restrict(f1, care1))
	}
	return m.remember(opRestrict, f, care, r)
}
