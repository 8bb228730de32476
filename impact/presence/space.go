package presence

import (
	"cmp"
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
)

const (
	defaultNodes = 1 << 23 // 128 MiB
	// The union of unrelated conditions doubles with each, so more steps would buy few more of them.
	mostSteps   = 1 << 16
	fewestSteps = 1 << 12
)

// Space holds conditions that can be combined with each other. It is for one
// goroutine, and so are its conditions.
type Space struct {
	diagrams *bdd.Manager
	nodes    int // the budget of all conditions together
	steps    int // the budget of one operation

	names        []string // by level
	levels       map[string]int
	compiled     map[*Formula]Cond
	texts        map[bdd.Ref]string
	fingerprints map[bdd.Ref]fingerprint
}

// NewSpace returns an empty Space with the default budget.
func NewSpace() *Space { return NewSpaceWithBudget(defaultNodes) }

// NewSpaceWithBudget returns an empty Space whose conditions are widened once
// they would need more than the given number of nodes.
func NewSpaceWithBudget(nodes int) *Space {
	return &Space{
		diagrams:     bdd.New(),
		nodes:        min(nodes, 1<<30),
		steps:        mostSteps,
		levels:       map[string]int{},
		compiled:     map[*Formula]Cond{},
		texts:        map[bdd.Ref]string{},
		fingerprints: map[bdd.Ref]fingerprint{},
	}
}

// Declare puts the features that are new to s next in its order. Conditions
// stay small when related features are close, as in a feature tree. A feature
// that is not declared takes its place when it is first compiled.
func (s *Space) Declare(names ...string) {
	for _, name := range names {
		s.level(name)
	}
}

func (s *Space) level(name string) int {
	level, ok := s.levels[name]
	if !ok {
		level = len(s.names)
		s.levels[name] = level
		s.names = append(s.names, name)
	}
	return level
}

// Compile returns the configurations in which f holds.
func (s *Space) Compile(f *Formula) Cond {
	if f == nil || f == trueFormula {
		return Always()
	}
	c, ok := s.compiled[f]
	if !ok {
		c = s.compile(f)
		s.compiled[f] = c
	}
	return c
}

func (s *Space) compile(f *Formula) Cond {
	parts := make([]Cond, len(f.operands))
	for i, operand := range f.operands {
		parts[i] = s.Compile(operand)
	}
	switch f.op {
	case opFalse:
		return Cond{}
	case opFeature:
		return s.exact(s.diagrams.Literal(s.level(f.name), true))
	case opNot:
		return parts[0].Not()
	case opImplies:
		return parts[0].Not().Or(parts[1])
	case opEquivalent:
		return parts[0].Xor(parts[1]).Not()
	}
	// From the last level up, each step adds to the top of a diagram and copies nothing.
	slices.SortStableFunc(parts, func(a, b Cond) int {
		return cmp.Compare(s.diagrams.Level(b.upper), s.diagrams.Level(a.upper))
	})
	if f.op == opBetween {
		return between(int(f.least), int(f.most), parts)
	}
	join := Cond.And
	if f.op == opAny {
		join = Cond.Or
	}
	whole := parts[0]
	for parts = parts[1:]; len(parts) > 0; {
		n := 1
		for n < len(parts) && s.diagrams.Level(parts[n].upper) == s.diagrams.Level(parts[0].upper) {
			n++
		}
		whole, parts = join(joinHalves(join, parts[:n]), whole), parts[n:]
	}
	return whole
}

// joinHalves suits parts that start with the same feature, which one by one would take quadratic time.
func joinHalves(join func(Cond, Cond) Cond, parts []Cond) Cond {
	if len(parts) == 1 {
		return parts[0]
	}
	return join(joinHalves(join, parts[:len(parts)/2]), joinHalves(join, parts[len(parts)/2:]))
}

func between(least, most int, parts []Cond) Cond {
	highest := most + 1
	if most == len(parts) {
		highest = least
	}
	atLeast := make([]Cond, most+2)
	atLeast[0] = Always()
	for _, part := range parts {
		for k := highest; k > 0; k-- {
			atLeast[k] = atLeast[k].Or(part.And(atLeast[k-1]))
		}
	}
	return atLeast[least].Minus(atLeast[most+1])
}
