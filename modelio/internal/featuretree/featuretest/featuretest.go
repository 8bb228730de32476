// Package featuretest holds what the tests of the readers of feature models share.
package featuretest

import (
	"strings"
	"testing"

	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/modelio/internal/readertest"
)

// Revision returns a product line that is only a feature model.
func Revision(file, text string) readertest.Files {
	return readertest.Files{"gsnia.yaml": "case: case.yaml\nfeatures: " + file, file: text}
}

// Count returns the number of configurations in which a condition holds.
func Count(t *testing.T, features *presence.FeatureModel, condition string) string {
	t.Helper()
	formula, err := presence.Parse(condition)
	if err != nil {
		t.Fatal(err)
	}
	space := presence.NewSpace()
	n, _ := presence.Valid(space, features, features).Count(space.Compile(formula))
	return n.String()
}

// WantCounts checks that each text is a model without problems, and has so many configurations.
func WantCounts(t *testing.T, file string, counts map[string]string) {
	t.Helper()
	for text, want := range counts {
		models := readertest.Load(t, nil, Revision(file, text))
		if got := Count(t, &models.Head.Features, "true"); got != want || len(models.Problems) > 0 {
			t.Errorf("%s configurations, want %s; problems %v; in:\n%s", got, want, models.Problems, text)
		}
	}
}

// WantProblems checks how the problems of each text start, after the file's name.
func WantProblems(t *testing.T, file string, problems map[string]string) {
	t.Helper()
	for text, want := range problems {
		if got := readertest.Problems(t, nil, Revision(file, text)); !strings.HasPrefix(got, file+":"+want) {
			t.Errorf("got  %s\nwant %s:%s\nin:\n%.300s", got, file, want, text)
		}
	}
}

// Fuzz checks that any text gives a model whose constraints have a place, or problems that have one.
func Fuzz(f *testing.F, file string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		files := Revision(file, text)
		if problems := readertest.Problems(t, nil, files); problems != "" && !strings.HasPrefix(problems, file+":") {
			t.Fatalf("%q has no line", problems)
		}
		if models, err := modelio.Load(modelio.Sources{Head: files.FS()}); err == nil {
			for _, constraint := range models.Head.Features.Constraints {
				if constraint.File != file || constraint.Line < 1 {
					t.Fatalf("%+v has no place", constraint)
				}
			}
		}
	})
}
