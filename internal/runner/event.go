// Package runner decides which two commits a run of GitHub Actions must compare,
// and fetches what its checkout lacks.
package runner

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
)

// An Event is what started the workflow.
type Event struct {
	getenv  func(string) string
	name    string
	payload payload
}

// payload is the part of a webhook's payload that says what changed.
type payload struct {
	Number      int
	PullRequest *struct {
		Number     int
		Base, Head struct{ Ref, SHA string }
	} `json:"pull_request"`
	MergeGroup *struct {
		BaseRef string `json:"base_ref"`
		BaseSHA string `json:"base_sha"`
		HeadSHA string `json:"head_sha"`
	} `json:"merge_group"`
	Ref, Before, After string
	Deleted            bool
	Repository         struct {
		DefaultBranch string `json:"default_branch"`
	}
}

// ReadEvent reads the runner's environment.
func ReadEvent(getenv func(string) string) (*Event, error) {
	e := &Event{getenv: getenv, name: getenv("GITHUB_EVENT_NAME")}
	file := getenv("GITHUB_EVENT_PATH")
	if e.name == "" || file == "" {
		return nil, errors.New(`GITHUB_EVENT_NAME and GITHUB_EVENT_PATH are not both set; outside GitHub Actions, use "gsnia check"`)
	}
	data, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(data, &e.payload)
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot read the event in GITHUB_EVENT_PATH, %s: %w", file, err)
	case strings.HasPrefix(e.name, "pull_request") && e.payload.PullRequest == nil,
		e.name == "merge_group" && e.payload.MergeGroup == nil:
		return nil, fmt.Errorf("%s does not describe a %s event; leave GITHUB_EVENT_PATH as the runner sets it", file, e.name)
	}
	return e, nil
}

// PullRequest returns the number of the event's pull request, or 0.
func (e *Event) PullRequest() int {
	if e.payload.PullRequest == nil {
		return 0
	}
	return cmp.Or(e.payload.PullRequest.Number, e.payload.Number)
}

// branch returns the branch or tag that the workflow runs on.
func (e *Event) branch() string { return shortRef(cmp.Or(e.getenv("GITHUB_REF"), e.payload.Ref)) }

func shortRef(ref string) string {
	return strings.TrimPrefix(strings.TrimPrefix(ref, "refs/heads/"), "refs/tags/")
}

var hash = regexp.MustCompile(`^(?:[0-9a-f]{40}|[0-9a-f]{64})$`)

// isNull reports whether a push's hash stands for no commit.
func isNull(commit string) bool { return strings.Trim(commit, "0") == "" }
