package count

import (
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/presence/internal/cnftest"
	"github.com/gsnia/gsnia/internal/testenv"
)

func mustCompile(t testing.TB, f cnftest.Formula) *Circuit {
	t.Helper()
	c, ok := Compile(f.Variables, f.Clauses)
	if !ok {
		t.Fatal("Compile ran out of steps")
	}
	return c
}

func wantCount(t *testing.T, c *Circuit, d Diagram, want *big.Int) {
	t.Helper()
	if got, ok := c.CountWhere(d); !ok || got.Cmp(want) != 0 {
		t.Fatalf("CountWhere = %v, %v; want %v", got, ok, want)
	}
}

func newDiagram() Diagram { return Diagram{Nodes: make([]Node, 2)} }

// add adds a node and makes it the root.
func (d *Diagram) add(variable, low, high int) int {
	d.Root = len(d.Nodes)
	d.Nodes = append(d.Nodes, Node{variable, low, high})
	return d.Root
}

func (d *Diagram) holds(row int) bool {
	at := d.Root
	for at > 1 {
		if n := d.Nodes[at]; cnftest.Holds(row, n.Variable) {
			at = n.High
		} else {
			at = n.Low
		}
	}
	return at == 1
}

// randomDiagram tests variables from the last to the first. It need not be reduced.
func randomDiagram(random *rand.Rand, variables []int, width int) Diagram {
	d := newDiagram()
	d.Root = random.IntN(2)
	for _, v := range variables {
		below := len(d.Nodes)
		for range 1 + random.IntN(width) {
			near, far := below-1-random.IntN(min(below, width)), random.IntN(below)
			if random.IntN(2) == 0 {
				near, far = far, near
			}
			d.add(v, near, far)
		}
	}
	return d
}

// someOf returns n of the variables from first to last, in random order.
func someOf(random *rand.Rand, n, first, last int) []int {
	var variables []int
	for len(variables) < n {
		if v := first + random.IntN(last-first+1); !slices.Contains(variables, v) {
			variables = append(variables, v)
		}
	}
	return variables
}

func TestAgreesWithTruthTables(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		f := cnftest.Formula{Variables: 1 + random.IntN(11)}
		for range random.IntN(3 * f.Variables) {
			f.Clauses = append(f.Clauses, cnftest.Literals(random, f.Variables, min(1+random.IntN(30), 2+random.IntN(4))))
		}
		c, models := mustCompile(t, f), f.Models()
		for n := range 4 {
			assumptions := cnftest.Literals(random, f.Variables, n)
			if got, want := c.Count(assumptions...), len(f.Models(assumptions...)); got.Cmp(big.NewInt(int64(want))) != 0 {
				t.Fatalf("seed %d: Count(%v) = %v, want %d", seed, assumptions, got, want)
			}
			d := randomDiagram(random, someOf(random, random.IntN(f.Variables+1), 1, f.Variables), 4)
			want := slices.DeleteFunc(slices.Clone(models), func(row int) bool { return !d.holds(row) })
			wantCount(t, c, d, big.NewInt(int64(len(want))))
		}
	}
}

func TestCountsTrivialFormulas(t *testing.T) {
	for want, f := range []cnftest.Formula{{Variables: 2, Clauses: [][]int{{1, 2}, {}}}, {}, {Variables: 1}} {
		if got := mustCompile(t, f).Count(); got.Cmp(big.NewInt(int64(want))) != 0 {
			t.Errorf("%v has %v models, want %d", f, got, want)
		}
	}
}

func TestCallerMayChangeACount(t *testing.T) {
	c := mustCompile(t, cnftest.Groups(1))
	c.Count().SetInt64(7)
	c.Count(-1).SetInt64(7)
	all, _ := c.CountWhere(Diagram{Root: 1})
	all.SetInt64(7)
	if c.Count().Int64() != 385 || c.Count(-1).Int64() != 1 {
		t.Errorf("counts are now %v and %v", c.Count(), c.Count(-1))
	}
}

func TestMatchesKnownCountsOfRealModels(t *testing.T) {
	table, err := os.ReadFile(testenv.Corpus(t, "feature-models", "counts.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range []string{"busybox", "uclibc", "financial", "automotive01"} {
		f := cnftest.Corpus(t, model)
		c, rows := mustCompile(t, f), 0
		for line := range strings.Lines(string(table)) {
			row := strings.Split(strings.TrimSpace(line), "\t")
			if row[0] != model {
				continue
			}
			rows++
			var assumptions []int
			for term := range strings.SplitSeq(row[2], " & ") {
				if name, negated := strings.CutPrefix(term, "!"); negated {
					assumptions = append(assumptions, -f.Names[name])
				} else if name != "true" {
					assumptions = append(assumptions, f.Names[name])
				}
			}
			got := c.Count(assumptions...)
			if got.String() != row[3] {
				t.Errorf("%s under %s: %v, want %s", model, row[2], got, row[3])
			}
			wantCount(t, c, conjunction(assumptions), got)
		}
		if rows == 0 {
			t.Errorf("no known count for %s", model)
		}
	}
}

func conjunction(literals []int) Diagram {
	d := newDiagram()
	d.Root = 1
	for _, l := range literals {
		if l > 0 {
			d.add(l, 0, d.Root)
		} else {
			d.add(-l, d.Root, 0)
		}
	}
	return d
}
