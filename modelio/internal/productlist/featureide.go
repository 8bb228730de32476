package productlist

import (
	"slices"
	"strings"

	"github.com/gsnia/gsnia/modelio/internal/draft"
	"github.com/gsnia/gsnia/modelio/internal/xmldoc"
)

func isConfiguration(in *draft.Input) bool {
	return slices.Contains([]string{"configuration", "extendedConfiguration"}, xmldoc.RootName(in.Text))
}

func readConfiguration(in *draft.Input, out *draft.File) {
	root := xmldoc.Parse(in.Path, in.Text, &out.Faults)
	if root == nil {
		return
	}
	l := newListing(out, draft.Choices{Partial: true})
	l.only()
	for feature := range root.All("feature") {
		state := feature.Attr("manual")
		if state == "" || state == "undefined" {
			state = feature.Attr("automatic")
		}
		switch name, at := feature.Attr("name"), l.line(feature.Line); {
		case l.failed():
		case name == "":
			out.Faults.Errorf(at, "invalid-value", "a feature needs a name")
		case state == "selected" || state == "unselected":
			l.choose(name, state == "selected", at)
		case state != "" && state != "undefined":
			out.Faults.Errorf(at, "invalid-value", "the feature %q is %q; write selected, unselected or undefined", name, state)
		}
	}
}

// readLines reads one name a line. FeatureIDE quotes those that hold a space.
func readLines(in *draft.Input, out *draft.File) {
	l, number := newListing(out, draft.Choices{}), 0
	l.only()
	for line := range strings.Lines(in.Text) {
		number++
		if name := strings.TrimSpace(line); name != "" && name[0] != '#' {
			l.choose(strings.Trim(name, `"`), true, l.line(number))
		}
	}
}
