package sat

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/presence/internal/cnftest"
	"github.com/gsnia/gsnia/internal/testenv"
)

// picosat reports whether any of the sets of assumptions has a model. Each set gets a
// selector variable, and one of those must hold, so that one run judges many queries.
func picosat(t *testing.T, f cnftest.Formula, queries [][]int) bool {
	t.Helper()
	var selectors []int
	clauses := append([][]int{}, f.Clauses...)
	for i, assumptions := range queries {
		selectors = append(selectors, f.Variables+1+i)
		for _, l := range assumptions {
			clauses = append(clauses, []int{-selectors[i], l})
		}
	}
	clauses = append(clauses, selectors)
	input := fmt.Appendf(nil, "p cnf %d %d\n", f.Variables+len(queries), len(clauses))
	for _, clause := range clauses {
		input = fmt.Appendln(input, strings.Trim(fmt.Sprint(clause), "[]"), 0)
	}
	command := exec.Command(testenv.Tool(t, "picosat"), "-n")
	command.Stdin = bytes.NewReader(input)
	output, err := command.Output() // both verdicts exit with a status other than 0
	verdict := strings.TrimSpace(string(output))
	if verdict != "s SATISFIABLE" && verdict != "s UNSATISFIABLE" {
		t.Fatalf("picosat: %v: %s", err, output)
	}
	return verdict == "s SATISFIABLE"
}

// compare asks random queries. Every model is checked against the clauses, and every core by
// picosat, which also confirms the first few queries that have a model.
func compare(t *testing.T, s *Solver, f cnftest.Formula, random *rand.Rand, queries int) (models, refusals int) {
	t.Helper()
	var cores [][]int
	for range queries {
		assumptions := cnftest.Literals(random, f.Variables, 1+random.IntN(8))
		if !solve(t, s, f, assumptions) {
			cores = append(cores, s.Core())
		} else if models++; models <= 3 && !picosat(t, f, [][]int{assumptions}) {
			t.Fatalf("picosat finds no model under %v", assumptions)
		}
	}
	if picosat(t, f, cores) {
		t.Fatalf("picosat finds a model under one of the cores %v", cores)
	}
	return models, len(cores)
}

func wantBothAnswers(t *testing.T, models, refusals int) {
	t.Helper()
	t.Logf("%d queries with a model, %d without", models, refusals)
	if models == 0 || refusals == 0 {
		t.Error("the queries do not test both answers")
	}
}

func TestAgreesWithPicosatOnRandomFormulas(t *testing.T) {
	testenv.Tool(t, "picosat")
	var models, refusals int
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 0))
		f := cnftest.Formula{Variables: 40 + random.IntN(80)}
		s := New()
		s.learntLimit = 50
		for _, percent := range []int{340, 410} { // clauses per variable; the hardest are near 426
			for len(f.Clauses) < f.Variables*percent/100 {
				clause := cnftest.Literals(random, f.Variables, 3)
				f.Clauses = append(f.Clauses, clause)
				s.Add(clause...)
			}
			m, r := compare(t, s, f, random, 80)
			models, refusals = models+m, refusals+r
		}
	}
	wantBothAnswers(t, models, refusals)
}

func TestAgreesWithPicosatOnRealModels(t *testing.T) {
	testenv.Tool(t, "picosat")
	for _, model := range []string{"busybox", "uclibc", "financial", "automotive01", "linux"} {
		t.Run(model, func(t *testing.T) {
			f := cnftest.Corpus(t, model)
			models, refusals := compare(t, load(f), f, rand.New(rand.NewPCG(1, 0)), 1000)
			wantBothAnswers(t, models, refusals)
		})
	}
}
