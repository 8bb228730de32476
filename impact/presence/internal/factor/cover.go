package factor

import (
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
)

// A cube is a conjunction of literals, each twice a level, plus one if it is negated.
type cube []int

// coverer finds an irredundant sum of products, by the method of Minato and Morreale.
type coverer struct {
	m     *bdd.Manager
	most  int
	path  cube
	cubes []cube
}

// cover returns f as a sum of at most the given number of products.
func cover(m *bdd.Manager, f bdd.Ref, most int) ([]cube, bool) {
	c := coverer{m: m, most: most}
	c.between(f, f)
	return c.cubes, len(c.cubes) <= most
}

// between adds cubes that cover lower and stay inside upper, and returns their sum.
func (c *coverer) between(lower, upper bdd.Ref) bdd.Ref {
	m := c.m
	if lower == bdd.False || len(c.cubes) > c.most || !m.Spend(1) {
		return bdd.False
	}
	if upper == bdd.True {
		c.cubes = append(c.cubes, slices.Clone(c.path))
		return bdd.True
	}
	level := min(m.Level(lower), m.Level(upper))
	lower0, lower1 := m.BranchesAt(lower, level)
	upper0, upper1 := m.BranchesAt(upper, level)

	last := len(c.path)
	c.path = append(c.path, 2*level)
	high := c.between(m.And(lower1, upper0.Not()), upper1)
	c.path[last]++
	low := c.between(m.And(lower0, upper1.Not()), upper0)
	c.path = c.path[:last]
	both := c.between(m.Or(m.And(lower0, low.Not()), m.And(lower1, high.Not())), m.And(upper0, upper1))
	return m.Node(level, m.Or(low, both), m.Or(high, both))
}

// sum factors a sum of products by pulling out its most frequent literal, over and over. It uses up the cubes.
func sum(cubes []cube) phrase {
	switch len(cubes) {
	case 0:
		return always.not()
	case 1:
		parts := make([]phrase, len(cubes[0]))
		for i, literal := range cubes[0] {
			parts[i] = variable(literal/2, literal%2 == 0)
		}
		return all(parts...)
	}
	literal := mostFrequent(cubes)
	var with, without []cube
	for _, c := range cubes {
		if i := slices.Index(c, literal); i >= 0 {
			with = append(with, slices.Delete(c, i, i+1))
		} else {
			without = append(without, c)
		}
	}
	return either(all(variable(literal/2, literal%2 == 0), sum(with)), sum(without))
}

func mostFrequent(cubes []cube) int {
	literals := slices.Concat(cubes...)
	slices.Sort(literals)
	best, longest, run := 0, 0, 0
	for i, literal := range literals {
		if i > 0 && literal != literals[i-1] {
			run = 0
		}
		if run++; run > longest {
			best, longest = literal, run
		}
	}
	return best
}
