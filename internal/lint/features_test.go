package lint

import (
	"fmt"
	"testing"

	"github.com/gsnia/gsnia/impact/presence"
)

func TestGivingUpOnDeadFeaturesIsSaid(t *testing.T) {
	// Each feature of one large alternative needs a query of its own.
	m := &presence.FeatureModel{}
	var choices []*presence.Formula
	for i := range 20_000 {
		m.Features = append(m.Features, fmt.Sprint("F", i))
		choices = append(choices, presence.Feature(m.Features[i]))
	}
	m.Constraints = []presence.Constraint{{Formula: presence.Between(1, 1, choices...), File: "features.uvl"}}
	if got := deadFeatures(m); len(got) != 1 || got[0].Code != "hard-feature-model" || got[0].File != "features.uvl" {
		t.Errorf("got %v", got)
	}
}
