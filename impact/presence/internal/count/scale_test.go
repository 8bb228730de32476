package count

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gsnia/gsnia/impact/presence/internal/cnftest"
)

// remainderDiagram is true where the number of true variables is a multiple of a modulus.
// It tests the variables from the last to the first.
func remainderDiagram(variables []int, modulus int) Diagram {
	d := newDiagram()
	below := make([]int, modulus)
	below[0] = 1
	for _, v := range variables {
		row := make([]int, modulus)
		for r := range row {
			row[r] = d.add(v, below[r], below[(r+1)%modulus])
		}
		below = row
	}
	d.Root = below[0]
	return d
}

// remainders counts the models of some groups by their number of true variables, modulo a modulus.
func remainders(groups, modulus int) []big.Int {
	byTrue := make([]int64, 11)
	for _, row := range cnftest.Groups(1).Models() {
		n := 0
		for ; row > 0; row >>= 1 {
			n += row & 1
		}
		byTrue[n]++
	}
	counts := make([]big.Int, modulus)
	counts[0].SetInt64(1)
	for range groups {
		next := make([]big.Int, modulus)
		for r := range counts {
			for n, models := range byTrue {
				sum := &next[(r+n)%modulus]
				sum.Add(sum, new(big.Int).Mul(&counts[r], big.NewInt(models)))
			}
		}
		counts = next
	}
	return counts
}

// groupByGroup returns the variables of some groups, shuffled but with each group's adjacent.
func groupByGroup(random *rand.Rand, groups int) []int {
	var variables []int
	for _, group := range random.Perm(groups) {
		variables = append(variables, someOf(random, 10, 10*group+1, 10*group+10)...)
	}
	return variables
}

func TestCountsADiagramThatSpansAllGroups(t *testing.T) {
	const groups, modulus, root = 100, 13, 1001
	variables := groupByGroup(rand.New(rand.NewPCG(1, 0)), groups)
	counts := remainders(groups, modulus)
	f := cnftest.Groups(groups)
	wantCount(t, mustCompile(t, f), remainderDiagram(variables, modulus), &counts[0])

	f.Variables = root
	for parent := 1; parent < root; parent += 10 {
		f.Clauses = append(f.Clauses, []int{-parent, root})
	}
	c := mustCompile(t, f) // one model more, in which all is false
	wantCount(t, c, remainderDiagram(variables, modulus), plus(&counts[0], one))
	wantCount(t, c, remainderDiagram(append([]int{root}, variables...), modulus), plus(&counts[modulus-1], one))
	wantCount(t, c, remainderDiagram(append(variables, root), modulus), plus(&counts[modulus-1], one))
}

func TestSmallDiagramCostsTheSameAmongManyGroups(t *testing.T) {
	c := mustCompile(t, cnftest.Groups(2000))
	got, ok := c.countWhere(conjunction([]int{5, -10002}), 200)
	if !ok || got.Cmp(c.Count(5, -10002)) != 0 {
		t.Errorf("countWhere = %v, %v", got, ok)
	}
}

func TestEveryBudgetGivesTheRightCountOrNone(t *testing.T) {
	f := cnftest.Groups(2)
	d := remainderDiagram(groupByGroup(rand.New(rand.NewPCG(1, 0)), 2), 3)
	want := &remainders(2, 3)[0]
	whole := mustCompile(t, f)
	compiled, counted := map[bool]int{}, map[bool]int{}
	for budget := 0; budget < 4000; budget += 7 {
		c, ok := compile(f.Variables, f.Variables, f.Clauses, budget)
		if compiled[ok]++; ok {
			wantCount(t, c, d, want)
		}
		got, ok := whole.countWhere(d, budget)
		if counted[ok]++; ok && got.Cmp(want) != 0 {
			t.Fatalf("in %d steps: %v, want %v", budget, got, want)
		}
	}
	if len(compiled) != 2 || len(counted) != 2 {
		t.Errorf("the budgets do not reach from too little to enough: %v, %v", compiled, counted)
	}
}

func TestGivesUpOnLinux(t *testing.T) {
	f := cnftest.Corpus(t, "linux")
	if _, ok := Compile(f.Variables, f.Clauses); ok {
		t.Error("counted a model for which no count is known")
	}
}

func TestCountsLargeTrees(t *testing.T) {
	const n = 30_000
	chain, star := cnftest.Formula{Variables: n}, cnftest.Formula{Variables: n}
	for v := 2; v <= n; v++ {
		chain.Clauses = append(chain.Clauses, []int{-v, v - 1})
		star.Clauses = append(star.Clauses, []int{-v, 1})
	}
	wantCount(t, mustCompile(t, chain), conjunction([]int{10}), big.NewInt(n-9))
	wantCount(t, mustCompile(t, star), conjunction([]int{10}), new(big.Int).Lsh(one, n-2))
}

func BenchmarkCompile(b *testing.B) {
	for _, model := range []string{"busybox", "uclibc", "financial", "automotive01", "linux"} {
		b.Run(model, func(b *testing.B) {
			f := cnftest.Corpus(b, model)
			for b.Loop() {
				Compile(f.Variables, f.Clauses)
			}
		})
	}
	b.Run("three variables", func(b *testing.B) {
		for b.Loop() {
			Compile(3, [][]int{{-2, 1}, {-3, 1}, {-1, 2, 3}})
		}
	})
}

func BenchmarkCountWhere(b *testing.B) {
	c := mustCompile(b, cnftest.Groups(100))
	random := rand.New(rand.NewPCG(1, 0))
	for _, n := range []int{3, 10, 20, 1000} {
		b.Run(fmt.Sprint(n, " variables"), func(b *testing.B) {
			d := remainderDiagram(groupByGroup(random, (n+9)/10)[:n], 2+n/100)
			for b.Loop() {
				c.CountWhere(d)
			}
		})
	}
}
