package presence

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
)

// choice is a value for the feature at one level of the space.
type choice struct {
	level int
	value bool
}

const (
	stepsPerSearch = 1 << 20
	pathsPerSearch = 256
)

func (v *Configurations) variable(level int) int {
	for len(v.variables) <= level {
		v.variables = append(v.variables, v.clauses.named[v.space.names[len(v.variables)]])
	}
	return v.variables[level]
}

func (v *Configurations) assumptions(choices []choice) []int {
	literals := make([]int, 0, len(choices))
	for _, choice := range choices {
		if variable := v.variable(choice.level); variable != 0 {
			literals = append(literals, signed(variable, choice.value))
		}
	}
	return literals
}

// find returns choices that include the given ones, make f hold, and extend to a configuration.
//
// It offers the solver one path of f at a time, and cuts from f all paths that
// fail for the same reason. So the solver's clauses never grow with the queries.
func (v *Configurations) find(f bdd.Ref, given []choice) (choices []choice, found bool) {
	m := v.space.diagrams
	decided := false
	m.Scratch(stepsPerSearch, func() {
		left := m.And(f, v.cube(given))
		for range pathsPerSearch {
			if decided = !m.Exhausted(); !decided || left == bdd.False {
				return
			}
			choices = firstPath(m, left, choices[:0])
			if found = v.clauses.solve(v.assumptions(choices)...); found {
				return
			}
			left = m.And(left, v.cube(v.refuted(choices)).Not())
		}
		decided = false
	})
	if !decided {
		return v.findByEncoding(f, given)
	}
	return choices, found
}

func (v *Configurations) cube(choices []choice) bdd.Ref {
	if len(choices) == 0 {
		return bdd.True
	}
	literals := make([]bdd.Ref, len(choices))
	for i, choice := range choices {
		literals[i] = v.space.diagrams.Literal(choice.level, choice.value)
	}
	return v.space.diagrams.All(literals)
}

// firstPath leads to True, and leaves features off unless turning one on ends the path.
func firstPath(m *bdd.Manager, f bdd.Ref, path []choice) []choice {
	if path == nil {
		path = make([]choice, 0, 8)
	}
	for f != bdd.True {
		low, high := m.Branches(f)
		on := low == bdd.False || high == bdd.True
		path = append(path, choice{m.Level(f), on})
		if f = low; on {
			f = high
		}
	}
	return path
}

// refuted keeps those of the choices that the solver's last failure rests on.
func (v *Configurations) refuted(choices []choice) []choice {
	core := v.clauses.solver.Core()
	return slices.DeleteFunc(choices, func(c choice) bool {
		return !slices.Contains(core, signed(v.variable(c.level), c.value))
	})
}

// findByEncoding is find for a function with too many failing paths. It pays for a solver of its own.
func (v *Configurations) findByEncoding(f bdd.Ref, given []choice) ([]choice, bool) {
	own := v.clauses.fork()
	own.require(v.space.formula(f))
	levels, _ := v.space.diagrams.Support(f)
	for _, choice := range given {
		own.add(signed(own.variable(v.space.names[choice.level]), choice.value))
		levels = append(levels, choice.level)
	}
	if !own.solve() {
		return nil, false
	}
	v.clauses.doubts += own.doubts
	slices.Sort(levels)
	var choices []choice
	for _, level := range slices.Compact(levels) {
		choices = append(choices, choice{level, own.selected(v.space.names[level])})
	}
	return choices, true
}

// formula returns f with one shared case distinction for each node.
func (s *Space) formula(f bdd.Ref) *Formula {
	known := map[bdd.Ref]*Formula{bdd.False: falseFormula, bdd.True: trueFormula}
	var build func(f bdd.Ref) *Formula
	build = func(f bdd.Ref) *Formula {
		if known[f] == nil {
			low, high := s.diagrams.Branches(f)
			known[f] = choose(Feature(s.names[s.diagrams.Level(f)]), build(high), build(low))
		}
		return known[f]
	}
	return build(f)
}

// choose returns "if test then yes else no".
func choose(test, yes, no *Formula) *Formula {
	switch {
	case yes == trueFormula:
		return Any(test, no)
	case no == trueFormula:
		return Any(Not(test), yes)
	}
	return Any(All(test, yes), All(Not(test), no))
}
