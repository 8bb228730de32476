//go:build unix

package benchmark

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/gsnia/gsnia/examples"
	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/internal/testenv"
)

type samples []float64

func (s samples) median() float64 { return slices.Sorted(slices.Values(s))[len(s)/2] }

// A cost is what the runs of one command took.
type cost struct{ seconds, bytes samples }

func (c *cost) run(b *testing.B, dir string, args ...string) {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	started := time.Now()
	if err := cmd.Run(); err != nil {
		b.Fatal(args, err)
	}
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	c.seconds, c.bytes = append(c.seconds, time.Since(started).Seconds()), append(c.bytes, peak)
}

func build(b *testing.B) string {
	program := filepath.Join(b.TempDir(), "gsnia")
	new(cost).run(b, testenv.Root(), "go", "build", "-o", program, "./cmd/gsnia")
	return program
}

func BenchmarkLargeProductLine(b *testing.B) {
	gsnia := build(b)
	whole, files := line{units: 100, options: 9, elements: 1000}.repository(b)
	plain, _ := line{units: 100, options: 9, elements: 1000, unconditional: true}.repository(b)
	tenth, _ := line{units: 10, options: 9, elements: 1000}.repository(b)
	size := 0
	for _, text := range files {
		size += len(text)
	}
	var parse samples
	var costs [2]struct{ whole, plain, tenth cost }
	for b.Loop() {
		started := time.Now()
		for _, text := range files {
			if err := yaml.Unmarshal([]byte(text), new(yaml.Node)); err != nil {
				b.Fatal(err)
			}
		}
		parse = append(parse, time.Since(started).Seconds())
		for i, revisions := range []string{"HEAD~2..HEAD~1", "HEAD~2..HEAD"} {
			args := strings.Fields("check --format json --fail-on none " + revisions)
			costs[i].whole.run(b, whole.Dir, append([]string{gsnia}, args...)...)
			costs[i].plain.run(b, plain.Dir, append([]string{gsnia}, args...)...)
			costs[i].tenth.run(b, tenth.Dir, append([]string{gsnia}, args...)...)
		}
	}
	b.ReportMetric(0, "ns/op")
	for i, name := range []string{"small", "sweeping"} {
		c := costs[i]
		b.ReportMetric(c.whole.seconds.median()/parse.median(), name+"-time/parse")
		b.ReportMetric(c.whole.seconds.median()/c.plain.seconds.median(), name+"-time/unconditional")
		b.ReportMetric(c.whole.seconds.median()/c.tenth.seconds.median(), name+"-time/tenth")
		b.ReportMetric(c.whole.bytes.median()/c.tenth.bytes.median(), name+"-memory/tenth")
		b.ReportMetric(c.whole.bytes.median()/float64(size), name+"-memory/files")
	}
}

func BenchmarkStagedCheck(b *testing.B) {
	gsnia, repo := build(b), gittest.New(b)
	if err := os.CopyFS(repo.Dir, examples.LMS); err != nil {
		b.Fatal(err)
	}
	repo.Commit("Start")
	model, err := examples.LMS.ReadFile("lms/system/lms.yaml")
	if err != nil {
		b.Fatal(err)
	}
	repo.Write(map[string]string{"lms/system/lms.yaml": strings.Replace(string(model), "blinkHz: 2", "blinkHz: 3", 1)})
	repo.Git("add", "--all")
	var check, diff cost
	for b.Loop() {
		for range 20 {
			check.run(b, filepath.Join(repo.Dir, "lms"), gsnia, "check", "--staged")
			diff.run(b, repo.Dir, "git", "diff", "--cached", "--stat")
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(check.seconds.median()/diff.seconds.median(), "time/git-diff")
}
