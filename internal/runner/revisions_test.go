package runner_test

import (
	"encoding/base64"
	"net/http"
	"net/http/cgi"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/gittest"
	"github.com/gsnia/gsnia/internal/runner"
	"github.com/gsnia/gsnia/internal/testenv"
)

type object = map[string]any

// history has a branch whose tip is a merge of main, and a main that has moved on since:
//
//	start - merged - main      work = merge of (work^, merged)
func history(t *testing.T) (origin *gittest.Repo, pullRequest object) {
	origin = githubtest.Origin(t)
	origin.Git("switch", "--quiet", "main")
	origin.Git("tag", "merged", origin.Commit("Merged into work"))
	origin.Commit("Later")
	origin.Git("switch", "--quiet", "work")
	origin.Git("merge", "--quiet", "--no-edit", "merged")
	return origin, githubtest.OpenPullRequest(origin)
}

func find(t *testing.T, env githubtest.Env, checkout *gittest.Repo) (runner.Range, error) {
	event, err := runner.ReadEvent(env.Get)
	if err != nil {
		return runner.Range{}, err
	}
	return event.Range(t.Context(), checkout.Dir)
}

func TestEachEventComparesItsOwnChange(t *testing.T) {
	origin, pr := history(t)
	id := func(revision string) string { return origin.Git("rev-parse", revision) }
	const merge, emptyTree = githubtest.MergeRef, "4b825dc642cb6eb9a060e54bf8d69288fbee4904"
	null, gone := strings.Repeat("0", 40), strings.Repeat("1", 40)
	push := func(branch, before string) object {
		return object{"ref": "refs/heads/" + branch, "before": before, "after": id(branch), "repository": object{"default_branch": "main"}}
	}
	group := object{"merge_group": object{"base_ref": "refs/heads/main", "base_sha": id("main"), "head_sha": id(merge)}}
	for name, test := range map[string]struct {
		event                string
		payload              object
		checkout, base, head string
		refusal              string
	}{
		"merge commit":                     {"pull_request", pr, merge, "main", merge, ""},
		"head branch that ends in a merge": {"pull_request", pr, "work", "merged", "work", ""},
		"target branch":                    {"pull_request", pr, "main", "", "", "would prove nothing"},
		"pull_request_target by default":   {"pull_request_target", pr, "main", "", "", "refs/pull/7/merge"},
		"pull_request_target on the merge": {"pull_request_target", pr, merge, "main", merge, ""},
		"merge queue":                      {"merge_group", group, merge, "main", merge, ""},
		"merge queue, other checkout":      {"merge_group", group, "main", "main", merge, ""},
		"push of two commits":              {"push", push("main", id("main~2")), "main", "main~2", "main", ""},
		"new branch":                       {"push", push("work", null), "work", "merged", "work", ""},
		"first push":                       {"push", push("main", null), "main", emptyTree, "main", ""},
		"force push":                       {"push", push("work", gone), "work", "merged", "work", ""},
		"force push to main":               {"push", push("main", gone), "main", "", "", "gone for good"},
		"option in place of a hash":        {"push", push("main", "--all"), "main", "", "", "in place of a commit's hash"},
		"deleted branch":                   {"push", object{"deleted": true}, "main", "", "", "nothing to check"},
		"manual run on a branch":           {"workflow_dispatch", push("work", ""), "work", "merged", "work", ""},
		"manual run on main":               {"workflow_dispatch", push("main", ""), "main", "merged", "main", ""},
		"payload of another event":         {"pull_request", group, merge, "", "", "does not describe"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkout := githubtest.Checkout(t, origin, test.checkout)
			got, err := find(t, githubtest.NewServer(t).Env(test.event, test.payload), checkout)
			if test.refusal != "" {
				if err == nil || !strings.Contains(err.Error(), test.refusal) {
					t.Fatalf("got %+v, %v; want %q", got, err, test.refusal)
				}
				return
			}
			if err != nil || got.Base.Hash != id(test.base) || got.Head.Hash != id(test.head) {
				t.Fatalf("got %+v, %v; want %s to %s", got, err, test.base, test.head)
			}
			checkout.Git("diff", "--stat", got.Base.Hash, got.Head.Hash)
		})
	}
}

func TestFullCloneStaysFull(t *testing.T) {
	origin, _ := history(t)
	clone := origin.Clone("--single-branch", "--branch=work")
	got, err := find(t, githubtest.NewServer(t).Env("push", object{"before": origin.Git("rev-parse", "main")}), clone)
	if err != nil || clone.Git("rev-parse", "--is-shallow-repository") != "false" || clone.Git("rev-list", "--count", got.Base.Hash) != "3" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestTokenFetchesForACheckoutWithoutCredentials(t *testing.T) {
	origin, pr := history(t)
	backend := &cgi.Handler{Path: testenv.Tool(t, "git"), Args: []string{"http-backend"}, Env: []string{"GIT_PROJECT_ROOT=" + origin.Dir, "GIT_HTTP_EXPORT_ALL=1"}}
	secret := base64.StdEncoding.EncodeToString([]byte("x-access-token:" + githubtest.ActionsToken))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != "Basic "+secret {
			w.WriteHeader(http.StatusForbidden)
			return
		}
		backend.ServeHTTP(w, r)
	}))
	defer server.Close()
	checkout := githubtest.Checkout(t, origin, githubtest.MergeRef)
	checkout.Git("remote", "set-url", "origin", server.URL+"/.git")

	env := githubtest.NewServer(t).Env("pull_request", pr)
	if _, err := find(t, env, checkout); err == nil || !strings.Contains(err.Error(), "fetch-depth: 0") {
		t.Errorf("a remote that is not GitHub's server got the token, or the error names no fix: %v", err)
	}
	env["GITHUB_SERVER_URL"] = server.URL
	if got, err := find(t, env, checkout); err != nil || got.Base.Hash != origin.Git("rev-parse", "main") {
		t.Errorf("got %+v, %v", got, err)
	}
	if strings.Contains(checkout.Git("config", "--list"), secret) {
		t.Error("the token was left in the checkout")
	}
}
