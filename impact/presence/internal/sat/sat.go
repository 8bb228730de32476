// Package sat is an incremental CDCL solver for many small queries on one large formula.
//
// Literals are written as in DIMACS: v for variable v ≥ 1, and -v for its negation.
//
// The solver keeps one model of the formula, the baseline, and answers a query by repairing it:
// it looks only at clauses that lose a true literal, and decides only variables of those that
// lose them all. So a query costs what its assumptions disturb, whatever the size of the formula,
// and a variable is false unless some clause gave a reason to set it.
package sat

import "slices"

// A literal is twice its variable, plus one if it is negated.
type literal int32

func (l literal) not() literal   { return l ^ 1 }
func (l literal) variable() int  { return int(l >> 1) }
func (l literal) negative() bool { return l&1 == 1 }

func (l literal) dimacs() int {
	if l.negative() {
		return -l.variable()
	}
	return l.variable()
}

type clause struct {
	literals []literal // the first two are watched
	lastUsed int       // for a learnt clause, the last conflict that it took part in
	removed  bool      // lists drop the clause when they next meet it
}

type variable struct {
	reason    *clause
	activity  float64
	flippedIn int // the last query whose model differed from the baseline here
	level     int32
	seen      bool
}

// A Solver holds a growing formula. It is not safe for concurrent use.
type Solver struct {
	variables []variable

	// By literal.
	assigned []bool
	baseline []bool
	watches  [][]watch
	occurs   [][]*clause // without binary and learnt clauses, which need no repair

	trail      []literal
	levels     []level
	propagated int // how much of the trail has been propagated
	settled    int // how much of the trail is part of the baseline
	scan       cursor
	pending    []*clause // added since the baseline was last repaired

	learnt      []*clause
	learntLimit int
	conflicts   int
	bump        float64

	budget        *Budget
	gaveUp        bool
	unsatisfiable bool
	query         int
	core, raised  []int
	scratch       []literal
	visits        int // clauses looked at, which are the steps of the budget
}

// New returns a solver for the empty formula.
func New() *Solver {
	s := &Solver{learntLimit: 2000, bump: 1, budget: &Budget{}}
	s.NewVar() // there is no variable 0
	return s
}

// NewVar returns a variable above all that are in use.
func (s *Solver) NewVar() int {
	s.variables = append(s.variables, variable{flippedIn: -1})
	s.assigned = append(s.assigned, false, false)
	s.baseline = append(s.baseline, false, true)
	s.watches = append(s.watches, nil, nil)
	s.occurs = append(s.occurs, nil, nil)
	return len(s.variables) - 1
}

// literals appends DIMACS literals to a list, and makes room for their variables.
func (s *Solver) literals(list []literal, dimacs []int) []literal {
	for _, d := range dimacs {
		for max(d, -d) >= len(s.variables) {
			s.NewVar()
		}
		list = append(list, literal(max(2*d, -2*d+1)))
	}
	return list
}

// Add adds a clause. The empty clause makes the formula unsatisfiable.
func (s *Solver) Add(dimacs ...int) {
	literals := s.literals(make([]literal, 0, len(dimacs)), dimacs)
	slices.Sort(literals)
	literals = slices.Compact(literals)
	for i, l := range literals {
		if s.assigned[l] || i > 0 && literals[i-1] == l.not() {
			return
		}
	}
	literals = slices.DeleteFunc(literals, func(l literal) bool { return s.assigned[l.not()] })
	switch len(literals) {
	case 0:
		s.unsatisfiable = true
	case 1:
		s.assign(literals[0], nil)
	default:
		c := &clause{literals: literals}
		s.watch(c)
		s.pending = append(s.pending, c)
		if len(literals) > 2 {
			for _, l := range literals {
				s.occurs[l] = append(s.occurs[l], c)
			}
		}
	}
}

// Solve reports whether it found a model in which all the assumptions hold.
// If not, there is none, unless it [Solver.GaveUp].
func (s *Solver) Solve(assumptions ...int) bool {
	s.query++
	s.core, s.gaveUp, s.raised = nil, false, s.raised[:0]
	s.scratch = s.literals(s.scratch[:0], assumptions)
	if !s.repairBaseline() {
		return false
	}
	found := s.search(s.scratch)
	if found {
		for _, l := range s.trail[s.settled:] {
			if !s.baseline[l] {
				s.variables[l.variable()].flippedIn = s.query
			}
			if !l.negative() {
				s.raised = append(s.raised, l.variable())
			}
		}
	}
	s.backtrack(0)
	return found
}

// Value returns a variable's value in the model that the last Solve found.
func (s *Solver) Value(v int) bool {
	return v < len(s.variables) && s.baseline[2*v] != (s.variables[v].flippedIn == s.query)
}

// Raised returns the variables that the last Solve set true itself, on the way to a model.
// The next call overwrites the list.
func (s *Solver) Raised() []int { return s.raised }

// Core returns assumptions of the last Solve, which failed, that cannot hold together.
// It need not be minimal, and is empty if the formula itself has no model.
func (s *Solver) Core() []int { return s.core }
