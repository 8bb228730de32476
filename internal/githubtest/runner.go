package githubtest

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/gittest"
)

// Checkout fetches one ref of origin at depth 1, as actions/checkout does.
func Checkout(t testing.TB, origin *gittest.Repo, ref string) *gittest.Repo {
	t.Helper()
	repo := gittest.New(t)
	repo.Git("remote", "add", "origin", origin.Dir)
	repo.Git("fetch", "--quiet", "--no-tags", "--depth=1", "origin", ref)
	repo.Git("checkout", "--quiet", "--detach", "FETCH_HEAD")
	return repo
}

// MergeRef is the commit that GitHub makes to try pull request 7.
const MergeRef = "refs/pull/7/merge"

// OpenPullRequest makes MergeRef from the branches main and work, and returns the event.
func OpenPullRequest(origin *gittest.Repo) map[string]any {
	branch := origin.Git("branch", "--show-current")
	origin.Git("switch", "--quiet", "--detach", "main")
	origin.Git("merge", "--quiet", "--no-ff", "--no-edit", "work")
	origin.Git("update-ref", MergeRef, "HEAD")
	origin.Git("switch", "--quiet", branch)
	return object{"pull_request": object{
		"number": 7,
		"head":   object{"ref": "work", "sha": origin.Git("rev-parse", "work")},
		"base":   object{"ref": "main", "sha": origin.Git("rev-list", "--max-parents=0", "main")}, // stale, as it may be
	}}
}

// Env is the variables of a step.
type Env map[string]string

// Env returns the variables of a step that talks to s.
func (s *Server) Env(eventName string, event any) Env {
	dir := s.t.TempDir()
	env := Env{
		"GITHUB_API_URL": s.API, "GITHUB_SERVER_URL": "https://github.invalid", "GITHUB_REPOSITORY": "acme/lms",
		"GITHUB_TOKEN": ActionsToken, "GITHUB_EVENT_NAME": eventName, "GITHUB_SHA": "", "GITHUB_REF": "", "RUNNER_TEMP": dir,
		"GITHUB_EVENT_PATH":   filepath.Join(dir, "event.json"),
		"GITHUB_STEP_SUMMARY": filepath.Join(dir, "summary.md"),
		"GITHUB_OUTPUT":       filepath.Join(dir, "output"),
	}
	payload, err := json.Marshal(event)
	if err == nil {
		err = os.WriteFile(env["GITHUB_EVENT_PATH"], payload, 0o600)
	}
	if err != nil {
		s.t.Fatal(err)
	}
	return env
}

// Get is like os.Getenv.
func (e Env) Get(name string) string { return e[name] }

// Environ returns the process's environment, with e in place of what it has.
func (e Env) Environ() []string {
	pairs := os.Environ()
	for name, value := range e {
		pairs = append(pairs, name+"="+value)
	}
	return pairs
}

// Summary returns what the step wrote to its summary.
func (e Env) Summary() string {
	content, _ := os.ReadFile(e["GITHUB_STEP_SUMMARY"]) // no file, nothing written
	return string(content)
}

// Outputs returns the outputs that the step set.
func (e Env) Outputs() map[string]string {
	content, _ := os.ReadFile(e["GITHUB_OUTPUT"]) // no file, nothing set
	outputs := map[string]string{}
	for line := range strings.Lines(string(content)) {
		name, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "=")
		outputs[name] = value
	}
	return outputs
}
