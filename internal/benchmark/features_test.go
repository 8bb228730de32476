//go:build unix

package benchmark

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/gsnia/gsnia/impact/presence"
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
		repos[i].one, repos[i].many = editedUnder(b, gsnia, files, conditions[:1]), editedUnder(b, gsnia, files, conditions)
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

// realFeatureModel returns a repository's files, and conditions on features from all over the model.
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
	return files, distinctConditions(&models.Head.Features)
}

// distinctConditions returns 200 that stay apart within the model, which makes many a condition true, false or like another.
func distinctConditions(model *presence.FeatureModel) (conditions []string) {
	random, space := rand.New(rand.NewPCG(1, 0)), presence.NewSpace()
	pick := func() *presence.Formula { return presence.Feature(model.Features[random.IntN(len(model.Features))]) }
	valid, seen := presence.Valid(space, model, model), map[string]bool{"true": true, "false": true}
	for len(conditions) < 200 {
		x, y, z := pick(), pick(), pick()
		forms := []*presence.Formula{presence.All(x, presence.Any(y, z)), x, presence.All(x, presence.Not(y)), presence.Any(x, y)}
		formula := forms[len(conditions)%len(forms)]
		if text := valid.Describe(space.Compile(formula)).When; !seen[text] {
			seen[text], conditions = true, append(conditions, formula.String())
		}
	}
	return conditions
}

func editedUnder(b *testing.B, gsnia string, files map[string]string, conditions []string) (dir string) {
	system, claims := "elements:\n", "G:\n  text: Safe\n  supportedBy:\n"
	var solutions strings.Builder
	for i := range 200 {
		system += fmt.Sprintf("  Part%d: {edited: no, when: %q}\n", i, conditions[i%len(conditions)])
		claims += fmt.Sprintf("    - Sn%d\n", i)
		fmt.Fprintf(&solutions, "Sn%d: {text: Test, traces: Part%d}\n", i, i)
	}
	repo, files := gittest.New(b), maps.Clone(files)
	files["system.yaml"], files["case.yaml"] = system, claims+solutions.String()
	repo.Write(files)
	repo.Commit("Start")
	repo.Write(map[string]string{"system.yaml": strings.ReplaceAll(system, "edited: no", "edited: yes")})
	check := exec.Command(gsnia, "check")
	check.Dir = repo.Dir
	if out, err := check.Output(); err != nil || !strings.HasPrefix(string(out), "0 to revise, 200 to recheck") {
		b.Fatalf("%v: %.200s", err, out)
	}
	return repo.Dir
}
