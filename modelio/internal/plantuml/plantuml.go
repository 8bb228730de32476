// Package plantuml reads PlantUML's class, component, state and sequence diagrams.
//
// A file is preprocessed into diagrams of lines, each with its condition. What
// the lines say is noted on a sheet, by element, and the sheets of all files
// are merged, because one name in several diagrams is one element.
package plantuml

import (
	"strings"

	"github.com/gsnia/gsnia/impact/model"
	"github.com/gsnia/gsnia/modelio/internal/draft"
)

// Readers holds the one reader of this package.
var Readers = []*draft.Reader{{
	Name:       "PlantUML (.puml, .plantuml, .iuml, .pu, .wsd)",
	Roles:      []draft.Role{draft.System},
	Extensions: []string{".puml", ".plantuml", ".iuml", ".pu", ".wsd"},
	Read:       read,
	Link:       merge,
}}

// The limits on one file, with all that it includes.
const (
	maxDepth = 100 // of includes, of conditions, and of blocks
	maxLines = 250_000
	maxText  = 8 << 20
	// maxNoted bounds a sheet, on which a name or a frame is repeated for each use.
	maxNoted = 128 << 20
)

func read(in *draft.Input, out *draft.File) {
	source := preprocess(in, out)
	s := &sheet{out: out, parts: map[string]*part{}, included: source.included, fragment: source.fragment}
	s.fileID = strings.TrimPrefix(in.FileID(in.Path), "file:")
	for _, d := range source.diagrams {
		if len(out.Faults) > 0 {
			return
		}
		s.readDiagram(d)
	}
	s.linkToFile()
	out.Private = s
}

func (s *sheet) readDiagram(d *diagram) {
	s.rest, s.hasMacros = nil, d.hasMacros
	if d.format != "uml" {
		s.addRest(line{text: "@start" + d.format, place: d.start})
		s.addRest(d.lines...)
		return
	}
	statements := s.statements(d.lines)
	switch kind := kindOf(statements); kind {
	case sequenceDiagram:
		readSequence(s, statements)
	case classDiagram, stateDiagram:
		readStructure(s, statements, kind)
	default:
		for _, st := range statements {
			st.text = withoutActivityColours(st.text)
			s.addRest(st.lines()...)
		}
	}
}

// refuse makes the file unreadable. Only the first cause is told: the others follow from it.
func refuse(out *draft.File, at model.Place, code, format string, args ...any) {
	if len(out.Faults) == 0 {
		out.Faults.Errorf(at, code, format, args...)
	}
}

func refuseDepth(out *draft.File, at model.Place, what string) {
	refuse(out, at, "limit", "%s are nested more than %d deep here; flatten them", what, maxDepth)
}

func refuseUnclosed(out *draft.File, opener line, closer string) {
	refuse(out, opener.place, "syntax", "%q is never closed; add %q", excerpt(opener.text), closer)
}
