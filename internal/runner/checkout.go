package runner

import (
	"context"
	"encoding/base64"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gsnia/gsnia/internal/gitcmd"
)

// remote is the name that actions/checkout gives to the repository on GitHub.
const remote = "origin"

// A checkout is the runner's clone, which often holds a single commit.
type checkout struct {
	ctx    context.Context
	git    gitcmd.Git
	getenv func(string) string
}

func newCheckout(ctx context.Context, dir string, getenv func(string) string) *checkout {
	return &checkout{ctx, gitcmd.Git{Dir: dir, Env: []string{"GIT_TERMINAL_PROMPT=0"}}, getenv}
}

func (c *checkout) run(args ...string) (string, error) { return c.git.Run(c.ctx, args...) }

func (c *checkout) resolve(revision string) (string, error) {
	commit, err := c.run("rev-parse", "--verify", "--end-of-options", revision+"^{commit}")
	if err != nil {
		return "", fmt.Errorf("the checkout has no commit %s (%w); run actions/checkout first", revision, err)
	}
	return commit, nil
}

// parents reads the commit itself: at a shallow boundary, git pretends that there are none.
func (c *checkout) parents(commit string) (parents []string, err error) {
	object, err := c.run("cat-file", "commit", commit)
	headers, _, _ := strings.Cut(object, "\n\n")
	for line := range strings.SplitSeq(headers, "\n") {
		if parent, ok := strings.CutPrefix(line, "parent "); ok {
			parents = append(parents, parent)
		}
	}
	return parents, err
}

func (c *checkout) isShallow() bool {
	out, _ := c.run("rev-parse", "--is-shallow-repository") // the fetch that follows reports a broken repository
	return out == "true"
}

// obtain returns the commit that a hash names, and fetches it if it is missing.
func (c *checkout) obtain(id string) (string, error) {
	if !hash.MatchString(id) {
		return "", fmt.Errorf("the event has %q in place of a commit's hash; leave GITHUB_EVENT_PATH as the runner sets it", id)
	}
	if commit, err := c.resolve(id); err == nil {
		return commit, nil
	}
	if err := c.fetch("commit "+id, "--depth=1", id); err != nil {
		return "", err
	}
	return c.resolve(id)
}

// contains reports whether head is the commit, or was built on it.
func (c *checkout) contains(head, commit string) bool {
	if !hash.MatchString(commit) {
		return false
	}
	_, err := c.run("merge-base", "--is-ancestor", commit, head)
	return err == nil
}

// mergeBase needs whole histories: in part of one, git may find an ancestor that is not the best.
func (c *checkout) mergeBase(branch, head string) (string, error) {
	target := "refs/remotes/" + remote + "/" + branch
	if _, err := c.run("check-ref-format", target); err != nil {
		return "", fmt.Errorf("the event has %q in place of a branch; leave GITHUB_EVENT_PATH as the runner sets it", branch)
	}
	if _, err := c.resolve(target); err != nil || c.isShallow() {
		// The remote completes every history that it knows. It may not know head, if a step made that commit.
		if err := c.fetch("the history of "+branch, "--unshallow", "+refs/heads/"+branch+":"+target); err != nil {
			return "", err
		}
	}
	base, err := c.run("merge-base", target, head)
	if err != nil {
		return "", fmt.Errorf("%s shares no history with %s (%w); compare two revisions with `gsnia check`", head, branch, err)
	}
	return base, nil
}

// fetch passes depth only in a shallow clone, as --depth would make a full one shallow.
func (c *checkout) fetch(what, depth, refspec string) error {
	args := []string{"-c", "gc.auto=0", "-c", "maintenance.auto=false", "fetch", "--quiet", "--no-tags", "--no-recurse-submodules"}
	if c.isShallow() {
		args = append(args, depth)
	}
	args = slices.Concat(args, []string{"--end-of-options", remote, refspec})
	_, err := c.run(args...)
	if credentials := c.credentials(); err != nil && credentials != nil {
		_, err = c.git.With(credentials...).Run(c.ctx, args...)
	}
	if err != nil {
		return fmt.Errorf("cannot fetch %s; give the job `contents: read`, or check out with `fetch-depth: 0`: %w", what, err)
	}
	return nil
}

// credentials serve a checkout that kept none. They reach git in its
// environment, never on its command line, and go to GitHub's own server alone.
func (c *checkout) credentials() []string {
	token, server := c.getenv("GITHUB_TOKEN"), strings.TrimSuffix(c.getenv("GITHUB_SERVER_URL"), "/")
	if token == "" || server == "" {
		return nil
	}
	count, _ := strconv.Atoi(c.getenv("GIT_CONFIG_COUNT")) // unset is 0
	header := "Authorization: Basic " + base64.StdEncoding.EncodeToString([]byte("x-access-token:"+token))
	var env []string
	for _, value := range []string{"", header} { // the empty value drops the headers set so far
		env = append(env, fmt.Sprintf("GIT_CONFIG_KEY_%d=http.%s/.extraHeader", count, server), fmt.Sprintf("GIT_CONFIG_VALUE_%d=%s", count, value))
		count++
	}
	return append(env, "GIT_CONFIG_COUNT="+strconv.Itoa(count))
}
