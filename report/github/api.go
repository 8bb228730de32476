package github

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	gh "github.com/google/go-github/v60/github"
)

// The summary has the report already, so a comment is not worth a long wait.
const (
	mostAttempts        = 4
	longestRequest      = 30 * time.Second
	longestWait         = 90 * time.Second
	longestConversation = 3 * time.Minute
)

// An api is GitHub's, for one repository.
type api struct {
	*gh.Client
	ctx                  context.Context
	owner, repo, graphQL string
	sleep                func(time.Duration)
}

// connect has no default address: the token must go only to the server that issued it.
func (j Job) connect(ctx context.Context) (*api, error) {
	address := strings.TrimSuffix(j.Getenv("GITHUB_API_URL"), "/")
	base, err := url.Parse(address + "/")
	if err != nil || base.Host == "" {
		return nil, fmt.Errorf("GITHUB_API_URL is %q; set it to the address of GitHub's API", address)
	}
	owner, repo, ok := strings.Cut(j.Getenv("GITHUB_REPOSITORY"), "/")
	if !ok {
		return nil, fmt.Errorf("GITHUB_REPOSITORY is %q; set it to OWNER/NAME", owner)
	}
	client := gh.NewClient(&http.Client{Timeout: longestRequest, CheckRedirect: keepMethod}).WithAuthToken(j.Getenv("GITHUB_TOKEN"))
	client.BaseURL = base
	a := &api{Client: client, ctx: ctx, owner: owner, repo: repo, graphQL: strings.TrimSuffix(address, "/v3") + "/graphql", sleep: j.sleep}
	if a.sleep == nil {
		a.sleep = func(d time.Duration) {
			select {
			case <-time.After(d):
			case <-ctx.Done():
			}
		}
	}
	return a, nil
}

var errRedirect = errors.New("refused to follow a redirect")

// keepMethod follows a renamed repository. Left alone, net/http would turn an edit into a GET that succeeds.
func keepMethod(next *http.Request, via []*http.Request) (err error) {
	first := via[0]
	switch {
	case next.URL.Scheme != first.URL.Scheme || next.URL.Host != first.URL.Host:
		return fmt.Errorf("%w that would take the token to another server", errRedirect)
	case len(via) > 5:
		return fmt.Errorf("%w that does not end", errRedirect)
	case next.Method != first.Method && first.GetBody != nil:
		next.Method, next.Header, next.GetBody, next.ContentLength = first.Method, first.Header.Clone(), first.GetBody, first.ContentLength
		next.Body, err = first.GetBody()
	}
	return err
}

// A spentError is one that has had all its attempts.
type spentError struct{ error }

// retry repeats a call for as long as waiting may help.
func (a *api) retry(call func() error) error {
	for attempt := 1; ; attempt++ {
		err := call()
		wait, limited := rateLimit(err)
		switch {
		case !limited && !isPassing(err):
			return err
		case attempt == mostAttempts || wait > longestWait || a.ctx.Err() != nil:
			return spentError{err}
		}
		a.sleep(max(wait, time.Second<<(attempt-1)))
	}
}

// isPassing reports whether err is a fault of the server or the network.
func isPassing(err error) bool {
	if reply, ok := errors.AsType[*gh.ErrorResponse](err); ok {
		return reply.Response.StatusCode >= http.StatusInternalServerError
	}
	_, spent := errors.AsType[spentError](err)
	return err != nil && !spent && !errors.Is(err, errRedirect)
}

// rateLimit returns how long GitHub asks to be left alone. go-github knows only some of the ways in which it says so.
func rateLimit(err error) (wait time.Duration, limited bool) {
	const unstated = time.Minute // GitHub's advice
	if primary, ok := errors.AsType[*gh.RateLimitError](err); ok {
		return time.Until(primary.Rate.Reset.Time) + time.Second, true
	}
	if secondary, ok := errors.AsType[*gh.AbuseRateLimitError](err); ok {
		if secondary.RetryAfter == nil {
			return unstated, true
		}
		return *secondary.RetryAfter, true
	}
	reply, ok := errors.AsType[*gh.ErrorResponse](err)
	if !ok {
		return 0, false
	}
	header := reply.Response.Header
	if seconds, err := strconv.ParseInt(header.Get("Retry-After"), 10, 32); err == nil {
		return time.Duration(seconds) * time.Second, true
	}
	if reply.Response.StatusCode != http.StatusTooManyRequests {
		return 0, false
	}
	if reset, err := strconv.ParseInt(header.Get("X-RateLimit-Reset"), 10, 64); err == nil && header.Get("X-RateLimit-Remaining") == "0" {
		return time.Until(time.Unix(reset, 0)) + time.Second, true
	}
	return unstated, true
}
