package cli

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gsnia/gsnia/internal/githubtest"
	"github.com/gsnia/gsnia/internal/gittest"
)

// runGsnia runs the command that TestMain puts on PATH, and checks its exit status.
func runGsnia(t *testing.T, status int, dir string, env githubtest.Env, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "gsnia", args...)
	cmd.Dir, cmd.Env = dir, env.Environ()
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		t.Fatalf("gsnia %v: %v, want status %d:\n%s", args, err, status, out)
	}
	return string(out)
}

// runPullRequest runs the gate in a folder of a fresh checkout of origin's pull request.
func runPullRequest(t *testing.T, status int, server *githubtest.Server, origin *gittest.Repo, folder string, args ...string) (log string, env githubtest.Env) {
	t.Helper()
	env = server.Env("pull_request", githubtest.OpenPullRequest(origin))
	checkout := githubtest.Checkout(t, origin, githubtest.MergeRef)
	return runGsnia(t, status, filepath.Join(checkout.Dir, folder), env, append([]string{"github"}, args...)...), env
}

func wantOneComment(t *testing.T, server *githubtest.Server, parts ...string) string {
	t.Helper()
	if len(server.Comments) != 1 {
		t.Fatalf("the comments are %q", server.Comments)
	}
	for _, part := range parts {
		if !strings.Contains(server.Comments[0].Body, part) {
			t.Errorf("no %q in:\n%s", part, server.Comments[0].Body)
		}
	}
	return server.Comments[0].Body
}

func TestPullRequestIsBlockedUntilItsCommentsCommandIsRun(t *testing.T) {
	t.Parallel()
	origin, server := gittest.New(t), githubtest.NewServer(t)
	write := func(light bool) {
		for name, content := range githubtest.Models(light) {
			origin.Write(map[string]string{"lms/" + name: content})
		}
		origin.Commit("Change")
	}
	write(true)
	origin.Git("switch", "--quiet", "--create", "work")
	write(false)
	runPullRequest(t, 1, server, origin, "lms/safety")
	comment := wantOneComment(t, server, "❌", "**Revise** in `Visual`", "```mermaid",
		"[traces to Light, deleted](https://github.invalid/acme/lms/blob/"+origin.Git("rev-parse", "main")+"/lms/system/alarm.yaml#L3)")

	clone := origin.Clone()
	command := regexp.MustCompile(`gsnia (signoff .*) --note`).FindStringSubmatch(comment)[1]
	runGsnia(t, 0, clone.Dir, nil, append(strings.Fields(command), "--note", "Retested")...)
	clone.Commit("Sign off")
	origin.Git("pull", "--quiet", "--ff-only", clone.Dir, "work")
	runPullRequest(t, 0, server, origin, ".", "--config", "lms")
	wantOneComment(t, server, "✅", "all signed off", "Retested")

	runPullRequest(t, 2, server, origin, "lms", "--fail-on=revize")
	wantOneComment(t, server, "not checked", "revize")

	origin.Write(map[string]string{"lms/system/alarm.yaml": "elements: ["})
	origin.Commit("Break the model")
	log, env := runPullRequest(t, 2, server, origin, "lms")
	wantOneComment(t, server, "not checked", "lms/system/alarm.yaml")
	if !strings.Contains(log, "::error file=lms/system/alarm.yaml") || !strings.Contains(env.Summary(), "not checked") {
		t.Errorf("log:\n%s\nsummary:\n%s", log, env.Summary())
	}
}

func TestStatusIsThatOfCheckWithoutAComment(t *testing.T) {
	t.Parallel()
	origin, server := githubtest.Origin(t), githubtest.NewServer(t)
	pullRequest := githubtest.OpenPullRequest(origin)
	checkout := githubtest.Checkout(t, origin, githubtest.MergeRef)
	fork, tokenless := server.Env("pull_request", pullRequest), server.Env("pull_request", pullRequest)
	fork["GITHUB_TOKEN"], tokenless["GITHUB_TOKEN"] = githubtest.ReadOnlyToken, ""
	for _, env := range []githubtest.Env{fork, tokenless, server.Env("push", map[string]string{"before": origin.Git("rev-parse", "main")})} {
		runGsnia(t, 1, checkout.Dir, env, "github")
		runGsnia(t, 0, checkout.Dir, env, "github", "--fail-on=none")
		if strings.Count(env.Summary(), "1 to revise") != 2 || server.Writes > 0 {
			t.Errorf("%d writes, and the summary:\n%s", server.Writes, env.Summary())
		}
	}
}

func TestModelTextIsInertInCommentSummaryAndLog(t *testing.T) {
	t.Parallel()
	const text = `"::error::x @name <img src=x> a|b ##[error]\"]\n::error::y"`
	origin, server := githubtest.Origin(t), githubtest.NewServer(t)
	origin.Write(map[string]string{"safety/more.gsn.yaml": text + ":\n  nodeType: Goal\n  text: " + text + "\n  traces: [" + text + "]\n"})
	origin.Commit("Add a claim")
	log, env := runPullRequest(t, 1, server, origin, ".")
	for line := range strings.Lines(log) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "::error::") || strings.Contains(line, "##[") {
			t.Errorf("a command in the log: %s", line)
		}
	}
	box := regexp.MustCompile(`^  n\d+[\[(/]+"<b>(?:[\pL\d ]|#\d+;)+</b><br>[a-z ]+"[\])/]+:::\w+$`)
	for _, source := range []string{wantOneComment(t, server, "#64;name"), env.Summary()} {
		if page := githubtest.Render(source); strings.Contains(page, "<img") || strings.Contains(page, "@name") || !strings.Contains(page, "@\u200bname &lt;img src=x&gt; a|b") {
			t.Errorf("the text is live, or lost:\n%s", page)
		}
		for line := range strings.SplitSeq(source, "\n") {
			if strings.Contains(line, `"<b>`) && !box.MatchString(line) {
				t.Errorf("a box of the picture is not plain: %s", line)
			}
		}
	}
}
