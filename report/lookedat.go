package report

import (
	"slices"

	"github.com/fatih/color"

	"github.com/gsnia/gsnia/impact"
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/internal/words"
)

// lookedAt says what a reusable element rests on, so that a reader can see whether the traces are enough.
func (t textWriter) lookedAt(b *builder, id string) {
	var neighbours []string
	for _, links := range b.spreadsFrom(t.Propagate) {
		neighbours = reach(append(neighbours, reach([]string{id}, links)...), nil)
	}
	var traced []string
	for _, neighbour := range neighbours {
		if node := b.headNodes[neighbour]; node != nil {
			traced = append(traced, targets(node.Traces)...)
		}
	}
	traced = reach(traced, nil)
	dependencies := map[string][]string{}
	for _, element := range b.Head.System {
		dependencies[element.ID] = targets(element.DependsOn)
	}
	const shown = 15
	t.heading("Looked at", "for a change that reaches it in some valid configuration, and found none", color.FgGreen)
	rows := [][]string{{"in the safety case", words.List(neighbours, shown)}}
	if len(traced) == 0 {
		rows = append(rows, []string{"their traces", "none, so no change to the system can ever reach " + id})
	} else {
		rows = append(rows, []string{"their traces", words.List(traced, shown)})
	}
	if further := reach(traced, dependencies)[len(traced):]; len(further) > 0 {
		rows = append(rows, []string{"what those depend on", words.List(further, shown)})
	}
	t.table(append(rows, []string{"not looked at", t.otherFiles()}), -1)

	below := map[string][]string{}
	for _, node := range b.Head.Case {
		below[node.ID] = targets(node.SupportedBy)
	}
	if findings := slices.DeleteFunc(reach([]string{id}, below), func(id string) bool {
		return !b.Valid.Possible(b.Revise[id].Or(b.Recheck[id]))
	}); len(findings) > 0 {
		t.heading("At risk:", "it stands on "+words.List(findings, shown), color.FgMagenta)
	}
}

// spreadsFrom maps, for each rule in use, a case element to those whose findings can spread to it.
func (b *builder) spreadsFrom(rules impact.Propagation) []map[string][]string {
	above, below := map[string][]string{}, map[string][]string{}
	for _, node := range b.Head.Case {
		above[node.ID] = append(above[node.ID], targets(node.Contexts())...)
		below[node.ID] = targets(slices.Concat(node.Contexts(), node.SupportedBy))
		for _, child := range targets(node.SupportedBy) {
			above[child] = append(above[child], node.ID)
		}
	}
	return map[impact.Propagation][]map[string][]string{impact.Evidence: {above}, impact.Claims: {below}, impact.Both: {above, below}}[rules]
}

func targets(links []model.Link) []string {
	ids := make([]string, len(links))
	for i, link := range links {
		ids[i] = link.To
	}
	return ids
}

// reach returns the distinct starts, and then all that they lead to, nearest first.
func reach(starts []string, next map[string][]string) (reached []string) {
	seen := map[string]bool{}
	for queue := slices.Clone(starts); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !seen[id] {
			seen[id], reached, queue = true, append(reached, id), append(queue, next[id]...)
		}
	}
	return reached
}
