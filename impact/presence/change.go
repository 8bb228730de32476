package presence

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"
)

// change is how base's feature model differs from head's.
type change struct {
	base *FeatureModel
	// A product of head is new unless it meets all of these demands.
	demands []demand
	// The demands that tie the removed features down, where a product is not new.
	onRemoved []demand
	// The demands are base's constraints as they stand, so too much counts as new.
	approximate bool
	helpers     map[string]bool // of either model
}

// demand is something that base asked of a product.
type demand struct {
	formula *Formula
	origins []int // the indexes of the constraints of base that it follows from
}

// compare looks only at what head does not ask as well: its products meet all the rest.
func compare(base, head *FeatureModel) *change {
	c := &change{base: base}
	sameFormula := func(a, b Constraint) bool { return a.Formula == b.Formula }
	if slices.Equal(base.Features, head.Features) && slices.EqualFunc(base.Constraints, head.Constraints, sameFormula) {
		return c
	}
	kept := setOf(head.Features)
	removed := slices.DeleteFunc(slices.Clone(base.Features), func(name string) bool { return kept[name] })
	c.helpers = setOf(slices.Concat(base.Helpers, head.Helpers))
	for _, name := range slices.Concat(base.Features, head.Features) {
		delete(c.helpers, name)
	}
	lost := lostDemands(base, head, setOf(slices.Concat(removed, base.Helpers)))

	onFeatures, ok := eliminate(lost, base.Helpers)
	if ok {
		c.demands, ok = eliminate(onFeatures, removed)
	}
	if !ok {
		c.demands, c.approximate = lost, true
		return c
	}
	isRemoved := setOf(removed)
	for _, d := range onFeatures {
		if slices.ContainsFunc(d.formula.Features(), func(name string) bool { return isRemoved[name] }) {
			c.onRemoved = append(c.onRemoved, d)
		}
	}
	return c
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// lostDemands returns the constraints of base that head lacks, and those tied
// to them by a private name, whose value base is free to choose anew.
func lostDemands(base, head *FeatureModel, private map[string]bool) []demand {
	inHead := make(map[digest]bool, len(head.Constraints))
	for _, constraint := range head.Constraints {
		inHead[constraint.Formula.digest()] = true
	}
	var lost []int
	users := map[string][]int{}
	for i, constraint := range base.Constraints {
		if !inHead[constraint.Formula.digest()] {
			lost = append(lost, i)
			continue
		}
		constraint.Formula.eachFeature(func(name string) {
			if private[name] {
				users[name] = append(users[name], i)
			}
		})
	}
	seen := make([]bool, len(base.Constraints))
	var demands []demand
	for ; len(lost) > 0; lost = lost[1:] {
		i := lost[0]
		if seen[i] {
			continue
		}
		seen[i] = true
		f := base.Constraints[i].Formula.orTrue()
		demands = append(demands, demand{f, []int{i}})
		f.eachFeature(func(name string) {
			lost = append(lost, users[name]...)
			delete(users, name)
		})
	}
	return demands
}

type digest [sha256.Size]byte

// digest is the same for formulas that are written the same.
func (f *Formula) digest() digest {
	return fold(f, func(f *Formula, operand func(*Formula) digest) digest {
		data := append(make([]byte, 0, 128), byte(f.op))
		data = binary.BigEndian.AppendUint32(data, uint32(f.least))
		data = binary.BigEndian.AppendUint32(data, uint32(f.most))
		data = append(data, f.name...)
		for _, o := range f.operands {
			d := operand(o)
			data = append(data, d[:]...)
		}
		return sha256.Sum256(data)
	})
}

// constrainRemoved turns head's clauses into those of the valid configurations:
// unless a product is new, the removed features have values that base allowed.
func (c *change) constrainRemoved(head *clauseSet) {
	if len(c.onRemoved) == 0 {
		return
	}
	var unless []int
	if c.demands = head.fork().breakable(c.demands); len(c.demands) > 0 {
		unless = []int{head.literal(breach(c.demands))}
	}
	for _, d := range c.onRemoved {
		head.require(d.formula, unless...)
	}
}

// breakable returns the demands that some solution does not meet. It adds gates to s.
func (s *clauseSet) breakable(demands []demand) []demand {
	return slices.DeleteFunc(slices.Clone(demands), func(d demand) bool { return !s.solve(-s.literal(d.formula)) })
}

// breach returns the formula that holds where a demand is not met.
func breach(demands []demand) *Formula {
	broken := make([]*Formula, len(demands))
	for i, d := range demands {
		broken[i] = Not(d.formula)
	}
	return Any(broken...)
}
