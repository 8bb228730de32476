package count

import "slices"

// A Diagram is an ordered binary decision diagram, in any order of the variables. Indexes 0 and 1
// are false and true, with placeholders in Nodes, and children come before their parents.
type Diagram struct {
	Nodes []Node
	Root  int
}

// A Node leads to Low where its variable is false, and to High where it is true.
type Node struct{ Variable, Low, High int }

const (
	falseNode int32 = iota
	trueNode
)

// A node tests the variable of a rank. The terminals rank last.
type node struct{ rank, low, high int32 }

// cofactors holds a diagram, and what becomes of it as its variables get values.
type cofactors struct {
	variables  []int // by rank
	nodes      []node
	unique     map[node]int32
	restricted map[[2]int32]int32
	steps      int // left in the budget
}

// load takes in a diagram, and returns its root.
func (f *cofactors) load(d Diagram) int32 {
	reached := make([]bool, max(2, d.Root+1))
	reached[d.Root] = true
	var inner []int
	for i := d.Root; i > 1; i-- {
		if reached[i] {
			reached[d.Nodes[i].Low], reached[d.Nodes[i].High] = true, true
			inner = append(inner, i)
		}
	}
	var ranks map[int]int32
	f.variables, ranks = variableOrder(d, inner)
	terminal := node{rank: int32(len(f.variables))}
	f.nodes = append(make([]node, 0, 2*len(reached)), terminal, terminal)
	f.unique, f.restricted = make(map[node]int32, len(inner)), map[[2]int32]int32{}
	ids := make([]int32, len(reached))
	ids[1] = trueNode
	for _, i := range slices.Backward(inner) {
		n := d.Nodes[i]
		ids[i] = f.node(node{ranks[n.Variable], ids[n.Low], ids[n.High]})
	}
	return ids[d.Root]
}

// variableOrder returns an order that fits the inner nodes, and each variable's rank in it.
// Where the nodes leave a choice, the lower variable comes first.
func variableOrder(d Diagram, inner []int) ([]int, map[int]int32) {
	below, above := map[int][]int{}, map[int]int{}
	for _, i := range inner {
		n := d.Nodes[i]
		for _, child := range [...]int{n.Low, n.High} {
			if child > 1 {
				below[n.Variable] = append(below[n.Variable], d.Nodes[child].Variable)
				above[d.Nodes[child].Variable]++
			}
		}
	}
	var order, ready []int
	if len(inner) > 0 {
		ready = append(ready, d.Nodes[d.Root].Variable)
	}
	ranks := make(map[int]int32, len(above)+1)
	for len(ready) > 0 {
		v := ready[0]
		ranks[v] = int32(len(order))
		order, ready = append(order, v), ready[1:]
		for _, u := range below[v] {
			if above[u]--; above[u] == 0 {
				at, _ := slices.BinarySearch(ready, u)
				ready = slices.Insert(ready, at, u)
			}
		}
	}
	return order, ranks
}

func (f *cofactors) node(n node) int32 {
	if n.low == n.high {
		return n.low
	}
	id, ok := f.unique[n]
	if !ok {
		id = int32(len(f.nodes))
		f.nodes = append(f.nodes, n)
		f.unique[n] = id
	}
	return id
}

// restrict returns what is left of a node when the variable of a rank is true, or false if negated is 1.
func (f *cofactors) restrict(id, rank, negated int32) int32 {
	n := f.nodes[id]
	switch {
	case n.rank > rank || f.steps < 0:
		return id
	case n.rank == rank && negated == 1:
		return n.low
	case n.rank == rank:
		return n.high
	}
	key := [2]int32{id, 2*rank + negated}
	result, ok := f.restricted[key]
	if !ok {
		f.steps--
		result = f.node(node{n.rank, f.restrict(n.low, rank, negated), f.restrict(n.high, rank, negated)})
		f.restricted[key] = result
	}
	return result
}
