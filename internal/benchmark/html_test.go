//go:build unix

package benchmark

import (
	"os"
	"path/filepath"
	"testing"
)

func BenchmarkHTMLReport(b *testing.B) {
	gsnia, output := build(b), filepath.Join(b.TempDir(), "report")
	repo, _ := line{units: 100, options: 9, elements: 1000}.repository(b)
	var json, html cost
	for b.Loop() {
		json.run(b, repo.Dir, gsnia, "check", "HEAD~2..HEAD~1", "--fail-on", "none", "--output", output, "--format", "json")
		html.run(b, repo.Dir, gsnia, "check", "HEAD~2..HEAD~1", "--fail-on", "none", "--output", output, "--format", "html")
	}
	page, err := os.Stat(output)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(html.seconds.median()/json.seconds.median(), "time/json")
	b.ReportMetric(float64(page.Size())/1e6, "MB")
}
