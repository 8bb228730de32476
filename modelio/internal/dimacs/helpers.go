package dimacs

import (
	"fmt"
	"hash/fnv"
	"io"

	"github.com/gsnia/gsnia/impact/presence"
)

// nameHelpers calls each helper variable after the features that share clauses
// with it. Numbers shift whenever a model is exported again, and with them every
// clause would look changed. Any distinct names are right; stable ones save work.
func (f *cnf) nameHelpers() (names []string) {
	const spread = 0x9e3779b97f4a7c15
	hashes, surroundings := make([]uint64, len(f.variables)), map[*variable]uint64{}
	for number, v := range f.variables {
		if !v.helper {
			hashes[number] = hash(v.name)
		}
	}
	for _, c := range f.clauses {
		sum := uint64(len(c.literals))
		for _, literal := range c.literals {
			sum += signed(hashes[max(literal, -literal)], literal)
		}
		for _, literal := range c.literals {
			if v := f.of(literal); v.helper {
				mixed := signed(sum, literal) * spread
				surroundings[v] += mixed ^ mixed>>32
			}
		}
	}
	// The path keeps apart the helpers of several files, and no feature's name holds a NUL.
	file, alike := hash(f.path), map[uint64]int{}
	for number := range f.variables {
		v := &f.variables[number]
		if key, used := surroundings[v]; used {
			v.name = fmt.Sprintf("\x00%x.%x.%d", file, key, alike[key])
			v.formula, names = presence.Feature(v.name), append(names, v.name)
			alike[key]++
		}
	}
	return names
}

func hash(text string) uint64 {
	h := fnv.New64a()
	_, _ = io.WriteString(h, text) // a hash never fails
	return h.Sum64()
}

func signed(hash uint64, literal int) uint64 {
	if literal < 0 {
		return ^hash
	}
	return hash
}
