package lint

import (
	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/impact/presence"
)

// emptyCase keeps a check of nothing from passing for an all-clear.
func emptyCase(s *subject, report func(fault)) {
	if len(s.Case) == 0 {
		report(fault{key{"empty-case", "the safety case", ""}, model.Place{}, presence.Always(),
			"has no elements", `list the files that hold its goals under "case"`})
	}
}
