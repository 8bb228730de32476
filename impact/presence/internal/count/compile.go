package count

import (
	"encoding/binary"
	"slices"
)

// compileBudget also bounds memory, and the depth of the search: to get n levels deep it
// must have scanned components of n, n-1, … variables.
const compileBudget = 80_000_000

// Compile builds the circuit of clauses over the variables 1 to variables, outside which no
// literal may lie. It reports false if that would take more steps than its budget.
func Compile(variables int, clauses [][]int) (*Circuit, bool) {
	return compile(variables, variables, clauses, compileBudget)
}

// Project is like Compile, but counts the values of the variables 1 to counted that some values of
// the others extend to a model. It must branch on those first, which may cost much more.
func Project(counted, variables int, clauses [][]int) (*Circuit, bool) {
	return compile(counted, variables, clauses, compileBudget)
}

type compiler struct {
	formula
	graph
	counted int32
	gates   []gate
	free    []int32          // by variable: the sum of its two literals, once needed
	cache   map[string]int32 // a component's gate, by its key

	// Scratch space of split. Every component found gets a new label.
	label, firstLabel        int
	variableLabel, longLabel []int
	queue, shortened         []int32
	key                      []byte
}

// A component is a set of open variables that shares no unsatisfied clause with the others.
type component struct {
	variables []int32 // in branching order
	shortened []int32 // its long clauses that have lost a literal
}

func compile(counted, variables int, clauses [][]int, budget int) (*Circuit, bool) {
	c := compiler{
		formula: newFormula(variables, budget), counted: int32(counted), gates: make([]gate, 2*(variables+1)),
		free: make([]int32, variables+1), cache: map[string]int32{}, variableLabel: make([]int, variables+1),
	}
	root := falseGate
	if c.load(clauses) {
		c.graph = c.formula.graph()
		c.longLabel = make([]int, len(c.long))
		order := c.branchingOrder(c.graph)
		first := slices.DeleteFunc(slices.Clone(order), func(v int32) bool { return v > c.counted })
		last := slices.DeleteFunc(order, func(v int32) bool { return v <= c.counted })
		root = c.conjoin(0, append(first, last...))
	}
	if c.steps < 0 {
		return nil, false
	}
	return newCircuit(c.gates, root), true
}

// conjoin returns the gate for the trail from an index on, with what is left open of some variables.
func (c *compiler) conjoin(from int, variables []int32) int32 {
	if c.steps < 0 {
		return falseGate
	}
	components := c.split(variables)
	inputs := append(make([]int32, 0, len(c.trail)-from+len(components)), c.trail[from:]...)
	for _, part := range components {
		id := c.decide(part)
		if id == falseGate {
			return falseGate
		}
		inputs = append(inputs, id)
	}
	switch len(inputs) {
	case 0:
		return trueGate
	case 1:
		return inputs[0]
	}
	return c.add(gate{inputs: inputs})
}

// decide returns the gate for a component, by trying both values of its first variable.
func (c *compiler) decide(part component) int32 {
	v := part.variables[0]
	if len(part.variables) == 1 && v <= c.counted {
		if c.free[v] == falseGate {
			c.free[v] = c.sum(2*v, 2*v+1)
		}
		return c.free[v]
	}
	if id, ok := c.cache[string(c.keyOf(part))]; ok {
		return id
	}
	key := string(c.key)
	id := falseGate
	if v <= c.counted {
		id = c.sum(c.branch(2*v, part), c.branch(2*v+1, part))
	} else if c.branch(2*v, part) != falseGate || c.branch(2*v+1, part) != falseGate {
		id = trueGate // nothing that counts is left in it
	}
	c.cache[key] = id
	return id
}

func (c *compiler) branch(l literal, part component) int32 {
	from := len(c.trail)
	defer c.undo(from)
	if !c.assume(l) {
		return falseGate
	}
	return c.conjoin(from, part.variables)
}

func (c *compiler) sum(a, b int32) int32 {
	if a == falseGate || b == falseGate {
		return max(a, b)
	}
	return c.add(gate{inputs: []int32{a, b}, sum: true})
}

func (c *compiler) add(g gate) int32 {
	const cost = 50 // so that the budget bounds memory too
	c.steps -= cost
	c.gates = append(c.gates, g)
	return int32(len(c.gates) - 1)
}

// keyOf names a component exactly: its other clauses are those that lie wholly within its variables.
func (c *compiler) keyOf(part component) []byte {
	c.key = binary.AppendUvarint(c.key[:0], uint64(len(part.variables)))
	for _, list := range [...][]int32{part.variables, part.shortened} {
		previous := int32(0)
		for _, n := range list {
			c.key = binary.AppendVarint(c.key, int64(n-previous))
			previous = n
		}
	}
	return c.key
}

// split sorts the open ones of some variables into components.
func (c *compiler) split(variables []int32) []component {
	c.steps -= len(variables)
	c.firstLabel = c.label + 1
	var components []component
	room := make([]int32, len(variables))
	for _, v := range variables {
		if !c.open(v) {
			continue
		}
		if c.variableLabel[v] < c.firstLabel {
			c.explore(v)
			slices.Sort(c.shortened)
			components = append(components, component{room[:0], slices.Clone(c.shortened)})
			room = room[len(c.queue):]
		}
		part := &components[c.variableLabel[v]-c.firstLabel]
		part.variables = append(part.variables, v)
	}
	return components
}

// explore labels a variable's component, and leaves its parts in queue and shortened.
func (c *compiler) explore(start int32) {
	c.label++
	c.queue, c.shortened = c.queue[:0], c.shortened[:0]
	c.reach(start)
	for i := 0; i < len(c.queue); i++ {
		v := c.queue[i]
		c.steps -= len(c.neighbours[v]) + len(c.occurs[v])
		for _, u := range c.neighbours[v] {
			if c.open(u) {
				c.reach(u)
			}
		}
		for _, id := range c.occurs[v] {
			if c.longLabel[id] < c.firstLabel {
				c.longLabel[id] = c.label
				c.exploreClause(id)
			}
		}
	}
}

func (c *compiler) exploreClause(id int32) {
	if c.satisfied(c.long[id]) {
		return
	}
	whole := true
	for _, l := range c.long[id] {
		if c.holds[l^1] {
			whole = false
		} else {
			c.reach(l >> 1)
		}
	}
	if !whole {
		c.shortened = append(c.shortened, id)
	}
}

func (c *compiler) reach(v int32) {
	if c.variableLabel[v] != c.label {
		c.variableLabel[v] = c.label
		c.queue = append(c.queue, v)
	}
}
