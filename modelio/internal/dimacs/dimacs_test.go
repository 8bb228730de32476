package dimacs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/modelio/internal/featuretree/featuretest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

const ab = "c 1 A\nc 2 B\n"

func TestModelsHaveTheirConfigurations(t *testing.T) {
	featuretest.WantCounts(t, "m.dimacs", map[string]string{
		ab + "p cnf 2 1\n1 2 0":                     "3",
		ab + "p  cnf\t2 2 \n1\n2 0 -1\nc x\n-2":     "2",
		"c 2026 export\np cnf 2 1\n1 0\n%\n0\n":     "2",
		ab + "p cnf 2 1\n0":                         "0",
		"p cnf 2 1\n-1 2 0\n" + ab:                  "3",
		ab + "p cnf 9 0":                            "4",
		ab + "p cnf 3 3\n-3 1 0 -3 2 0 3 -1 -2 0":   "4",
		ab + "c 3$ H\np cnf 3 2\n-3 1 0 3 2 0":      "3", // with A and B, H may have either value
		ab + "c 3 k!7\np cnf 4 2\n3 4 1 0 -3 -4 0 ": "4",
	})
}

func TestNamesMayHoldSpaces(t *testing.T) {
	models := readertest.Load(t, nil, featuretest.Revision("m.cnf", "c 2 Lane  Assist \nc 1 CONFIG_X hidden_bool\nc 3 CONFIG_N nonbool 64\np cnf 3 0"))
	if got := models.Head.Features.Features; !slices.Equal(got, []string{"CONFIG_X", "Lane  Assist", "CONFIG_N"}) {
		t.Errorf("got %q", got)
	}
}

func TestNumberingAnewKeepsEveryConstraint(t *testing.T) {
	formulas := func(text string) (all []string) {
		for _, constraint := range readertest.Load(t, nil, featuretest.Revision("m.cnf", text)).Head.Features.Constraints {
			all = append(all, constraint.Formula.String())
		}
		slices.Sort(all)
		return all
	}
	before, after := formulas(ab+"p cnf 4 3\n-3 1 0 -4 2 1 0 3 4 0"), formulas("c 3 B\nc 4 A\np cnf 4 3\n1 2 0 4 3 -1 0 4 -2 0")
	if !slices.Equal(before, after) {
		t.Errorf("%q became %q", before, after)
	}
}

func TestLiftedClauseNamesNoHelper(t *testing.T) {
	base := featuretest.Revision("m.cnf", ab+"p cnf 3 2\n-3 1 0\n3 2 0")
	novelty := readertest.Assess(t, base, base.With("m.cnf", ab+"p cnf 2 0")).Valid.New()
	if novelty == nil || novelty.When != "!A & !B" || len(novelty.Lifted) != 2 || novelty.Lifted[0].Text != "a clause on A, helper variables" {
		t.Errorf("got %+v", novelty)
	}
}

func TestBadInputGetsItsLineAndCause(t *testing.T) {
	featuretest.WantProblems(t, "m.dimacs", map[string]string{
		ab:                             `1: error: the line "p cnf VARIABLES CLAUSES" is missing`,
		ab + "1 2 0":                   `3: error: expected "p cnf VARIABLES CLAUSES"`,
		ab + "p cnf 2 1\n1 -3 0":       "4: error: there is no variable 3",
		ab + "p cnf 2 1\n1 B 0":        `4: error: "B" is no variable's number`,
		ab + "p cnf 2 3\n1 0\n2":       "5: error: the file ends inside this clause",
		ab + "p cnf 2 3\n1 0":          "3: warning: this line promises 3 clauses, but the file has 1",
		ab + "c 2 C\np cnf 2 0":        `3: error: line 2 has already called variable 2 "B"`,
		ab + "c 3 A\np cnf 3 0":        `3: error: the feature "A" is already defined`,
		"p cnf 99999999999999999999 0": "1: error: the model has more than 250000 variables",
	})
}

func TestModelTooHardForTheSolverIsAnError(t *testing.T) {
	const holes = 14
	var clauses []string
	for pigeon := range holes + 1 {
		somewhere := ""
		for hole := 1; hole <= holes; hole++ {
			somewhere += fmt.Sprint(pigeon*holes+hole, " ")
			for other := range pigeon {
				clauses = append(clauses, fmt.Sprint(-pigeon*holes-hole, -other*holes-hole, 0))
			}
		}
		clauses = append(clauses, somewhere+"0")
	}
	text := fmt.Sprintf("p cnf %d %d\n%s", holes*(holes+1), len(clauses), strings.Join(clauses, "\n"))
	featuretest.WantProblems(t, "m.cnf", map[string]string{text: "1: error: the solver ran out of steps"})
}

func FuzzRead(f *testing.F) {
	featuretest.Fuzz(f, "m.cnf", ab+"c 3$ H\np cnf 4 2\n-3 1 0\n3 -4 2 0", "p cnf 1 1\n1\n%")
}
