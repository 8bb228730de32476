//go:build unix

package benchmark

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio"
)

// BenchmarkRealFeatureModel edits 200 traced elements that have one condition, or a condition each.
func BenchmarkRealFeatureModel(b *testing.B) {
	gsnia := build(b)
	var repos [2]struct{ one, many string }
	names := []string{"automotive02.uvl", "linux.dimacs"}
	for i, name := range names {
		files, conditions := realFeatureModel(b, name)
		repos[i].one, repos[i].many = editedUnder(b, files, conditions[:1]), editedUnder(b, files, conditions)
	}
	var costs [2]struct{ one, many cost }
	for b.Loop() {
		for i, repo := range repos {
			costs[i].one.run(b, repo.one, gsnia, "check", "--format", "json")
			costs[i].many.run(b, repo.many, gsnia, "check", "--format", "json")
		}
	}
	b.ReportMetric(0, "ns/op")
	for i, name := range names {
		b.ReportMetric(costs[i].many.seconds.median()/costs[i].one.seconds.median(), name+"-200/1")
	}
	b.ReportMetric(costs[1].one.seconds.median()/costs[0].one.seconds.median(), "linux/automotive02")
}

// realFeatureModel returns a repository's files, and 200 distinct conditions on features from all over the model.
func realFeatureModel(b *testing.B, name string) (files map[string]string, conditions []string) {
	text, err := os.ReadFile(testenv.Corpus(b, "feature-models", name))
	if err != nil {
		b.Fatal(err)
	}
	files = map[string]string{name: string(text), "gsnia.yaml": "case: case.yaml\nsystem: system.yaml\nfeatures: " + name}
	models, err := modelio.Load(modelio.Sources{Head: fstest.MapFS{name: {Data: text}, "gsnia.yaml": {Data: []byte(files["gsnia.yaml"])}}})
	if err != nil {
		b.Fatal(err)
	}
	features := models.Head.Features.Features
	for i := range 200 {
		at := len(features) / 201 * (i + 1)
		form := []string{"%q | %q", "%q & !%q", "%[1]q"}[i%3]
		conditions = append(conditions, fmt.Sprintf(form, features[at], features[at+7]))
	}
	return files, conditions
}

func editedUnder(b *testing.B, files map[string]string, conditions []string) (dir string) {
	system, claims := "elements:\n", "G:\n  text: Safe\n  supportedBy:\n"
	var solutions strings.Builder
	for i := range 200 {
		system += fmt.Sprintf("  Part%d: {edited: no, when: '%s'}\n", i, conditions[i%len(conditions)])
		claims += fmt.Sprintf("    - Sn%d\n", i)
		fmt.Fprintf(&solutions, "Sn%d: {text: Test, traces: Part%d}\n", i, i)
	}
	repo, files := gittest.New(b), maps.Clone(files)
	files["system.yaml"], files["case.yaml"] = system, claims+solutions.String()
	repo.Write(files)
	repo.Commit("Start")
	repo.Write(map[string]string{"system.yaml": strings.ReplaceAll(system, "edited: no", "edited: yes")})
	return repo.Dir
}
