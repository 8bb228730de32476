//go:build unix

package benchmark

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/gittest"
)

func sourcePath(n int) string { return fmt.Sprintf("src/unit%d/part%d/file%d.c", n/5000, n/100%50, n) }

func sourceText(n, pitch int) string {
	return fmt.Sprintf("#include \"unit.h\"\n\nvoid run%d(void)\n{\n#ifdef CONFIG_AUDIO\n\ttone(%d);\n#endif\n\tblink();\n}\n", n, pitch)
}

// sourceTree commits every step-th of 50,000 files, and then an edit to one line. Every
// 50th file is traced, whole or by a function, so the traced ones lie in all the folders.
func sourceTree(b *testing.B, step int) *gittest.Repo {
	files := map[string]string{
		"gsnia.yaml":    "features: features.yaml\ncase: case.yaml\nmacros: {prefix: CONFIG_}\n",
		"features.yaml": "features: [Audio]\n",
	}
	var safetyCase strings.Builder
	for n := 0; n < 50_000; n += step {
		files[sourcePath(n)] = sourceText(n, 440)
		if n%100 == 0 {
			fmt.Fprintf(&safetyCase, "Sn%d: {text: Test, traces: 'file:%s#run%[1]d'}\n", n, sourcePath(n))
		} else if n%50 == 0 {
			fmt.Fprintf(&safetyCase, "Sn%d: {text: Test, traces: 'file:%s'}\n", n, sourcePath(n))
		}
	}
	files["case.yaml"] = safetyCase.String()
	repo := gittest.New(b)
	repo.Write(files)
	repo.Commit("Start")
	repo.Write(map[string]string{sourcePath(0): sourceText(0, 880)})
	repo.Commit("Raise the pitch")
	repo.Git("gc", "--quiet")
	return repo
}

func BenchmarkLargeTree(b *testing.B) {
	gsnia, large, small := build(b), sourceTree(b, 1), sourceTree(b, 50)
	for _, repo := range []*gittest.Repo{large, small} {
		cmd := exec.Command(gsnia, "check", "HEAD~1..HEAD")
		cmd.Dir = repo.Dir
		if output, err := cmd.Output(); !strings.Contains(string(output), "1 to recheck, 999 reusable") || !strings.Contains(string(output), "Recheck in Audio") {
			b.Fatal(err, string(output))
		}
	}
	comparisons := [][]string{{"commit", "HEAD~1..HEAD"}, {"working-tree", "HEAD~1"}}
	costs := make([]struct{ large, small cost }, len(comparisons))
	for b.Loop() {
		for range 7 {
			for i, c := range comparisons {
				costs[i].large.run(b, large.Dir, gsnia, "check", c[1])
				costs[i].small.run(b, small.Dir, gsnia, "check", c[1])
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	for i, c := range comparisons {
		b.ReportMetric(costs[i].large.seconds.median()/costs[i].small.seconds.median(), c[0]+"-time/traced-alone")
	}
}
