package presence

import (
	"math/big"
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
	"github.com/gsnia/gsnia/impact/presence/internal/count"
)

// Count returns the number of configurations in which c holds. It reports false
// if that is past the budget. The first call compiles the feature model, which
// is the costly part.
func (v *Configurations) Count(c Cond) (*big.Int, bool) {
	n, ok := v.counts[v.upper(c)]
	if !ok {
		n = v.count(c)
		v.counts[c.upper] = n
	}
	return n, n != nil
}

func (v *Configurations) count(c Cond) *big.Int {
	if !v.Possible(c) {
		return new(big.Int)
	}
	circuit := v.clauses.compile()
	if circuit == nil {
		return nil
	}
	if v.Certain(c) {
		return circuit.Count()
	}
	m := v.space.diagrams
	var diagram count.Diagram
	if !m.Scratch(stepsPerSearch, func() { diagram = v.diagram(v.withoutFreeFeatures(c.upper)) }) {
		return nil
	}
	if n, ok := circuit.CountWhere(diagram); ok {
		return n
	}
	return nil
}

func (v *Configurations) withoutFreeFeatures(f bdd.Ref) bdd.Ref {
	free := func(level int) bool { return v.variable(level) == 0 }
	if levels, _ := v.space.diagrams.Support(f); !slices.ContainsFunc(levels, free) {
		return f
	}
	return v.space.diagrams.Exists(f, free)
}

// diagram copies f into the form that the counter reads.
func (v *Configurations) diagram(f bdd.Ref) count.Diagram {
	m := v.space.diagrams
	nodes := make([]count.Node, 2, 16)
	indexes := map[bdd.Ref]int{}
	var index func(f bdd.Ref) int
	index = func(f bdd.Ref) int {
		if f.Constant() {
			return int(f)
		}
		if indexes[f] == 0 {
			low, high := m.Branches(f)
			node := count.Node{Variable: v.variable(m.Level(f)), Low: index(low), High: index(high)}
			indexes[f], nodes = len(nodes), append(nodes, node)
		}
		return indexes[f]
	}
	root := index(f)
	return count.Diagram{Nodes: nodes, Root: root}
}

// compile returns a circuit with one model for each configuration, or nil.
func (s *clauseSet) compile() *count.Circuit {
	if !s.compiled {
		s.compiled = true
		s.circuit, _ = count.Compile(s.variables, s.clauses)
		if s.circuit != nil && !s.featuresDetermineHidden() {
			s.circuit, _ = count.Project(len(s.features), s.variables, s.clauses)
		}
	}
	return s.circuit
}

// featuresDetermineHidden applies Padoa's test: in two copies of the clauses
// that share only the features, no hidden variable can differ from its twin.
func (s *clauseSet) featuresDetermineHidden() bool {
	if len(s.hidden) == 0 {
		return true
	}
	twin := func(literal int) int {
		if abs(literal) <= len(s.features) {
			return literal
		}
		return literal + signed(s.variables, literal > 0)
	}
	both := s.fork()
	for _, clause := range s.clauses {
		twins := make([]int, len(clause))
		for i, literal := range clause {
			twins[i] = twin(literal)
		}
		both.add(twins...)
	}
	for _, v := range s.hidden {
		if both.solve(v, -twin(v)) {
			return false
		}
		both.add(-v, twin(v))
		both.add(v, -twin(v))
	}
	return true
}
