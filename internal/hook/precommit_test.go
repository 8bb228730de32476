package hook_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/internal/testenv"
)

func TestPreCommitFrameworkStopsACommitUntilItIsSignedOff(t *testing.T) {
	if testing.Short() {
		t.Skip("builds gsnia")
	}
	preCommit := testenv.Tool(t, "pre-commit")
	source := gittest.New(t)
	source.Git("--work-tree", testenv.Root(), "add", "--all")
	source.Git("commit", "--quiet", "--message", "The source as it is now")

	repo := githubtest.Origin(t)
	repo.Git("reset", "--soft", "main")
	repo.Write(map[string]string{".pre-commit-config.yaml": "repos:\n  - repo: " + source.Dir + "\n    rev: " + source.Git("rev-parse", "HEAD") + "\n    hooks: [{id: gsnia}]\n"})
	repo.Git("add", "--all")

	// pre-commit sets a GOPATH of its own; GOMODCACHE lets it use Go's caches all the same.
	// Only gsnia's own packages are compiled anew, and they need no optimising.
	env := githubtest.Env{"PRE_COMMIT_HOME": t.TempDir(), "GOPROXY": "off"}
	env["GOFLAGS"] = "-buildvcs=false -ldflags=-s '-gcflags=github.com/gsnia/gsnia/...=-N -l -dwarf=false'"
	run := func(status int, want string, command ...string) string {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
		cmd.Dir, cmd.Env = repo.Dir, env.Environ()
		out, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != status || !strings.Contains(string(out), want) {
			t.Fatalf("%v: %v; want status %d and %q in:\n%s", command, err, status, want, out)
		}
		return strings.TrimSpace(string(out))
	}
	env["GOMODCACHE"] = run(0, "", "go", "env", "GOMODCACHE")

	run(0, "installed", preCommit, "install")
	run(1, "gsnia signoff --all --staged", "git", "commit", "--message", "Drop the light")
	built, _ := filepath.Glob(filepath.Join(env["PRE_COMMIT_HOME"], "repo*", "golangenv-*", "bin", "gsnia*"))
	if len(built) != 1 {
		t.Fatalf("pre-commit built %q", built)
	}
	run(0, "Signed off", built[0], "signoff", "--all", "--staged", "--note", "Retested")
	run(0, "all signed off", "git", "commit", "--message", "Drop the light")

	// A range, as before a push, counts commits that went round the hook.
	repo.Git("rm", "-r", "--quiet", ".gsnia")
	repo.Git("commit", "--quiet", "--no-verify", "--message", "Withdraw the sign-off")
	run(1, "1 to revise", preCommit, "run", "--from-ref", "main", "--to-ref", "HEAD")
}
