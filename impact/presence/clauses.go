package presence

import (
	"maps"
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/count"
	"github.com/gsnia/gsnia/impact/presence/internal/sat"
)

// clauseSet is a formula in conjunctive normal form, with literals as in
// DIMACS. Its variables are, in order of creation: the features, which are
// counted; other names, which are not; and gates, which each equal a formula
// over earlier variables and so change no count.
type clauseSet struct {
	features  []string // of the variables 1 to len(features)
	named     map[string]int
	hidden    []int // the named variables that are not features
	variables int
	clauses   [][]int
	gates     map[*Formula]int
	spelled   map[*Formula]bool // large formulas that were already written out once

	solver *sat.Solver
	loaded int         // how many of the clauses solver has
	budget *sat.Budget // shared with all forks
	doubts int         // how often solver gave up

	circuit  *count.Circuit
	compiled bool
}

func newClauseSet(features ...[]string) *clauseSet {
	all := slices.Concat(features...)
	s := &clauseSet{named: make(map[string]int, len(all)), gates: map[*Formula]int{}, spelled: map[*Formula]bool{}, budget: &sat.Budget{}}
	for _, name := range all {
		if s.named[name] == 0 {
			s.features = append(s.features, name)
			s.named[name] = s.newVariable()
		}
	}
	return s
}

// fork returns a copy that can grow on its own.
func (s *clauseSet) fork() *clauseSet {
	return &clauseSet{
		features:  s.features,
		named:     maps.Clone(s.named),
		hidden:    slices.Clip(s.hidden),
		variables: s.variables,
		clauses:   slices.Clip(s.clauses),
		gates:     maps.Clone(s.gates),
		spelled:   map[*Formula]bool{},
		budget:    s.budget,
	}
}

func (s *clauseSet) newVariable() int {
	s.variables++
	return s.variables
}

func (s *clauseSet) variable(name string) int {
	v := s.named[name]
	if v == 0 {
		v = s.newVariable()
		s.named[name] = v
		s.hidden = append(s.hidden, v)
	}
	return v
}

func (s *clauseSet) isFeature(name string) bool {
	v := s.named[name]
	return v != 0 && v <= len(s.features)
}

func (s *clauseSet) add(clause ...int) { s.clauses = append(s.clauses, clause) }

// solve reports whether the clauses and the assumptions can hold together.
// Past the budget it says yes, which keeps a finding, and counts a doubt: the solution is then none.
func (s *clauseSet) solve(assumptions ...int) bool {
	if s.solver == nil {
		s.solver = sat.New()
		s.solver.Share(s.budget)
	}
	for ; s.loaded < len(s.clauses); s.loaded++ {
		s.solver.Add(s.clauses[s.loaded]...)
	}
	found := s.solver.Solve(assumptions...)
	if s.solver.GaveUp() {
		s.doubts++
	}
	return found || s.solver.GaveUp()
}

// selected returns a feature's value in the solution that solve last found.
func (s *clauseSet) selected(name string) bool {
	v := s.named[name]
	return v != 0 && s.solver.Value(v)
}

// selection returns the features that are on in the solution that solve last found.
func (s *clauseSet) selection() map[string]bool {
	selection := map[string]bool{}
	for i, name := range s.features {
		if s.solver.Value(i + 1) {
			selection[name] = true
		}
	}
	return selection
}

func signed(literal int, positive bool) int {
	if positive {
		return literal
	}
	return -literal
}

func abs(literal int) int { return max(literal, -literal) }
