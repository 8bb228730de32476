// Package cnftest makes the formulas on which the solver and the counter are tested.
package cnftest

import (
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/testenv"
)

// A Formula is a list of clauses over the variables 1 to Variables.
type Formula struct {
	Variables int
	Clauses   [][]int
	Names     map[string]int
}

// Literals returns n random literals, which may repeat and contradict each other.
func Literals(random *rand.Rand, variables, n int) []int {
	literals := make([]int, n)
	for i := range literals {
		literals[i] = (1 + random.IntN(variables)) * (1 - 2*random.IntN(2))
	}
	return literals
}

// Holds reports whether a literal is true in a row of a truth table, whose bit v-1 is variable v.
func Holds(row, literal int) bool {
	return (row>>(max(literal, -literal)-1)&1 == 1) == (literal > 0)
}

// Models returns the rows of the truth table that satisfy the formula and the assumptions.
func (f Formula) Models(assumptions ...int) []int {
	var rows []int
	for row := range 1 << f.Variables {
		if f.SatisfiedBy(func(literal int) bool { return Holds(row, literal) }, assumptions...) {
			rows = append(rows, row)
		}
	}
	return rows
}

// SatisfiedBy reports whether the literals that hold satisfy the formula and the assumptions.
func (f Formula) SatisfiedBy(holds func(literal int) bool, assumptions ...int) bool {
	return !slices.ContainsFunc(assumptions, func(literal int) bool { return !holds(literal) }) &&
		!slices.ContainsFunc(f.Clauses, func(clause []int) bool { return !slices.ContainsFunc(clause, holds) })
}

// Groups returns n independent groups of ten variables: a parent, then nine options of which
// the first two exclude each other. Each group has 385 models.
func Groups(n int) Formula {
	f := Formula{Variables: 10 * n}
	for parent := 1; parent < f.Variables; parent += 10 {
		for option := parent + 1; option < parent+10; option++ {
			f.Clauses = append(f.Clauses, []int{-option, parent})
		}
		f.Clauses = append(f.Clauses, []int{-parent - 1, -parent - 2})
	}
	return f
}

// Corpus reads a real feature model from its DIMACS file, which has one clause a line.
func Corpus(t testing.TB, model string) Formula {
	t.Helper()
	text, err := os.ReadFile(testenv.Corpus(t, "feature-models", model+".dimacs"))
	if err != nil {
		t.Fatal(err)
	}
	number := func(field string) int {
		n, err := strconv.Atoi(field)
		if err != nil {
			t.Fatal(err)
		}
		return n
	}
	f := Formula{Names: map[string]int{}}
	for line := range strings.Lines(string(text)) {
		switch fields := strings.Fields(line); {
		case len(fields) == 0:
		case fields[0] == "c":
			f.Names[strings.Join(fields[2:], " ")] = number(fields[1])
		case fields[0] == "p":
			f.Variables = number(fields[2])
		default:
			var clause []int
			for _, field := range fields[:len(fields)-1] {
				clause = append(clause, number(field))
			}
			f.Clauses = append(f.Clauses, clause)
		}
	}
	return f
}
