package presence

import (
	"maps"
	"math/big"
	"slices"

	"github.com/gsnia/gsnia/impact/presence/internal/bdd"
)

// Configurations is a set of valid configurations, and answers questions about
// the conditions of one Space within it. It reads an approximate condition as
// its upper bound. A feature that no model lists is free, and is not counted.
//
// A question that is too hard for the solver's budget is answered on the safe
// side: the condition is possible, not certain, approximate, and has no example.
//
// It is for one goroutine, with its feature models. Answers are kept, so callers must not change them.
type Configurations struct {
	space     *Space
	clauses   *clauseSet
	variables []int // by the space's level; 0 for a feature that the clauses lack
	change    *change

	possible     map[bdd.Ref]bool
	doubted      map[bdd.Ref]bool // possible only because the solver gave up
	descriptions map[bdd.Ref]description
	examples     map[bdd.Ref]map[string]bool
	witnesses    map[bdd.Ref]map[string]bool
	counts       map[bdd.Ref]*big.Int
	news         *news
}

// Valid returns the configurations to judge a change in: head's products that
// base allowed too, and those that are new. A feature that only one of the
// models has is not constrained by the other. Valid declares the features of
// head, then those of base, in space.
func Valid(space *Space, base, head *FeatureModel) *Configurations {
	base, head = base.orEmpty(), head.orEmpty()
	space.Declare(head.Features...)
	space.Declare(base.Features...)
	clauses, change := head.clauses(), compare(base, head)
	onlyBaseHas := func(name string) bool { return !clauses.isFeature(name) }
	if slices.ContainsFunc(base.Features, onlyBaseHas) {
		clauses = head.encode(base.Features)
		change.constrainRemoved(clauses)
	}
	return newConfigurations(space, clauses, change)
}

func newConfigurations(space *Space, clauses *clauseSet, change *change) *Configurations {
	return &Configurations{
		space:        space,
		clauses:      clauses,
		change:       change,
		possible:     map[bdd.Ref]bool{},
		doubted:      map[bdd.Ref]bool{},
		descriptions: map[bdd.Ref]description{},
		examples:     map[bdd.Ref]map[string]bool{},
		witnesses:    map[bdd.Ref]map[string]bool{},
		counts:       map[bdd.Ref]*big.Int{},
	}
}

// Where returns those of the configurations in which f holds.
func (v *Configurations) Where(f *Formula) *Configurations {
	if f.orTrue() == trueFormula {
		return v
	}
	clauses := v.clauses.fork()
	clauses.require(f)
	return newConfigurations(v.space, clauses, v.change)
}

func (v *Configurations) upper(c Cond) bdd.Ref {
	if c.space != nil && c.space != v.space {
		panic("presence: the condition is of another space")
	}
	return c.upper
}

// Possible reports whether c holds in some configuration.
func (v *Configurations) Possible(c Cond) bool {
	f := v.upper(c)
	if f == bdd.False {
		return false
	}
	possible, ok := v.possible[f]
	if !ok {
		doubts := v.clauses.doubts
		_, possible = v.find(f, nil)
		if v.possible[f] = possible; v.clauses.doubts > doubts {
			v.doubted[f] = true
		}
	}
	return possible
}

// Certain reports whether c holds in every configuration.
func (v *Configurations) Certain(c Cond) bool { return !v.Possible(c.Upper().Not()) }

// Example returns a value for exactly the features that Describe(c) mentions.
// They extend to a configuration in which c holds. It is nil if there is none.
func (v *Configurations) Example(c Cond) map[string]bool {
	example, ok := v.examples[v.upper(c)]
	if ok || !v.Possible(c) || v.doubted[c.upper] {
		return example
	}
	levels, doubts := v.describe(c).levels, v.clauses.doubts
	choices, _ := v.find(c.upper, nil)
	if v.solveWithFewest(choices, levels); v.clauses.doubts > doubts {
		return nil
	}
	example = make(map[string]bool, len(levels))
	for _, level := range levels {
		example[v.space.names[level]] = v.clauses.selected(v.space.names[level])
	}
	for _, choice := range choices {
		if _, ok := example[v.space.names[choice.level]]; ok {
			example[v.space.names[choice.level]] = choice.value
		}
	}
	v.examples[c.upper] = example
	return example
}

// solveWithFewest solves for choices that are known to be possible, with the
// features at the given levels off where it is easy to have them so.
func (v *Configurations) solveWithFewest(choices []choice, levels []int) {
	needed := v.assumptions(choices)
	fixed := make(map[int]bool, len(needed))
	for _, literal := range needed {
		fixed[abs(literal)] = true
	}
	var wishes []int
	for _, level := range levels {
		if variable := v.variable(level); variable != 0 && !fixed[variable] {
			wishes = append(wishes, -variable)
		}
	}
	for !v.clauses.solve(slices.Concat(needed, wishes)...) && len(wishes) > 0 {
		core := v.clauses.solver.Core()
		first := slices.IndexFunc(wishes, func(wish int) bool { return slices.Contains(core, wish) })
		if first < 0 {
			return // the solver had only taken the choices for possible
		}
		wishes = slices.Delete(wishes, first, first+1)
	}
}

// Witness returns the selected features of a whole configuration in which c
// holds, and which agrees with Example(c). It is nil if there is none.
func (v *Configurations) Witness(c Cond) map[string]bool {
	witness, ok := v.witnesses[v.upper(c)]
	if ok || !v.Possible(c) {
		return witness
	}
	example, doubts := v.Example(c), v.clauses.doubts
	var given []choice
	for _, name := range slices.Sorted(maps.Keys(example)) {
		given = append(given, choice{v.space.level(name), example[name]})
	}
	choices, _ := v.find(c.upper, given)
	if v.clauses.solve(v.assumptions(choices)...); example == nil || v.clauses.doubts > doubts {
		return nil
	}
	witness = v.clauses.selection()
	for _, choice := range choices {
		if choice.value {
			witness[v.space.names[choice.level]] = true
		}
	}
	v.witnesses[c.upper] = witness
	return witness
}
