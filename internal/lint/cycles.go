package lint

import (
	"strings"

	"github.com/gsnia/gsnia/internal/lifted"
)

// These bound the work on a case that is all cycles: each search may visit every element.
const (
	mostCycles        = 20
	mostCycleSearches = 1000
)

// supportCycles finds claims that rest on themselves. Every cycle holds a back
// link of a depth-first walk, and is in force where that link's target leads back to it.
func supportCycles(s *subject, report func(fault)) {
	support := s.argument.SupportedBy
	onPath, visited := map[string]bool{}, map[string]bool{}
	searches, found := 0, 0
	var visit func(id string)
	visit = func(id string) {
		onPath[id], visited[id] = true, true
		for _, link := range support.From(id) {
			if !visited[link.To] {
				visit(link.To)
			} else if onPath[link.To] && searches < mostCycleSearches && found < mostCycles {
				searches++
				s.reportCycle(id, link, func(f fault) { found++; report(f) })
			}
		}
		onPath[id] = false
	}
	for _, node := range s.Case {
		if !visited[node.ID] {
			visit(node.ID)
		}
	}
}

func (s *subject) reportCycle(from string, back lifted.Link, report func(fault)) {
	start := &lifted.Set{}
	start.Start(back.To, back.When)
	below := s.argument.SupportedBy.Closure(start)
	if when := below.When(from); s.valid.Possible(when) {
		path, _ := below.Trail(from).Path(when, s.valid.Possible)
		if shown := 10; len(path) > shown {
			path = append(path[:shown-2], "…", from)
		}
		report(fault{key{"support-cycle", from, back.To}, s.nodes[from].Place, when,
			"supports itself (" + from + " -> " + strings.Join(path, " -> ") + ")", "remove one of these supportedBy links"})
	}
}
