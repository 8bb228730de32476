package presence

import (
	"fmt"
	"slices"
	"testing"
)

// pigeonholes has no product with the feature Hard, which no solver of our kind can show in a lifetime.
func pigeonholes() *FeatureModel {
	const holes = 20
	m := &FeatureModel{Features: []string{"Hard", "Easy"}}
	byHole := make([][]*Formula, holes)
	for pigeon := range holes + 1 {
		names, places := numbered(fmt.Sprintf("P%d_", pigeon), holes)
		m.Features = append(m.Features, names...)
		m.Constraints = append(m.Constraints, Constraint{Formula: Implies(Feature("Hard"), Any(places...))})
		for hole, place := range places {
			byHole[hole] = append(byHole[hole], place)
		}
	}
	for _, places := range byHole {
		m.Constraints = append(m.Constraints, Constraint{Formula: Between(0, 1, places...)})
	}
	return m
}

func TestQuestionsPastTheSolversBudgetErrOnTheSafeSide(t *testing.T) {
	t.Parallel()
	m, s := pigeonholes(), NewSpace()
	valid, hard, easy := Valid(s, m, m), s.Compile(Feature("Hard")), s.Compile(Feature("Easy"))
	if !valid.Possible(hard) || valid.Certain(hard.Not()) || valid.Describe(hard) != (Description{"Hard", true}) {
		t.Errorf("the hard condition is described as %+v", valid.Describe(hard))
	}
	if valid.Example(hard) != nil || valid.Witness(hard) != nil {
		t.Error("the hard condition has an example that nothing vouches for")
	}
	if valid.Describe(easy) != (Description{When: "Easy"}) || !valid.Example(easy)["Easy"] || !m.Solvable() {
		t.Error("easy questions are no longer answered")
	}
	if c := m.Complete([]string{"Hard"}, nil); !c.GaveUp || c.Selected != nil {
		t.Errorf("the hard product is completed to %+v", c)
	}
	if dead, all := m.Dead(); len(dead) > 0 || all {
		t.Errorf("%q are dead without proof, or the doubt is kept quiet", dead)
	}
	base := &FeatureModel{Features: m.Features, Constraints: append(slices.Clip(m.Constraints), Constraint{Formula: Not(Feature("Hard"))})}
	if novelty := Valid(s, base, m).New(); novelty == nil || !novelty.Approximate || novelty.Example != nil {
		t.Errorf("lifting the ban on Hard gives %+v", novelty)
	}
}
