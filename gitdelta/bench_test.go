package gitdelta_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/gsnia/gsnia/gitdelta"
	"github.com/gsnia/gsnia/internal/gittest"
)

// packedFiles makes a repository of n files, whose last commit edits one.
func packedFiles(b *testing.B, n int, numbered func(int) string) string {
	const commit = "commit refs/heads/main\ncommitter Test <test@example.com> 0 +0000\ndata 0\n"
	var stream strings.Builder
	stream.WriteString(commit)
	for i := range n {
		fmt.Fprintf(&stream, "M 644 inline %s\ndata 8\n%07d\n", numbered(i), i)
	}
	fmt.Fprintf(&stream, "%sM 644 inline %s\ndata 2\nx\n", commit, numbered(0))
	dir := gittest.New(b).Dir
	cmd := exec.Command("git", "-C", dir, "fast-import", "--quiet")
	cmd.Stdin = strings.NewReader(stream.String())
	check(b, cmd.Run())
	return dir
}

func ratio(b *testing.B, unit string, measured, reference func()) {
	var spent [2]time.Duration
	for b.Loop() {
		for i, work := range []func(){measured, reference} {
			start := time.Now()
			work()
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(float64(spent[0])/float64(spent[1]), unit)
}

// BenchmarkLargeTree looks up 1,000 files among 50,000, and the same files alone.
func BenchmarkLargeTree(b *testing.B) {
	b.Run("clustered", func(b *testing.B) { largeTree(b, func(i int) int { return i / 100 }) })
	b.Run("scattered", func(b *testing.B) { largeTree(b, func(i int) int { return i % 500 }) })
}

func largeTree(b *testing.B, folderOf func(int) int) {
	numbered := func(i int) string { return fmt.Sprintf("d%d/f%d", folderOf(i), i) }
	lookUp := func(dir string) func() {
		return func() {
			r := must(gitdelta.Open(b.Context(), dir))
			defer r.Close()
			delta := must(r.Compare("HEAD~1", "HEAD"))
			wantChanged(b, delta, numbered(0))
			must(delta.Base.ReadFile(numbered(0)))
			for i := range 1000 {
				must(delta.Base.ContentID(numbered(i)))
				must(delta.Head.ContentID(numbered(i)))
			}
		}
	}
	ratio(b, "large/small", lookUp(packedFiles(b, 50_000, numbered)), lookUp(packedFiles(b, 1000, numbered)))
}

// BenchmarkStaged reads a staged edit in a tiny repository, against git diff --cached --stat.
func BenchmarkStaged(b *testing.B) {
	repo := committed(b, before)
	repo.Write(files{"top": "2\n"})
	repo.Git("add", "top")
	ratio(b, "gitdelta/git", func() {
		r := must(gitdelta.Open(b.Context(), repo.Dir))
		defer r.Close()
		delta := must(r.CompareStaged())
		wantChanged(b, delta, "top")
		readAll(b, delta.Base)
		readAll(b, delta.Head)
	}, func() { repo.Git("diff", "--cached", "--stat") })
}
