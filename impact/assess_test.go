package impact_test

import (
	"slices"
	"testing"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/modeltest"
	"github.com/gsnia/gsnia/internal/single"
)

var rules = []impact.Propagation{impact.Evidence, impact.Claims, impact.Both}

func TestLiftedEqualsSingleProductInEveryConfiguration(t *testing.T) {
	findings := 0
	for seed := range uint64(1500) {
		base, head := modeltest.Pair(seed)
		rule := rules[seed%3]
		result := impact.Assess(presence.NewSpace(), base, head, rule)
		findings += min(len(result.Revise), len(result.Recheck), 1)
		for selected := range modeltest.Configurations() {
			if err := single.Assess(base, head, selected, rule).Compare(result, selected); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
	if findings < 200 {
		t.Errorf("only %d changes gave both kinds of finding", findings)
	}
}

func TestPastTheBudgetFindingsOnlyGrow(t *testing.T) {
	widened := 0
	for seed := range uint64(600) {
		base, head := modeltest.Pair(seed)
		rule := rules[seed%3]
		result := impact.Assess(presence.NewSpaceWithBudget(8+int(seed%16)), base, head, rule)
		for _, when := range result.Recheck {
			if when.Approximate() {
				widened++
			}
		}
		result.Explain(5)
		for selected := range modeltest.Configurations() {
			plain := single.Assess(base, head, selected, rule)
			if err := plain.Compare(result, selected); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			for id, when := range result.Reuse {
				if when.Holds(selected) && (plain.Revise[id] || plain.Recheck[id]) {
					t.Fatalf("seed %d: %s has a finding, but is called reusable", seed, id)
				}
			}
		}
	}
	if widened == 0 {
		t.Error("the budget was never reached")
	}
}

func TestRevisionAgainstItselfHasNoDelta(t *testing.T) {
	for seed := range uint64(100) {
		_, head := modeltest.Pair(seed)
		result := impact.Assess(presence.NewSpace(), head, head, impact.Both)
		if len(result.Changes)+len(result.Revise)+len(result.Recheck)+len(result.Removed) > 0 || result.Valid.New() != nil {
			t.Fatalf("seed %d: %+v", seed, result)
		}
	}
}

func TestCausesAddUpToTheFinding(t *testing.T) {
	for seed := range uint64(600) {
		base, head := modeltest.Pair(seed)
		result := impact.Assess(presence.NewSpace(), base, head, rules[seed%3])
		explanations := result.Explain(1000)
		for _, node := range head.Case {
			var explained presence.Cond
			for _, cause := range explanations[node.ID].Causes {
				explained = explained.Or(cause.When)
			}
			if finding := result.Revise[node.ID].Or(result.Recheck[node.ID]); result.Valid.Possible(finding.Xor(explained)) {
				t.Fatalf("seed %d: %s is affected in %v, and explained in %v", seed, node.ID, finding, explained)
			}
		}
	}
}

func TestEachPathIsInForceInSomeValidConfiguration(t *testing.T) {
	for seed := range uint64(600) {
		base, head := modeltest.Pair(seed)
		space := presence.NewSpace()
		result := impact.Assess(space, base, head, rules[seed%3])
		for id, explanation := range result.Explain(5) {
			for _, cause := range explanation.Causes {
				when := cause.When
				for i, to := range cause.Path[1:] {
					when = when.And(linked(space, base, cause.Path[i], to).Or(linked(space, head, cause.Path[i], to)))
				}
				if cause.Path[0] != cause.ID || cause.Path[len(cause.Path)-1] != id || !result.Valid.Possible(when) {
					t.Fatalf("seed %d: %v does not lead from %s to %s", seed, cause.Path, cause.ID, id)
				}
			}
		}
	}
}

// linked returns where any link joins two elements, in either direction.
func linked(space *presence.Space, r *model.Revision, a, b string) (when presence.Cond) {
	present, links := map[string]presence.Cond{}, map[string][]model.Link{}
	for _, e := range r.System {
		present[e.ID], links[e.ID] = space.Compile(e.When), e.DependsOn
	}
	for _, n := range r.Case {
		present[n.ID], links[n.ID] = space.Compile(n.When), slices.Concat(n.SupportedBy, n.Contexts(), n.Traces)
	}
	for from, to := range map[string]string{a: b, b: a} {
		for _, link := range links[from] {
			if link.To == to {
				when = when.Or(space.Compile(link.When).And(present[a]).And(present[b]))
			}
		}
	}
	return when
}

func TestNarrowedConditionDeletesOnlyWhereItIsLost(t *testing.T) {
	revision := func(when string) *model.Revision {
		formula, err := presence.Parse(when)
		if err != nil {
			t.Fatal(err)
		}
		return &model.Revision{
			Features: presence.FeatureModel{Features: []string{"A", "B"}},
			System:   []*model.Element{{ID: "Horn", When: formula}},
			Case:     []*model.Node{{ID: "G1", Type: model.Goal, Traces: []model.Link{{To: "Horn"}}}},
		}
	}
	result := impact.Assess(presence.NewSpace(), revision("A"), revision("A & B"), impact.Evidence)
	if revise, reuse := result.Revise["G1"].String(), result.Reuse["G1"].String(); revise != "A & !B" || reuse != "!A | B" {
		t.Errorf("revise in %s, reuse in %s", revise, reuse)
	}
}
