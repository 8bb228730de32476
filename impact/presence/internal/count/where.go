package count

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

const whereBudget = 4_000_000

// CountWhere returns the number of models that satisfy a diagram over the circuit's variables.
// It reports false if that would take more steps than its budget.
//
// It pushes the diagram through the circuit: each gate sorts its models by the cofactor that
// they leave of the diagram. Paths that leave the same cofactor merge, so none is enumerated.
func (c *Circuit) CountWhere(d Diagram) (*big.Int, bool) { return c.countWhere(d, whereBudget) }

// A share is a number of models that all leave the same cofactor. False has no share.
type share struct {
	cofactor int32
	models   *big.Int
}

// A span is the range of ranks of the diagram's variables below a gate.
type span struct{ first, last int32 }

type query struct {
	*Circuit
	cofactors
	members []member
	spans   []span     // by place in the cone
	factors []*big.Int // by place in the cone: outside, once needed
	known   map[[2]int32][]share
}

func (c *Circuit) countWhere(d Diagram, budget int) (*big.Int, bool) {
	q := query{Circuit: c, cofactors: cofactors{steps: budget}, known: map[[2]int32][]share{}}
	root := q.load(d)
	if root == falseNode || c.root == falseGate {
		return new(big.Int), true
	}
	q.findCone()
	defer c.release(q.members)
	shares := q.apply(nil, c.root, share{root, one})
	switch {
	case q.steps < 0:
		return nil, false
	case len(shares) == 0:
		return new(big.Int), true
	}
	return new(big.Int).Set(shares[0].models), true // every variable has a value, so only true is left
}

// findCone finds the gates that mention the diagram's variables. It puts their inputs in the
// diagram's order, which keeps the cofactors between two inputs as few as the diagram is wide.
func (q *query) findCone() {
	literals := make([]literal, 0, 2*len(q.variables))
	for _, v := range q.variables {
		literals = append(literals, fromDIMACS(v), fromDIMACS(-v))
	}
	q.members = q.cone(literals)
	q.spans, q.factors = make([]span, len(q.members)), make([]*big.Int, len(q.members))
	q.spans[0] = span{-1, -1} // for all gates outside the cone
	for i, l := range literals {
		q.spans[q.place[l]] = span{int32(i / 2), int32(i / 2)}
	}
	for i, m := range q.members {
		if len(m.inputs) == 0 {
			continue
		}
		slices.SortFunc(m.inputs, func(a, b int32) int { return cmp.Compare(q.spanOf(a).first, q.spanOf(b).first) })
		all := span{first: math.MaxInt32}
		for _, input := range m.inputs {
			all = span{min(all.first, q.spanOf(input).first), max(all.last, q.spanOf(input).last)}
		}
		q.spans[i] = all
	}
}

func (q *query) spanOf(gate int32) span { return q.spans[q.place[gate]] }

// through sorts a gate's models by what they leave of a cofactor. The result must not be changed.
func (q *query) through(gate, cofactor int32) []share {
	if q.steps < 0 {
		return nil
	}
	key := [2]int32{gate, cofactor}
	shares, ok := q.known[key]
	if ok {
		return shares
	}
	if g := q.gates[gate]; g.sum {
		whole := share{cofactor, one}
		shares = merge(q.apply(q.apply(nil, g.inputs[0], whole), g.inputs[1], whole))
	} else {
		shares = q.throughProduct(gate, cofactor)
	}
	q.known[key] = shares
	return shares
}

func (q *query) throughProduct(gate, cofactor int32) []share {
	at := q.place[gate]
	if q.factors[at] == nil {
		q.factors[at] = q.outside(q.members[at])
	}
	shares, spare := []share{{cofactor, one}}, []share(nil)
	for _, input := range q.members[at].inputs {
		if q.steps < 0 {
			return nil
		}
		next := spare[:0]
		for _, s := range shares {
			next = q.apply(next, input, s)
		}
		shares, spare = merge(next), shares
	}
	for i := range shares {
		shares[i].models = times(shares[i].models, q.factors[at])
		q.spend(shares[i].models)
	}
	return shares
}

// apply appends the shares into which a gate's models divide a share.
func (q *query) apply(shares []share, gate int32, s share) []share {
	q.spend(s.models)
	ranks := q.spanOf(gate)
	switch {
	case ranks.last < q.nodes[s.cofactor].rank:
		return append(shares, share{s.cofactor, times(s.models, q.models[gate])})
	case len(q.gates[gate].inputs) == 0:
		if rest := q.restrict(s.cofactor, ranks.first, gate&1); rest != falseNode {
			shares = append(shares, share{rest, s.models})
		}
		return shares
	}
	for _, part := range q.through(gate, s.cofactor) {
		models := times(s.models, part.models)
		q.spend(models)
		shares = append(shares, share{part.cofactor, models})
	}
	return shares
}

// spend charges a step, and more for a long number, so that the budget bounds memory too.
func (q *query) spend(models *big.Int) { q.steps -= 1 + models.BitLen()/1024 }

// merge adds up the shares of each cofactor, in place.
func merge(shares []share) []share {
	slices.SortFunc(shares, func(a, b share) int { return cmp.Compare(a.cofactor, b.cofactor) })
	merged := shares[:0]
	for _, s := range shares {
		if last := len(merged) - 1; last >= 0 && merged[last].cofactor == s.cofactor {
			merged[last].models = plus(merged[last].models, s.models)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}
