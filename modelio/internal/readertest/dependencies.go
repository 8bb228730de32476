package readertest

import (
	"slices"
	"strings"
	"testing"
)

// Dependencies returns, for each system element, the sorted ids that it depends on, joined by spaces.
func Dependencies(t testing.TB, files Files) map[string]string {
	t.Helper()
	all := map[string]string{}
	for _, element := range Load(t, nil, files).Head.System {
		var ids []string
		for _, link := range element.DependsOn {
			ids = append(ids, link.To)
		}
		slices.Sort(ids)
		all[element.ID] = strings.Join(slices.Compact(ids), " ")
	}
	return all
}
