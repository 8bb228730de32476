package single

import (
	"maps"
	"slices"
)

// A Set holds ids. Every value in it is true.
type Set map[string]bool

func (s Set) has(id string) bool { return s[id] }

func (s Set) where(keep func(id string) bool) Set {
	kept := Set{}
	for id := range s {
		if keep(id) {
			kept[id] = true
		}
	}
	return kept
}

func (s Set) minus(other Set) Set { return s.where(func(id string) bool { return !other[id] }) }

func union(sets ...Set) Set {
	all := Set{}
	for _, s := range sets {
		maps.Copy(all, s)
	}
	return all
}

type relation map[string]Set

func (r relation) add(from, to string) {
	if r[from] == nil {
		r[from] = Set{}
	}
	r[from][to] = true
}

func merge(a, b relation) relation {
	merged := maps.Clone(a)
	for from, targets := range b {
		merged[from] = union(merged[from], targets)
	}
	return merged
}

func (r relation) inverse() relation {
	inverse := relation{}
	for from, targets := range r {
		for to := range targets {
			inverse.add(to, from)
		}
	}
	return inverse
}

func (r relation) image(s Set) Set {
	image := Set{}
	for id := range s {
		maps.Copy(image, r[id])
	}
	return image
}

func (r relation) closure(s Set) Set {
	reached := union(s)
	for queue := slices.Collect(maps.Keys(s)); len(queue) > 0; queue = queue[1:] {
		for to := range r[queue[0]] {
			if !reached[to] {
				reached[to], queue = true, append(queue, to)
			}
		}
	}
	return reached
}
