package gitcmd_test

import (
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/gitcmd"
	"github.com/gsnia/gsnia/internal/gittest"
)

func TestRunDropsOnlyTheLastNewline(t *testing.T) {
	repo := gittest.New(t)
	repo.Git("config", "test.value", " a\n")
	if got, err := gitcmd.Run(t.Context(), repo.Dir, "config", "test.value"); got != " a\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestErrorCarriesGitsWordsButNotItsArguments(t *testing.T) {
	_, err := gitcmd.Run(t.Context(), gittest.New(t).Dir, "-c", "test.value=private", "cat-file", "-t", "nowhere")
	if gitcmd.ExitCode(err) != 128 {
		t.Fatalf("got %v", err)
	}
	if text := err.Error(); !strings.HasPrefix(text, "git cat-file: ") || !strings.Contains(text, "nowhere") || strings.Contains(text, "private") {
		t.Errorf("got %q", text)
	}
}

func TestMissingGitSaysToInstallIt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := gitcmd.Run(t.Context(), "", "version"); err == nil || !strings.Contains(err.Error(), "install Git") {
		t.Errorf("got %v", err)
	}
}

func TestBatchStartsAnewAfterAFailureButNotAfterClose(t *testing.T) {
	repo := gittest.New(t)
	repo.Write(map[string]string{"a": "1"})
	batch := gitcmd.Git{Dir: repo.Dir}.Batch(t.Context(), "hash-object", "--stdin-paths")
	if _, err := batch.Line("nowhere"); err == nil || !strings.Contains(err.Error(), "nowhere") {
		t.Errorf("got %v", err)
	}
	if got, err := batch.Line("a"); got != repo.Git("hash-object", "a") || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	batch.Close()
	if _, err := batch.Line("a"); err == nil {
		t.Error("a closed batch answered")
	}
}
