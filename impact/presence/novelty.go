package presence

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/factor"
)

// Novelty describes the valid configurations that base's feature model forbade.
type Novelty struct {
	Description
	// Example has a value for exactly the features in When, and extends to a new configuration.
	Example map[string]bool
	// Count is nil if it is past the budget.
	Count *big.Int
	// Lifted holds the constraints of base that some new configuration breaks.
	Lifted []Constraint
}

// news is what is known so far of the new configurations.
type news struct {
	clauses *clauseSet // a fork, which may take gates for any question
	demands []demand   // those that some configuration breaks
	formula *Formula
	isNew   int // a literal that equals formula
	novelty *Novelty
}

const nodesPerNovelty = 1 << 17

func (v *Configurations) findNews() *news {
	if v.news == nil {
		v.news = &news{}
		if n := v.news; len(v.change.demands) > 0 {
			n.clauses = v.clauses.fork()
			n.demands = n.clauses.breakable(v.change.demands)
			n.formula = breach(n.demands)
			n.isNew = n.clauses.literal(n.formula)
		}
	}
	return v.news
}

// NewOutside reports whether f is false in some new configuration.
func (v *Configurations) NewOutside(f *Formula) bool {
	n := v.findNews()
	return len(n.demands) > 0 && n.clauses.solve(n.isNew, -n.clauses.literal(f))
}

// New describes the configurations that base forbade. It is nil if there are none.
func (v *Configurations) New() *Novelty {
	n := v.findNews()
	if len(n.demands) == 0 || n.novelty != nil {
		return n.novelty
	}
	n.novelty = &Novelty{Lifted: n.lifted(v.change.base), Example: map[string]bool{}}

	// The condition may be huge, so it gets a space and a budget of its own.
	own := newConfigurations(NewSpaceWithBudget(nodesPerNovelty), v.clauses, nil)
	formula := n.shortFormula(v)
	own.space.Declare(v.inOrder(formula.Features())...)
	c := own.space.without(own.space.Compile(formula), v.change.helpers)
	when := describeFormula(own, c, formula, v.change.helpers)
	n.novelty.When = when.text
	exact := !n.clauses.solve(-n.isNew, n.clauses.literal(when.formula))
	n.novelty.Approximate = v.change.approximate || !exact || n.clauses.doubts > 0

	n.clauses.solve(n.isNew)
	for _, name := range when.formula.Features() {
		n.novelty.Example[name] = n.clauses.selected(name)
	}
	if n.clauses.solver.GaveUp() {
		n.novelty.Example = nil
	}
	if !c.Approximate() {
		n.novelty.Count, _ = own.Count(c)
	}
	if n.novelty.Count == nil && v.clauses.compile() != nil {
		n.novelty.Count, _ = v.Where(n.formula).Count(Always())
	}
	return n.novelty
}

func (n *news) lifted(base *FeatureModel) []Constraint {
	var indexes []int
	for _, d := range n.demands {
		for _, i := range d.origins {
			if n.clauses.solve(-n.clauses.literal(d.formula), -n.clauses.literal(base.Constraints[i].Formula)) {
				indexes = append(indexes, i)
			}
		}
	}
	slices.Sort(indexes)
	var lifted []Constraint
	for _, i := range indexes {
		lifted = append(lifted, base.Constraints[i])
	}
	return lifted
}

// shortFormula pulls out the choices that all new configurations share. That
// often leaves little of a huge formula, and says something even if it does not.
func (n *news) shortFormula(v *Configurations) *Formula {
	if !n.clauses.solve(-n.isNew) {
		return trueFormula
	}
	names := v.inOrder(n.formula.Features())
	shared := make(map[string]bool, len(names))
	n.clauses.solve(n.isNew)
	for _, name := range names {
		shared[name] = n.clauses.selected(name)
	}
	var choices []*Formula
	for _, name := range names {
		choice := Equivalent(Feature(name), Constant(shared[name]))
		if other := -n.clauses.literal(choice); n.clauses.solve(n.isNew, other) {
			delete(shared, name)
		} else if n.clauses.solve(other) {
			choices = append(choices, choice)
		}
	}
	rest, _ := n.formula.given(shared)
	if !n.clauses.solve(n.clauses.literal(All(choices...)), -n.isNew) {
		rest = trueFormula
	}
	return All(append(choices, rest)...)
}

type written struct {
	text    string
	formula *Formula
}

// describeFormula prefers the text of the diagram, unless the formula's own is shorter, or is the only exact one.
func describeFormula(v *Configurations, c Cond, formula *Formula, helpers map[string]bool) written {
	d := v.Describe(c)
	text, short := formula.text(factor.LongestText)
	secret := slices.ContainsFunc(formula.Features(), func(name string) bool { return helpers[name] })
	if short && !secret && (d.Approximate || len(text) < len(d.When)) {
		return written{text, formula}
	}
	if parsed, err := Parse(d.When); err == nil {
		return written{d.When, parsed}
	}
	return written{"true", trueFormula}
}

// inOrder sorts names as the feature tree does.
func (v *Configurations) inOrder(names []string) []string {
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(v.clauses.named[a], v.clauses.named[b]) })
	return names
}
