//go:build unix

package check

import (
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/impact/presence"
	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/internal/testenv"
	"github.com/gsnia/gsnia/modelio"
	"github.com/gsnia/gsnia/report"
)

const claimsOnRealModel = 200

// A realLine is a repository around a feature model of the corpus.
type realLine struct {
	*gittest.Repo
	b        *testing.B
	config   string
	features *presence.FeatureModel
	random   *rand.Rand
}

func newRealLine(b *testing.B, file string) *realLine {
	text, err := os.ReadFile(testenv.Corpus(b, "feature-models", file))
	if err != nil {
		b.Fatal(err)
	}
	l := &realLine{Repo: gittest.New(b), b: b, config: "case: case.yaml\nsystem: system.yaml\nfeatures: " + file, random: rand.New(rand.NewPCG(1, 0))}
	l.Write(map[string]string{file: string(text), "gsnia.yaml": l.config, "case.yaml": "G0: {text: Safe}", "system.yaml": "elements: {}"})
	l.Commit("Start")
	l.features = &l.read().Head.Features
	return l
}

func (l *realLine) read() (models *modelio.Models) {
	l.open(func(repo *gitdelta.Repository) error {
		tree, err := repo.Tree("HEAD")
		if err == nil {
			models, err = modelio.Load(modelio.Sources{Head: tree})
		}
		return err
	})
	return models
}

func (l *realLine) open(work func(*gitdelta.Repository) error) {
	repo, err := gitdelta.Open(l.b.Context(), l.Dir)
	if err != nil {
		l.b.Fatal(err)
	}
	defer repo.Close()
	if err := work(repo); err != nil {
		l.b.Fatal(err)
	}
}

// conditions returns some that differ within the model, each over one to three features from anywhere in it.
func (l *realLine) conditions(n int) (conditions []string) {
	space := presence.NewSpace()
	valid, seen := presence.Valid(space, l.features, l.features), map[string]bool{"true": true, "false": true}
	for len(conditions) < n {
		pick := func() *presence.Formula {
			return presence.Feature(l.features.Features[l.random.IntN(len(l.features.Features))])
		}
		f := []*presence.Formula{presence.All(pick(), presence.Any(pick(), pick())), pick(), presence.All(pick(), presence.Not(pick())), presence.Any(pick(), pick())}[len(conditions)%4]
		if text := valid.Describe(space.Compile(f)).When; !seen[text] {
			seen[text], conditions = true, append(conditions, f.String())
		}
	}
	return conditions
}

// change commits claims that each rest on one element, then an edit of all the elements, and returns that range.
func (l *realLine) change(conditions []string) string {
	var claims, system strings.Builder
	var ids []string
	for i := range claimsOnRealModel {
		ids = append(ids, fmt.Sprint("Sn", i))
		fmt.Fprintf(&claims, "Sn%d: {text: Tested, traces: E%[1]d}\n", i)
		fmt.Fprintf(&system, "  E%d: {size: small, when: %q}\n", i, conditions[i%len(conditions)])
	}
	fmt.Fprintf(&claims, "G0: {text: Safe, supportedBy: [%s]}\n", strings.Join(ids, ", "))
	l.Write(map[string]string{"case.yaml": claims.String(), "system.yaml": "elements:\n" + system.String()})
	base := l.Commit("Add the claims")
	l.Write(map[string]string{"system.yaml": "elements:\n" + strings.ReplaceAll(system.String(), "size: small", "size: large")})
	return base + ".." + l.Commit("Change every element")
}

// check runs a whole check, from opening the repository to the written report.
func (l *realLine) check(revisions string) (r *report.Report) {
	l.open(func(repo *gitdelta.Repository) error {
		delta, err := repo.Compare(revisions)
		if err != nil {
			return err
		}
		analysis, err := Analyze(repo, delta, Options{})
		if err != nil {
			return err
		}
		if r, err = analysis.Report(); err != nil {
			return err
		}
		return r.Write(io.Discard, "text", report.Options{})
	})
	if r.Summary.Recheck != claimsOnRealModel {
		l.b.Fatalf("%d elements to recheck; problems: %v", r.Summary.Recheck, r.Problems)
	}
	return r
}

// compare runs two jobs in turn, and reports the least processor time of each and their ratio.
func compare(b *testing.B, name string, job func(), otherName string, other func()) {
	var best [2]time.Duration
	for b.Loop() {
		for i, run := range []func(){job, other} {
			runtime.GC()
			start := processorTime(b)
			run()
			if took := processorTime(b) - start; best[i] == 0 || took < best[i] {
				best[i] = took
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(best[0].Seconds(), name+"-s")
	b.ReportMetric(best[1].Seconds(), otherName+"-s")
	b.ReportMetric(best[0].Seconds()/best[1].Seconds(), name+"/"+otherName)
}

// processorTime is that of all threads. Unlike the clock, it hardly depends on what else the machine does.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func onLargestModels(b *testing.B, run func(*testing.B, *realLine)) {
	for _, file := range []string{"automotive02.uvl", "linux.dimacs"} {
		b.Run(file, func(b *testing.B) { run(b, newRealLine(b, file)) })
	}
}

func BenchmarkFeatureModelConditions(b *testing.B) {
	onLargestModels(b, func(b *testing.B, l *realLine) {
		conditions := l.conditions(claimsOnRealModel)
		many, one := l.change(conditions), l.change(conditions[:1])
		compare(b, "200conditions", func() { l.check(many) }, "1condition", func() { l.check(one) })
	})
}

func BenchmarkFeatureModelProducts(b *testing.B) {
	onLargestModels(b, func(b *testing.B, l *realLine) {
		conditions := l.conditions(claimsOnRealModel)
		without := l.change(conditions)
		files := map[string]string{"gsnia.yaml": l.config + "\nproducts: products/*"}
		for len(files) <= 20 {
			wish := l.features.Features[l.random.IntN(len(l.features.Features))]
			if product := l.features.Complete([]string{wish}, nil).Selected; product != nil {
				files[fmt.Sprintf("products/p%d.config", len(files))] = strings.Join(slices.Sorted(maps.Keys(product)), "\n")
			}
		}
		l.Write(files)
		with := l.change(conditions)
		compare(b, "20products", func() {
			if r := l.check(with); len(r.Products) != 20 {
				b.Fatalf("%d products; problems: %v", len(r.Products), r.Problems)
			}
		}, "none", func() { l.check(without) })
	})
}

func BenchmarkFeatureModelValidate(b *testing.B) {
	onLargestModels(b, func(b *testing.B, l *realLine) {
		change := l.change(l.conditions(1))
		compare(b, "validate", func() { Validate(l.read()) }, "check", func() { l.check(change) })
	})
}

func BenchmarkFeatureModelGivingUp(b *testing.B) {
	counting := func(file string, possible bool) func() {
		read := newRealLine(b, file).features
		return func() {
			features := &presence.FeatureModel{Features: read.Features, Constraints: read.Constraints} // with nothing worked out yet
			if _, ok := presence.Valid(presence.NewSpace(), features, features).Count(presence.Always()); ok != possible {
				b.Fatalf("%s is counted: %v", file, ok)
			}
		}
	}
	compare(b, "linux", counting("linux.dimacs", false), "automotive02", counting("automotive02.uvl", true))
}
