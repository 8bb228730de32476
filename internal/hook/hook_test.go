package hook_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/gitcmd"
	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/hook"
)

func TestHookFallsBackOnTheProgramThatInstalledItAndThenFails(t *testing.T) {
	repo := githubtest.Origin(t)
	program := filepath.Join(t.TempDir(), "it's gsnia")
	name, err := hook.Path(t.Context(), repo.Dir)
	if err == nil {
		err = hook.Install(name, "gsnia.yaml", program)
	}
	if err == nil {
		err = os.WriteFile(program, []byte("#!/bin/sh\necho \"ran $*\"; exit 1\n"), 0o755)
	}
	if err != nil {
		t.Fatal(err)
	}
	// Git's own folder holds git, and no gsnia.
	git := gitcmd.Git{Dir: repo.Dir, Env: []string{"PATH=" + repo.Git("--exec-path")}}
	for _, want := range []string{"ran check --staged", "put it on PATH"} {
		if _, err := git.Run(t.Context(), "commit", "--allow-empty", "--message", "Change"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		_ = os.Remove(program) // for the second round
	}
}
