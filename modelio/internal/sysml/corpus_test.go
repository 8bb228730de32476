package sysml_test

import (
	"iter"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio/internal/mutationtest"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

func TestRealModelsChangeExactlyWhenTheirMeaningDoes(t *testing.T) {
	mutationtest.Run(t, testenv.Corpus(t, "sysml"), mutationtest.Format{Extension: ".sysml", Edits: edits, Stride: 13})
}

func TestEditInsideTheSixCylinderVariantIsModifiedUnderItAlone(t *testing.T) {
	data, err := os.ReadFile(testenv.Corpus(t, "sysml", "examples", "Variability Examples", "VehicleVariabilityModel.sysml"))
	if err != nil {
		t.Fatal(err)
	}
	base := project(string(data))
	const variant = "VehicleVariabilityModel.150% Model.PartsTree.EngineChoices.6cylEngine"
	for _, edit := range []struct{ old, replacement, want string }{
		{"diameter : DiameterChoices;", "diameter : DiameterChoices[1];", "modified " + variant + ".cylinder.diameter in 6cylEngine"},
		{"diameterSmall) xor", "diameterSmall) or", "modified " + variant + " in 6cylEngine"},
	} {
		if got := readertest.Delta(t, base, base.Edit(t, "m.sysml", edit.old, edit.replacement)); got != edit.want {
			t.Errorf("%s: got %q, want %q", edit.replacement, got, edit.want)
		}
	}
}

// These patterns are the test's own idea of the language.
var (
	note        = regexp.MustCompile(`//.*`)
	inert       = regexp.MustCompile(`^[{}*/; \t]*$`)
	declaration = regexp.MustCompile(`^((abstract )?\w+ def|(private |public )?import|attribute|port|part|variant) [^{}]*;$`)
	parameter   = regexp.MustCompile(`^(in|out|end) [^{}]*;$`)
	sequenced   = regexp.MustCompile(`^then (action|message|event|merge) [^{}]*;$`)
)

func edits(lines []string) iter.Seq[mutationtest.Edit] {
	return func(yield func(mutationtest.Edit) bool) {
		inComment := false
		for i, raw := range lines {
			text := strings.TrimSpace(note.ReplaceAllString(raw, ""))
			var found []mutationtest.Edit
			if !inComment {
				found = append(found,
					mutationtest.Edit{Name: "a note", With: []string{"// part x;", "//* } */", raw}},
					mutationtest.Edit{Name: "white space", With: []string{"", "  " + strings.Replace(raw, ";", "\n;", 1)}})
			}
			inComment = (inComment || strings.Contains(text, "/*")) && !strings.Contains(text, "*/")
			if edited, ok := mutationtest.Misspell(raw, note, i); ok && !inert.MatchString(text) {
				found = append(found,
					mutationtest.Edit{Name: "deleting the line", Meaningful: true},
					mutationtest.Edit{Name: "misspelling", Meaningful: true, With: []string{edited}})
			}
			for _, kind := range []*regexp.Regexp{declaration, parameter, sequenced} {
				if i+1 < len(lines) && kind.MatchString(text) && kind.MatchString(strings.TrimSpace(lines[i+1])) {
					found = append(found, mutationtest.Edit{Name: "swapping", Meaningful: kind != declaration, Count: 2, With: []string{lines[i+1], raw}})
				}
			}
			for _, edit := range found {
				if edit.Line, edit.Count = i, max(edit.Count, 1); text != "" && !yield(edit) {
					return
				}
			}
		}
	}
}
