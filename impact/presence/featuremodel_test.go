package presence

import (
	"maps"
	"slices"
	"testing"
)

// checkConflict checks that the constraints rule out the rows, and that none is there for nothing.
func checkConflict(t *testing.T, conflict []Constraint, rows table) {
	t.Helper()
	if allowedBy(conflict)&rows != 0 {
		t.Fatalf("%q is no conflict", texts(conflict))
	}
	for i := range conflict {
		if allowedBy(slices.Concat(conflict[:i], conflict[i+1:]))&rows == 0 {
			t.Fatalf("the conflict %q does not need its member %d", texts(conflict), i)
		}
	}
}

func TestConflictsAndDeadFeaturesAgreeWithEnumeration(t *testing.T) {
	for seed := range 1000 {
		r := seeded(seed)
		m := randomModel(r, letters, nil, randomModel(r, letters, nil, nil).Constraints)
		products := allowedBy(m.Constraints)
		if products == 0 {
			checkConflict(t, m.Conflict(), ^table(0))
			continue
		}
		dead := slices.DeleteFunc(slices.Clone(letters), func(name string) bool { return products&letterTable(name) != 0 })
		if got, all := m.Dead(); m.Conflict() != nil || !all || !slices.Equal(got, dead) {
			t.Fatalf("seed %d: conflict %v, dead %v, want %v", seed, m.Conflict(), got, dead)
		}
	}
}

func TestCompletedProductIsValidAndHasNothingToSpare(t *testing.T) {
	for seed := range 1000 {
		r := seeded(seed)
		m := randomModel(r, letters, nil, nil)
		selected, deselected := letters[:r.IntN(3)], letters[6-r.IntN(3):]
		chosen := agreeing(setOf(selected), slices.Concat(selected, deselected))
		fitting := allowedBy(m.Constraints) & chosen
		c := m.Complete(selected, deselected)
		product := c.Selected
		if product == nil {
			checkConflict(t, c.Broken, chosen)
			continue
		}
		guessed := slices.DeleteFunc(slices.Clone(letters), func(name string) bool { return !product[name] || fitting&^letterTable(name) == 0 })
		if !slices.Equal(c.Guessed, guessed) {
			t.Fatalf("seed %d: guessed %v, want %v", seed, c.Guessed, guessed)
		}
		off := slices.DeleteFunc(slices.Clone(letters), func(name string) bool { return product[name] })
		if agreeing(nil, off)&fitting != agreeing(product, letters) {
			t.Fatalf("seed %d: %v is not a least product of %q", seed, product, texts(m.Constraints))
		}
	}
}

func TestCompleteSelectsAncestorsAndTheFirstAlternative(t *testing.T) {
	m := model(t, []string{"Car", "Petrol", "Diesel", "Radio", "FM", "Tow"}, "Car", "Car => (Petrol <=> !Diesel)", "FM => Radio")
	product := m.Complete([]string{"FM"}, nil).Selected
	if want := setOf([]string{"Car", "Petrol", "Radio", "FM"}); !maps.Equal(product, want) {
		t.Errorf("got %v, want %v", product, want)
	}
}
