package sat

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gsnia/gsnia/impact/presence/internal/cnftest"
)

func load(f cnftest.Formula) *Solver {
	s := New()
	for _, clause := range f.Clauses {
		s.Add(clause...)
	}
	return s
}

// solve answers a query, and checks the model, or that the core is part of the assumptions.
func solve(t *testing.T, s *Solver, f cnftest.Formula, assumptions []int) bool {
	t.Helper()
	found := s.Solve(assumptions...)
	if found && !f.SatisfiedBy(func(l int) bool { return s.Value(max(l, -l)) == (l > 0) }, assumptions...) {
		t.Fatalf("the values under %v are no model", assumptions)
	}
	for _, l := range s.Core() {
		if !slices.Contains(assumptions, l) {
			t.Fatalf("core %v is not part of %v", s.Core(), assumptions)
		}
	}
	return found
}

func TestAgreesWithTruthTablesWhileClausesAreAdded(t *testing.T) {
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 0))
		s, f := New(), cnftest.Formula{Variables: 1 + random.IntN(9)}
		s.learntLimit = 2
		for range 30 {
			for range random.IntN(4) {
				clause := cnftest.Literals(random, f.Variables, min(1+random.IntN(30), 2+random.IntN(4)))
				f.Clauses = append(f.Clauses, clause)
				s.Add(clause...)
			}
			assumptions := cnftest.Literals(random, f.Variables, random.IntN(5))
			found := solve(t, s, f, assumptions)
			if found != (len(f.Models(assumptions...)) > 0) {
				t.Fatalf("seed %d: Solve(%v) = %v on %v", seed, assumptions, found, f.Clauses)
			}
			if !found && len(f.Models(s.Core()...)) > 0 {
				t.Fatalf("seed %d: core %v has a model in %v", seed, s.Core(), f.Clauses)
			}
		}
	}
}

func TestEmptyClauseFailsEveryQueryWithAnEmptyCore(t *testing.T) {
	s := New()
	s.Add()
	if s.Solve(1) || len(s.Core()) > 0 {
		t.Errorf("found a model, or blamed %v", s.Core())
	}
}

func TestCoreLeavesOutUnrelatedAssumptions(t *testing.T) {
	s := load(cnftest.Groups(3))
	if s.Solve(5, 12, 25, 13) || !slices.Equal(s.Core(), []int{12, 13}) {
		t.Errorf("core = %v, want [12 13]", s.Core())
	}
}

func TestFreeVariablesAreFalseWhateverWasAskedBefore(t *testing.T) {
	s := load(cnftest.Groups(3))
	s.Solve(2, 15, 26)
	s.Solve(14)
	for v := 1; v <= 40; v++ {
		if s.Value(v) != (v == 11 || v == 14) {
			t.Errorf("variable %d is %v", v, s.Value(v))
		}
	}
}

func visits(s *Solver, assumptions ...int) int {
	s.Solve(assumptions...)
	before := s.visits
	s.Solve(assumptions...)
	return s.visits - before
}

func TestQueryCostIgnoresUndisturbedClauses(t *testing.T) {
	small, large := visits(load(cnftest.Groups(2)), 2, -11), visits(load(cnftest.Groups(500)), 2, -11)
	if small == 0 || small != large {
		t.Errorf("%d visits among 2 groups, %d among 500", small, large)
	}
}

func TestRetiredClausesCostNothing(t *testing.T) {
	s := load(cnftest.Groups(2))
	fresh := visits(s, 2, -14, -15)
	for range 100 {
		active := s.NewVar()
		s.Add(-active, -2, 14, -15)
		s.Add(-active, -2)
		s.Solve(active)
		s.Add(-active)
	}
	if later := visits(s, 2, -14, -15); later != fresh {
		t.Errorf("%d visits at first, %d later", fresh, later)
	}
}

func TestFindsThePublishedNumbersOfDeadFeatures(t *testing.T) {
	for model, want := range map[string]int{"uclibc": 31, "busybox": 18, "financial": 0, "automotive01": 195} {
		f := cnftest.Corpus(t, model)
		s, dead := load(f), 0
		for v := 1; v <= f.Variables; v++ {
			if !s.Solve(v) {
				dead++
			}
		}
		if dead != want {
			t.Errorf("%s has %d dead features, want %d", model, dead, want)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	run := func(b *testing.B, f cnftest.Formula) {
		s, random := load(f), rand.New(rand.NewPCG(1, 0))
		for b.Loop() {
			s.Solve(cnftest.Literals(random, f.Variables, 3)...)
		}
	}
	b.Run("10 groups", func(b *testing.B) { run(b, cnftest.Groups(10)) })
	b.Run("1000 groups", func(b *testing.B) { run(b, cnftest.Groups(1000)) })
	for _, model := range []string{"financial", "automotive01", "linux"} {
		b.Run(model, func(b *testing.B) { run(b, cnftest.Corpus(b, model)) })
	}
}
