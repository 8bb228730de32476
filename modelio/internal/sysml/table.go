package sysml

// A slot numbers a node or a reference within its file.
type slot struct {
	tree  *tree
	index int
}

// A table holds a value for each slot. A map from pointers would miss the cache at every step through a large model.
type table[T any] map[*tree][]T

func (t table[T]) at(s slot) *T { return &t[s.tree][s.index] }
