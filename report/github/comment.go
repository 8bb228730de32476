package github

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	gh "github.com/google/go-github/v60/github"
)

// marker starts the comment of one gsnia.yaml. Only there does it count, where no text of users can be.
func marker(config string) string {
	digest := sha256.Sum256([]byte(config))
	return fmt.Sprintf("<!-- gsnia %x -->", digest[:8])
}

// comment makes body the one comment of a gsnia.yaml. If there is none yet, it posts one only if create is set.
func (j Job) comment(ctx context.Context, config, body string, create bool) error {
	if j.PullRequest == 0 {
		return nil
	}
	if j.Getenv("GITHUB_TOKEN") == "" {
		fmt.Fprintln(j.Log, "No comment on the pull request, as GITHUB_TOKEN is not set.")
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, longestConversation)
	defer cancel()
	api, err := j.connect(ctx)
	if err == nil {
		err = thread{api, j.PullRequest, marker(config)}.keep(marker(config)+"\n"+body, create)
	}
	if err == nil {
		return nil
	}
	advice := ""
	if isRefusal(err) {
		advice = " The job needs `pull-requests: write`, which a run for a fork or Dependabot never has."
	}
	return fmt.Errorf("cannot update the pull request's comment, so any earlier one is out of date; see the job's summary.%s (%w)", advice, err)
}

// A thread is the comments of a pull request.
type thread struct {
	*api
	number int
	marker string
}

func (t thread) keep(body string, create bool) error {
	own, err := t.own()
	if err != nil {
		return err
	}
	if len(own) == 0 && create {
		return t.post(body)
	}
	// Two runs at once may each have posted. Neither comment may go stale.
	for _, comment := range own {
		if comment.GetBody() == body {
			continue
		}
		if err := t.retry(func() error {
			_, _, err := t.Issues.EditComment(t.ctx, t.owner, t.repo, comment.GetID(), &gh.IssueComment{Body: &body})
			return err
		}); err != nil {
			return err
		}
	}
	return nil
}

// post looks before each further attempt, since one that seemed to fail may have worked.
func (t thread) post(body string) error {
	first := true
	return t.retry(func() error {
		if !first {
			if own, err := t.own(); err != nil || len(own) > 0 {
				return err
			}
		}
		first = false
		_, _, err := t.Issues.CreateComment(t.ctx, t.owner, t.repo, t.number, &gh.IssueComment{Body: &body})
		return err
	})
}

// own returns the comments that have the marker, and were written by the token's owner.
func (t thread) own() ([]*gh.IssueComment, error) {
	var marked []*gh.IssueComment
	for page := 1; page != 0; {
		if err := t.retry(func() error {
			options := &gh.IssueListCommentsOptions{ListOptions: gh.ListOptions{Page: page, PerPage: 100}}
			comments, response, err := t.Issues.ListComments(t.ctx, t.owner, t.repo, t.number, options)
			if err != nil {
				return err
			}
			page = response.NextPage
			marked = append(marked, slices.DeleteFunc(comments, func(c *gh.IssueComment) bool { return !strings.HasPrefix(c.GetBody(), t.marker) })...)
			return nil
		}); err != nil {
			return nil, err
		}
	}
	if len(marked) == 0 {
		return nil, nil
	}
	login, err := t.login(marked)
	return slices.DeleteFunc(marked, func(c *gh.IssueComment) bool { return c.GetUser().GetLogin() != login }), err
}

// actionsBot is the author of what a workflow's own token writes.
const actionsBot = "github-actions[bot]"

// login says whose token this is, as far as is needed to choose among some comments.
func (t thread) login(comments []*gh.IssueComment) (string, error) {
	var user *gh.User
	err := t.retry(func() (err error) {
		user, _, err = t.Users.Get(t.ctx, "")
		return err
	})
	if !isRefusal(err) {
		return user.GetLogin(), err
	}
	// Only an App's token is refused, and only GraphQL says which App it is.
	if !slices.ContainsFunc(comments, func(c *gh.IssueComment) bool {
		author := c.GetUser().GetLogin()
		return author != actionsBot && strings.HasSuffix(author, "[bot]")
	}) {
		return actionsBot, nil
	}
	var reply struct {
		Data struct{ Viewer struct{ Login string } }
	}
	err = t.retry(func() error {
		request, err := t.NewRequest(http.MethodPost, t.graphQL, map[string]string{"query": "{viewer{login}}"})
		if err == nil {
			_, err = t.Do(t.ctx, request, &reply)
		}
		return err
	})
	if isRefusal(err) {
		return actionsBot, nil
	}
	return strings.TrimSuffix(cmp.Or(reply.Data.Viewer.Login, actionsBot), "[bot]") + "[bot]", err
}

// isRefusal tells a lack of permission, which GitHub may pass off as a 404, from a rate limit.
func isRefusal(err error) bool {
	reply, ok := errors.AsType[*gh.ErrorResponse](err)
	if !ok {
		return false
	}
	_, limited := rateLimit(err)
	return !limited && (reply.Response.StatusCode == http.StatusForbidden || reply.Response.StatusCode == http.StatusNotFound)
}
