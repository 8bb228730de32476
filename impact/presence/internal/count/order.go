package count

import (
	"container/heap"
	"slices"
)

// An elimination removes the variable with the fewest neighbours, joins those neighbours, and
// repeats. What goes last separates the formula best, so the search branches on it first.
// A variable also waits by the height of what was removed below it, so that a chain is cut in
// the middle and the search stays shallow.
//
// Joined variables are kept as cliques, not as edges, and a degree is only counted again when
// its lower bound is the least. That keeps long clauses and parents of many children cheap.
type elimination struct {
	*formula
	neighbours [][]int32 // by variable
	cliques    [][]int32 // nil once merged into another
	memberOf   [][]int32 // by variable: indexes in cliques
	vertices   []vertex
	queue      []int32
	visit      int
	found      []int32
}

type vertex struct {
	degree, height int
	visit          int
	place          int // in the queue
	gone           bool
}

// branchingOrder returns the open variables in the order in which to branch on them.
func (f *formula) branchingOrder(g graph) []int32 {
	e := elimination{
		formula: f, neighbours: g.neighbours, cliques: make([][]int32, len(f.long)),
		memberOf: make([][]int32, len(g.occurs)), vertices: make([]vertex, len(g.occurs)),
	}
	for v := int32(1); int(v) < len(e.vertices); v++ {
		if e.vertices[v].gone = !f.open(v); e.vertices[v].gone {
			continue
		}
		e.memberOf[v] = slices.Clone(g.occurs[v])
		for _, id := range g.occurs[v] {
			e.cliques[id] = append(e.cliques[id], v)
		}
		e.vertices[v].degree = len(g.neighbours[v])
		e.Push(v)
	}
	heap.Init(&e)
	order := make([]int32, 0, len(e.queue))
	for len(e.queue) > 0 && f.steps >= 0 {
		v := e.queue[0]
		around := e.around(v)
		if x := &e.vertices[v]; len(around) > x.degree {
			x.degree = len(around)
			heap.Fix(&e, 0)
			continue
		}
		heap.Pop(&e)
		e.eliminate(v, slices.Clone(around))
		order = append(order, v)
	}
	slices.Reverse(order)
	return order
}

// around returns a variable's present neighbours, in a list that the next call overwrites.
func (e *elimination) around(v int32) []int32 {
	e.visit++
	e.vertices[v].visit = e.visit
	e.found = e.found[:0]
	e.collect(e.neighbours[v])
	e.memberOf[v] = slices.DeleteFunc(e.memberOf[v], func(id int32) bool { return e.cliques[id] == nil })
	for _, id := range e.memberOf[v] {
		e.collect(e.cliques[id])
	}
	return e.found
}

func (e *elimination) collect(variables []int32) {
	e.steps -= len(variables)
	for _, v := range variables {
		if x := &e.vertices[v]; !x.gone && x.visit != e.visit {
			x.visit = e.visit
			e.found = append(e.found, v)
		}
	}
}

func (e *elimination) eliminate(v int32, around []int32) {
	e.vertices[v].gone = true
	for _, id := range e.memberOf[v] {
		e.cliques[id] = nil
	}
	for _, u := range around {
		e.memberOf[u] = append(e.memberOf[u], int32(len(e.cliques)))
		x := &e.vertices[u]
		x.degree = max(x.degree, len(around)) - 1
		x.height = max(x.height, e.vertices[v].height+1)
		heap.Fix(e, x.place)
	}
	e.cliques = append(e.cliques, around)
}

func (e *elimination) Len() int { return len(e.queue) }

func (e *elimination) Less(i, j int) bool {
	e.steps--
	a, b := &e.vertices[e.queue[i]], &e.vertices[e.queue[j]]
	if x, y := a.degree+a.height, b.degree+b.height; x != y {
		return x < y
	}
	return e.queue[i] > e.queue[j]
}

func (e *elimination) Swap(i, j int) {
	e.queue[i], e.queue[j] = e.queue[j], e.queue[i]
	e.vertices[e.queue[i]].place, e.vertices[e.queue[j]].place = i, j
}

func (e *elimination) Push(v any) {
	e.vertices[v.(int32)].place = len(e.queue)
	e.queue = append(e.queue, v.(int32))
}

func (e *elimination) Pop() any {
	last := e.queue[len(e.queue)-1]
	e.queue = e.queue[:len(e.queue)-1]
	return last
}
