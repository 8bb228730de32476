// Package count counts the models of a formula exactly.
//
// Compile searches the formula once, by DPLL with component caching, and keeps the trace of the
// search as a circuit (a smooth d-DNNF). A count under a condition then revisits only the gates
// that mention the condition's variables.
//
// Literals are written as in DIMACS. Budgets are in steps, so that every run gives the same answer.
package count

import (
	"math/big"
	"slices"
)

// A literal is twice its variable, plus one if it is negated. It is also the id of its gate.
type literal = int32

func fromDIMACS(d int) literal { return literal(max(2*d, -2*d+1)) }

// There is no variable 0, so its literals' ids are free for the constants.
const (
	falseGate int32 = iota
	trueGate
)

// A gate is a literal if it has no inputs. Otherwise it is a sum, whose inputs have the same
// variables and no model in common, or a product, whose inputs have no variable in common.
type gate struct {
	inputs []int32 // all lower than the gate itself
	sum    bool
}

var zero, one = big.NewInt(0), big.NewInt(1)

// A Circuit is a compiled formula. It is not safe for concurrent use.
type Circuit struct {
	gates  []gate
	root   int32
	models []*big.Int // by gate; nil where the root does not reach
	users  [][]int32  // by gate, the gates that it is an input of
	place  []int32    // by gate, its index in the current cone, or 0
}

func newCircuit(gates []gate, root int32) *Circuit {
	c := &Circuit{
		gates: gates, root: root,
		models: make([]*big.Int, len(gates)), users: make([][]int32, len(gates)), place: make([]int32, len(gates)),
	}
	c.linkUsers()
	for id, g := range gates {
		switch {
		case id == int(falseGate):
			c.models[id] = zero
		case len(g.inputs) == 0:
			c.models[id] = one
		case id == int(root) || len(c.users[id]) > 0:
			c.models[id] = c.combine(g)
		}
	}
	return c
}

// linkUsers fills in users, leaving out what the search built for branches that then failed.
func (c *Circuit) linkUsers() {
	uses, total := make([]int, len(c.gates)), 0
	for id := c.root; id > 0; id-- {
		if id != c.root && uses[id] == 0 {
			c.gates[id].inputs = nil
		}
		for _, input := range c.gates[id].inputs {
			uses[input]++
			total++
		}
	}
	all := make([]int32, total)
	for id, g := range c.gates[:c.root+1] {
		c.users[id], all = all[:0:uses[id]], all[uses[id]:]
		for _, input := range g.inputs {
			c.users[input] = append(c.users[input], int32(id))
		}
	}
}

func (c *Circuit) combine(g gate) *big.Int {
	if g.sum {
		return new(big.Int).Add(c.models[g.inputs[0]], c.models[g.inputs[1]])
	}
	return c.product(g.inputs)
}

// product multiplies the gates' counts by halves, which keeps most of the factors short.
func (c *Circuit) product(gates []int32) *big.Int {
	if len(gates) == 1 {
		return c.models[gates[0]]
	}
	half := len(gates) / 2
	return times(c.product(gates[:half]), c.product(gates[half:]))
}

// times may return one of its arguments: numbers are shared, and never changed.
func times(a, b *big.Int) *big.Int {
	switch {
	case a == one:
		return b
	case b == one:
		return a
	}
	return new(big.Int).Mul(a, b)
}

func plus(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }

// Count returns the number of models in which all the assumptions hold.
// Their variables must be among those that the circuit was compiled for.
func (c *Circuit) Count(assumptions ...int) *big.Int {
	excluded := make([]literal, len(assumptions))
	for i, a := range assumptions {
		excluded[i] = fromDIMACS(-a)
	}
	cone := c.cone(excluded)
	defer c.release(cone)
	if c.place[c.root] == 0 {
		return new(big.Int).Set(c.models[c.root])
	}
	models := make([]*big.Int, len(cone))
	for i := 1; i < len(cone); i++ {
		switch g := c.gates[cone[i].gate]; {
		case len(g.inputs) == 0:
			models[i] = zero
		case g.sum:
			models[i] = zero
			for _, input := range g.inputs {
				if at := c.place[input]; at != 0 {
					models[i] = plus(models[i], models[at])
				} else {
					models[i] = plus(models[i], c.models[input])
				}
			}
		default:
			models[i] = c.outside(cone[i])
			for _, input := range cone[i].inputs {
				models[i] = times(models[i], models[c.place[input]])
			}
		}
	}
	return new(big.Int).Set(models[c.place[c.root]])
}

// A member of a cone is a gate, with those of its inputs that are in the cone too.
type member struct {
	gate   int32
	inputs []int32
}

// cone returns the gates that depend on some literals, inputs first and from index 1 on,
// and notes their indexes in place until release.
func (c *Circuit) cone(literals []literal) []member {
	ids := []int32{falseGate}
	reach := func(id int32) {
		if c.place[id] == 0 {
			ids = append(ids, id)
		}
		c.place[id]++
	}
	for _, l := range literals {
		reach(l)
	}
	edges := len(literals)
	for i := 1; i < len(ids); i++ {
		for _, user := range c.users[ids[i]] {
			reach(user)
			edges++
		}
	}
	slices.Sort(ids)
	cone, all := make([]member, len(ids)), make([]int32, edges)
	for i, id := range ids {
		n := c.place[id]
		cone[i], all = member{id, all[:0:n]}, all[n:]
		c.place[id] = int32(i)
	}
	for _, id := range ids[1:] {
		for _, user := range c.users[id] {
			m := &cone[c.place[user]]
			m.inputs = append(m.inputs, id)
		}
	}
	return cone
}

func (c *Circuit) release(cone []member) {
	for _, m := range cone {
		c.place[m.gate] = 0
	}
}

// outside returns the product of a product gate's inputs that are not in the cone,
// without visiting them. No input counts zero, as the search drops failed branches.
func (c *Circuit) outside(m member) *big.Int {
	if len(m.inputs) == len(c.gates[m.gate].inputs) {
		return one
	}
	inside := c.product(m.inputs)
	switch inside {
	case one:
		return c.models[m.gate]
	case c.models[m.gate]:
		return one
	}
	return new(big.Int).Quo(c.models[m.gate], inside)
}
