package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/gitcmd"
	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/gittest"
)

// withoutRevisions leaves out the only part of a JSON report that may differ.
func withoutRevisions(report string) string {
	return regexp.MustCompile(`(?s)"base": \{.*?"config"`).ReplaceAllString(report, "")
}

func TestEveryLayoutGivesTheSameReport(t *testing.T) {
	t.Parallel()
	origin := githubtest.Origin(t)
	check := func(t *testing.T, dir string, revisions ...string) string {
		return withoutRevisions(runGsnia(t, 1, dir, nil, append([]string{"check", "--format=json"}, revisions...)...))
	}
	want := check(t, origin.Dir, "HEAD~1", "HEAD")
	if !strings.Contains(want, `"revise": 1`) {
		t.Fatal(want)
	}
	linked := filepath.Join(t.TempDir(), "linked")
	origin.Git("worktree", "add", "--quiet", "--detach", linked)
	for name, dir := range map[string]string{
		"linked worktree": linked,
		"subfolder":       filepath.Join(origin.Dir, "system"),
		"bare":            origin.Clone("--bare").Dir,
		"shallow":         origin.Clone("--depth=2").Dir,
		"partial":         origin.Clone("--filter=blob:none").Dir,
		"sparse":          origin.Clone("--sparse").Dir,
		"SHA-256":         githubtest.Origin(t, "--object-format=sha256").Dir,
		"autocrlf":        origin.Clone("--config=core.autocrlf=true").Dir,
	} {
		t.Run(name, func(t *testing.T) {
			comparisons := [][]string{{"HEAD~1...HEAD"}, {"HEAD~1"}, {"HEAD~1", "--staged"}}
			if name == "bare" {
				comparisons = comparisons[:1]
			}
			for _, revisions := range comparisons {
				if got := check(t, dir, revisions...); got != want {
					t.Errorf("check %v gives\n%s\nwant\n%s", revisions, got, want)
				}
			}
		})
	}
	for _, how := range [][]string{{"--all"}, {"system", "safety"}} {
		t.Run("commit "+how[0], func(t *testing.T) {
			repo := origin.Clone("--branch=main", "--config=core.autocrlf=true")
			for name, content := range githubtest.Models(false) {
				repo.Write(map[string]string{name: strings.ReplaceAll(content, "\n", "\r\n")})
			}
			if got := reportOfRefusedCommit(t, repo, how); got != want {
				t.Errorf("the hook saw\n%s\nwant\n%s", got, want)
			}
		})
	}
}

func reportOfRefusedCommit(t *testing.T, repo *gittest.Repo, args []string) string {
	repo.Write(map[string]string{".git/hooks/pre-commit": "#!/bin/sh\nexec gsnia check --staged --format=json --output=.git/report\n"})
	if err := os.Chmod(filepath.Join(repo.Dir, ".git/hooks/pre-commit"), 0o755); err != nil {
		t.Fatal(err)
	}
	if _, err := gitcmd.Run(t.Context(), repo.Dir, append([]string{"commit", "--message=Change"}, args...)...); err == nil {
		t.Error("the commit went through")
	}
	report, err := os.ReadFile(filepath.Join(repo.Dir, ".git/report"))
	if err != nil {
		t.Fatal(err)
	}
	return withoutRevisions(string(report))
}

func TestMissingObjectIsNoReportAndNamesTheFix(t *testing.T) {
	t.Parallel()
	origin := githubtest.Origin(t)
	partial := origin.Clone("--filter=blob:none")
	partial.Git("remote", "set-url", "origin", filepath.Join(t.TempDir(), "gone"))
	for fix, dir := range map[string]string{"make the remote reachable": partial.Dir, "git fetch --unshallow": origin.Clone("--depth=1").Dir} {
		if out := runGsnia(t, 2, dir, nil, "check", "HEAD~1", "HEAD"); !strings.Contains(out, fix) {
			t.Errorf("want %q in: %s", fix, out)
		}
	}
}
