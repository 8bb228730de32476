package single

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/presence"
)

// Compare returns an error if the lifted result, read in this result's configuration,
// differs from it. An approximate condition only has to enclose the truth.
func (r Result) Compare(lifted *impact.Result, selected func(string) bool) error {
	changes := map[impact.Kind]impact.Set{impact.Added: {}, impact.Deleted: {}, impact.Modified: {}}
	for _, change := range lifted.Changes {
		if change.Kind.InSystem() {
			changes[change.Kind][change.ID] = change.When
		}
	}
	// Past the budget, the milder annotations may lose members to the graver ones.
	revised := func(id string) bool { return lifted.Approximate && lifted.Revise[id].Holds(selected) }
	doubted := func(string) bool { return lifted.Approximate }
	for _, pair := range []struct {
		name    string
		plain   Set
		lifted  impact.Set
		mayLack func(id string) bool
	}{
		{"added", r.Added, changes[impact.Added], nil},
		{"deleted", r.Deleted, changes[impact.Deleted], nil},
		{"modified", r.Modified, changes[impact.Modified], nil},
		{"untraced", r.Untraced, lifted.Untraced, nil},
		{"removed", r.Removed, lifted.Removed, nil},
		{"revise", r.Revise, lifted.Revise, nil},
		{"recheck", r.Recheck, lifted.Recheck, revised},
		{"reuse", r.Reuse, lifted.Reuse, doubted},
		{"at risk", r.AtRisk, lifted.AtRisk, doubted},
	} {
		ids := slices.AppendSeq(slices.Collect(maps.Keys(pair.plain)), maps.Keys(pair.lifted))
		wrong := slices.DeleteFunc(ids, func(id string) bool {
			return encloses(pair.lifted[id], pair.plain[id], selected) || pair.plain[id] && pair.mayLack != nil && pair.mayLack(id)
		})
		if len(wrong) > 0 {
			id := slices.Min(wrong)
			return fmt.Errorf("%s: the single-product algorithm says %t for %s, and the lifted one does not", pair.name, pair.plain[id], id)
		}
	}
	return nil
}

func encloses(c presence.Cond, truth bool, selected func(string) bool) bool {
	if truth {
		return c.Holds(selected)
	}
	return c.Not().Holds(selected)
}
