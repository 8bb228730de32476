package presence

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

// subsystems is a product line of independent groups, each a root and nine options, two of them exclusive.
func subsystems(n int) (m *FeatureModel, groups [][]*Formula) {
	m = &FeatureModel{}
	for i := range n {
		names, group := numbered(fmt.Sprintf("U%d_F", i), 10)
		m.Features, groups = append(m.Features, names...), append(groups, group)
		for _, option := range group[1:] {
			m.Constraints = append(m.Constraints, Constraint{Formula: Implies(option, group[0])})
		}
		m.Constraints = append(m.Constraints, Constraint{Formula: Not(All(group[1], group[2]))})
	}
	return m, groups
}

// reach is like the condition of a finding: a few paths, each through a few conditional elements.
func reach(r *rand.Rand, s *Space, group []*Formula) (c Cond) {
	option := func() Cond {
		if c := s.Compile(group[1+r.IntN(9)]); r.IntN(4) > 0 {
			return c
		}
		return s.Compile(group[1+r.IntN(9)]).Not()
	}
	for range 1 + r.IntN(3) {
		path := s.Compile(group[0])
		for range 1 + r.IntN(2) {
			path = path.And([]Cond{option(), option().And(option()), option().Or(option())}[r.IntN(3)])
		}
		c = c.Or(path)
	}
	return c
}

func TestConditionOverAThousandFeaturesIsShortenedAndCounted(t *testing.T) {
	m, groups := subsystems(100)
	s := NewSpace()
	valid := Valid(s, m, m)
	var long, short Cond
	for _, f := range groups {
		long, short = long.Or(s.Compile(All(f[0], f[1], Not(f[2]), f[5]))), short.Or(s.Compile(All(f[1], f[5])))
	}
	if d := valid.Describe(long); d != (Description{When: short.String()}) {
		t.Errorf("got %+v", d)
	}
	// A group has 385 configurations, and 64 of them have both options.
	want := new(big.Int).Exp(big.NewInt(385-64), big.NewInt(100), nil)
	if n, _ := valid.Count(long.Not()); n == nil || n.Cmp(want) != 0 {
		t.Errorf("count %v, want %v", n, want)
	}
}

// BenchmarkReport asks what a report on a sweeping change to 1,000 features asks.
func BenchmarkReport(b *testing.B) {
	m, groups := subsystems(100)
	for b.Loop() {
		s, r := NewSpace(), seeded(1)
		valid := Valid(s, m, m)
		var whole Cond
		for i := range 50_000 {
			c := reach(r, s, groups[i%len(groups)])
			if i < len(groups) {
				whole = whole.Or(c)
			}
			valid.Possible(c)
			if i < 25_000 {
				valid.Describe(c)
			}
			if i < 8_000 {
				valid.Count(c)
				valid.Example(c)
			}
		}
		if _, ok := valid.Count(whole); !ok || valid.Describe(whole).Approximate || valid.Witness(whole) == nil {
			b.Fatal("the condition over all groups is past a budget")
		}
	}
}

func BenchmarkOperations(b *testing.B) {
	_, groups := subsystems(1)
	s, r := NewSpace(), seeded(1)
	conds := make([]Cond, 256)
	for i := range conds {
		conds[i] = reach(r, s, groups[0])
	}
	for i := 0; b.Loop(); i++ {
		conds[i&255].And(conds[i>>8&255])
	}
}
