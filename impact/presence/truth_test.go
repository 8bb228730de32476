package presence

import (
	"math/rand/v2"
	"slices"
	"testing"
)

var letters = []string{"A", "B", "C", "D", "E", "F"}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func parse(t testing.TB, text string) *Formula {
	t.Helper()
	f, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// A table has one bit for each configuration of the six letters.
type table uint64

func configuration(row int) func(string) bool {
	return func(name string) bool { return row>>slices.Index(letters, name)&1 == 1 }
}

func tableOf(holds func(selected func(string) bool) bool) (t table) {
	for row := range 64 {
		if holds(configuration(row)) {
			t |= 1 << row
		}
	}
	return t
}

func letterTable(name string) table {
	return tableOf(func(selected func(string) bool) bool { return selected(name) })
}

// randomFormula returns a formula, and its table worked out without this package.
func randomFormula(r *rand.Rand, names []string, depth int) (*Formula, table) {
	if depth == 0 {
		switch r.IntN(30) {
		case 0:
			return nil, ^table(0)
		case 1:
			return Constant(false), 0
		}
		name := names[r.IntN(len(names))]
		return Feature(name), letterTable(name)
	}
	f, a := randomFormula(r, names, depth-1)
	g, b := randomFormula(r, names, r.IntN(depth))
	switch r.IntN(9) {
	case 0:
		return Not(f), ^a
	case 1, 2:
		return All(f, g), a & b
	case 3, 4:
		return Any(f, g), a | b
	case 5:
		return Implies(f, g), ^a | b
	case 6:
		return Equivalent(f, g), ^(a ^ b)
	case 7:
		return All(Not(f), g), ^a & b
	}
	operands, exactly := []*Formula{f, g}, []table{^a &^ b, a ^ b, a & b}
	for range r.IntN(4) {
		h, c := randomFormula(r, names, 0)
		operands, exactly = append(operands, h), append(exactly, 0)
		for k := len(exactly) - 1; k > 0; k-- {
			exactly[k] = exactly[k]&^c | exactly[k-1]&c
		}
		exactly[0] &^= c
	}
	least := r.IntN(3)
	most, within := least+r.IntN(3), table(0)
	for k := least; k <= most && k < len(exactly); k++ {
		within |= exactly[k]
	}
	return Between(least, most, operands...), within
}
